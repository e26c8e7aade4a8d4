package org.ebitnet.model;

import java.util.List;
import java.util.OptionalInt;

/**
 * Everything that decides a run, with nothing left to generate, route or read.
 *
 * @param warmup how many first steps the means leave out; less than {@code steps}
 * @param demands at least one
 * @param controllerAt the controller's node; empty for a centre of the graph
 */
public record Scenario(
    double stepSeconds,
    int steps,
    int warmup,
    long seed,
    String policy,
    Network network,
    List<Demand> demands,
    Staleness staleness,
    OptionalInt controllerAt,
    Execution execution) {
  public Scenario {
    demands = List.copyOf(demands);
  }

  /** A scenario with ranked execution. */
  public Scenario(
      double stepSeconds,
      int steps,
      int warmup,
      long seed,
      String policy,
      Network network,
      List<Demand> demands,
      Staleness staleness,
      OptionalInt controllerAt) {
    this(
        stepSeconds,
        steps,
        warmup,
        seed,
        policy,
        network,
        demands,
        staleness,
        controllerAt,
        Execution.RANKED);
  }

  public Scenario withSteps(int newSteps, int newWarmup) {
    return new Scenario(
        stepSeconds,
        newSteps,
        newWarmup,
        seed,
        policy,
        network,
        demands,
        staleness,
        controllerAt,
        execution);
  }

  /** Changes the run's random events. Generated links and background pairs stay as they are. */
  public Scenario withSeed(long changed) {
    return new Scenario(
        stepSeconds,
        steps,
        warmup,
        changed,
        policy,
        network,
        demands,
        staleness,
        controllerAt,
        execution);
  }

  public Scenario withPolicy(String changed) {
    return new Scenario(
        stepSeconds,
        steps,
        warmup,
        seed,
        changed,
        network,
        demands,
        staleness,
        controllerAt,
        execution);
  }

  public Scenario withNetwork(Network changed) {
    return new Scenario(
        stepSeconds,
        steps,
        warmup,
        seed,
        policy,
        changed,
        demands,
        staleness,
        controllerAt,
        execution);
  }

  public Scenario withDemands(List<Demand> changed) {
    return new Scenario(
        stepSeconds,
        steps,
        warmup,
        seed,
        policy,
        network,
        changed,
        staleness,
        controllerAt,
        execution);
  }

  public Scenario withStaleness(Staleness changed) {
    return new Scenario(
        stepSeconds,
        steps,
        warmup,
        seed,
        policy,
        network,
        demands,
        changed,
        controllerAt,
        execution);
  }

  public Scenario withExecution(Execution changed) {
    return new Scenario(
        stepSeconds,
        steps,
        warmup,
        seed,
        policy,
        network,
        demands,
        staleness,
        controllerAt,
        changed);
  }

  /** How a planned tree of swaps is carried out. With instant heralding the two are the same. */
  public enum Execution {
    /** Each swap waits until its switch knows of both parents. */
    RANKED,
    /** Every switch of the tree swaps the qubits that it already holds, all in one step. */
    PARALLEL
  }
}
