package org.ebitnet.model;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;

/**
 * Everything that decides a run, with nothing left to generate, route or read.
 *
 * @param warmup how many first steps the means leave out; less than {@code steps}
 * @param demands at least one
 * @param controllerAt the controller's node; empty for a centre of the graph
 * @param settings the further settings, each of which has its own accessor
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
    Execution execution,
    Settings settings) {
  private static final Settings.Key<Map<String, String>> POLICY_OPTIONS =
      new Settings.Key<>("policyOptions", Map.of());

  public Scenario {
    demands = List.copyOf(demands);
  }

  /** With every further setting at its default. */
  public Scenario(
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
        execution,
        Settings.DEFAULTS);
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
        execution,
        settings);
  }

  /** Changes the length of a step. Spans, which are held in steps, keep their numbers. */
  public Scenario withStepSeconds(double changed) {
    return new Scenario(
        changed,
        steps,
        warmup,
        seed,
        policy,
        network,
        demands,
        staleness,
        controllerAt,
        execution,
        settings);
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
        execution,
        settings);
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
        execution,
        settings);
  }

  /** The text of each option that is given for the policy, in alphabetical order. */
  public Map<String, String> policyOptions() {
    return settings.get(POLICY_OPTIONS);
  }

  /** Replaces all the options. A value is a word, a number, or a time in s, ms, us, ns or ps. */
  public Scenario withPolicyOptions(Map<String, String> changed) {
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
        execution,
        settings.with(POLICY_OPTIONS, Collections.unmodifiableMap(new TreeMap<>(changed))));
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
        execution,
        settings);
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
        execution,
        settings);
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
        execution,
        settings);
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
        changed,
        settings);
  }

  /** How a planned tree of swaps is carried out. With instant heralding the two are the same. */
  public enum Execution {
    /** Each swap waits until its switch knows of both parents. */
    RANKED,
    /** Every switch of the tree swaps the qubits that it already holds, all in one step. */
    PARALLEL
  }
}
