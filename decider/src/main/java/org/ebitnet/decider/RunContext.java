package org.ebitnet.decider;

import org.apiguardian.api.API;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.random.Draws;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCalls;

/**
 * What is fixed before a run starts. The machines of a JVM share it; it holds no queue's state.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record RunContext(
    Scenario scenario, NetworkModel model, Policy policy, Estimator estimator, Draws draws) {
  public static RunContext of(Scenario scenario, Policy policy) {
    NetworkModel model = NetworkModel.of(scenario);
    Estimator estimator = new Estimator(model, policy.sight(), scenario.staleness().estimate());
    return new RunContext(
        scenario, model, PolicyCalls.prepare(policy, model), estimator, new Draws(scenario));
  }

  public SwapGraph graph() {
    return model.graph();
  }
}
