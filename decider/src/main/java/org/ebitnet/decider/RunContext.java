package org.ebitnet.decider;

import org.apiguardian.api.API;
import org.ebitnet.model.Demand;
import org.ebitnet.model.HardwareCheck;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.random.Draws;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCalls;
import org.ebitnet.policy.Sight;

/**
 * What is fixed before a run starts. The machines of a JVM share it; it holds no queue's state.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record RunContext(
    Scenario scenario, NetworkModel model, Policy policy, Estimator estimator, Draws draws) {
  public static RunContext of(Scenario scenario, Policy policy) {
    HardwareCheck.requireRoomForProfiles(scenario);
    NetworkModel model = NetworkModel.of(scenario);
    Policy prepared = PolicyCalls.prepare(policy, model);
    Staleness staleness = scenario.staleness();
    boolean agesDiffer =
        prepared.sight() == Sight.LOCAL
            && (staleness.perHop() > 0
                || staleness.fibre()
                || staleness.jitter() > 0
                || staleness.loss() > 0
                || scenario.network().links().stream().anyMatch(link -> link.delaySteps() > 0));
    Estimator estimator =
        new Estimator(
            model, prepared.sight(), staleness.estimate(), staleness.rounding(), agesDiffer);
    return new RunContext(scenario, model, prepared, estimator, new Draws(scenario));
  }

  public SwapGraph graph() {
    return model.graph();
  }

  /** Whether each ebit must be followed, since something depends on its age, quality or qubits. */
  public boolean followsEbits() {
    return model.ebitsDiffer() || policy.usesQubits() || policy.purifies();
  }

  /**
   * The end whose backlog, waits and fidelities count for a pair. With instant heralding both ends
   * see the same; with late heralding it is the one that the scenario names first.
   */
  public int measuringEnd(int pair) {
    Demand demand = scenario.demands().get(pair);
    return model.lateHeralding() ? demand.first() : Math.min(demand.first(), demand.second());
  }

  /** Whether every switch sends a status in every step, and each arrives after a fixed trip. */
  public boolean statusesAreRegular() {
    Staleness staleness = scenario.staleness();
    return staleness.jitter() == 0
        && staleness.loss() == 0
        && staleness.period() == 1
        && staleness.outages().isEmpty();
  }
}
