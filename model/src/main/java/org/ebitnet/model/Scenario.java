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
    OptionalInt controllerAt) {
  public Scenario {
    demands = List.copyOf(demands);
  }

  public Scenario withSteps(int newSteps, int newWarmup) {
    return new Scenario(
        stepSeconds, newSteps, newWarmup, seed, policy, network, demands, staleness, controllerAt);
  }

  /** Changes the run's random events. Generated links and background pairs stay as they are. */
  public Scenario withSeed(long changed) {
    return new Scenario(
        stepSeconds, steps, warmup, changed, policy, network, demands, staleness, controllerAt);
  }

  public Scenario withPolicy(String changed) {
    return new Scenario(
        stepSeconds, steps, warmup, seed, changed, network, demands, staleness, controllerAt);
  }

  public Scenario withNetwork(Network changed) {
    return new Scenario(
        stepSeconds, steps, warmup, seed, policy, changed, demands, staleness, controllerAt);
  }

  public Scenario withDemands(List<Demand> changed) {
    return new Scenario(
        stepSeconds, steps, warmup, seed, policy, network, changed, staleness, controllerAt);
  }

  public Scenario withStaleness(Staleness changed) {
    return new Scenario(
        stepSeconds, steps, warmup, seed, policy, network, demands, changed, controllerAt);
  }
}
