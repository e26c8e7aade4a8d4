package org.ebitnet.emulator;

import java.util.List;
import java.util.Map;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCalls;
import org.ebitnet.policy.View;
import org.jspecify.annotations.Nullable;

/**
 * A run that stops whenever its deciders are about to decide, so that the caller can decide for
 * them. It hosts the same machines as every engine, in the caller's thread, and the same decisions
 * give the same digest. It is not safe to share between threads.
 *
 * <p>A decider is named by its switch's node, or by {@link View#CONTROLLER}.
 */
public final class SteppedRun {
  /**
   * What one pair was served between two decisions. That is one step, unless the controller was
   * down for the steps that followed. It is measured, and is no part of any view.
   *
   * @param backlog the demands left waiting at the end of each of those steps, added up
   * @param delivered the ebits delivered
   * @param fidelitySum the sum of their fidelities
   */
  public record Service(long backlog, long delivered, double fidelitySum) {}

  private final Scenario scenario;
  private final NetworkModel model;
  private final Policy policy;
  private @Nullable SteppedHost host;

  /**
   * Starts a run with the scenario's seed, and takes it to its first decision.
   *
   * @param policy says where decisions are made and what they see, and makes those that the caller
   *     does not give
   */
  public SteppedRun(Scenario scenario, Policy policy) {
    this.scenario = scenario;
    model = NetworkModel.of(scenario);
    this.policy = PolicyCalls.prepare(policy, model);
    host = new SteppedHost(scenario, this.policy);
  }

  /** Starts again with other random events. The links, pairs and routes stay as they are. */
  public void reset(long seed) {
    host = null;
    host = new SteppedHost(scenario.withSeed(seed), policy);
  }

  public NetworkModel model() {
    return model;
  }

  /** The controller alone, or the switches in rising order. */
  public int[] deciders() {
    return policy.sight().central() ? new int[] {View.CONTROLLER} : model.graph().switches();
  }

  /** The step that waits for its decisions; the scenario's length once the run is done. */
  public int step() {
    return host().step();
  }

  public boolean done() {
    return host().done();
  }

  /**
   * What a decider knows now, which is valid until the next {@link #act} or {@link #reset}. Once
   * the run is done, it is what the decider would see in one more step; a controller that would be
   * down in that step sees empty queues.
   */
  public View observe(int decider) {
    return host().decisions.view(known(decider));
  }

  /** What the policy would decide now at a decider. Asking changes nothing. */
  public Decision policyDecision(int decider) {
    return host().decisions.ofPolicy(known(decider));
  }

  /**
   * Finishes the step, and goes on to the next decisions or to the end of the run. If the run fails
   * on the way, only {@link #reset} can be called afterwards.
   *
   * @param decisions by decider; the policy decides for those that are left out
   * @return what each pair was served, in the order of the scenario's demands
   */
  public List<Service> act(Map<Integer, Decision> decisions) {
    SteppedHost running = host();
    if (running.done()) {
      throw new IllegalStateException("the run is done; reset it to start another");
    }
    decisions.keySet().forEach(this::known);
    host = null;
    List<Service> services = running.advance(decisions);
    host = running;
    return services;
  }

  /**
   * The secret bits that a pair could draw from all its ebits so far, warm-up included. A poor ebit
   * can lower that.
   */
  public double secretBits(int pair) {
    return host().secretBits[pair];
  }

  /** A pair's requests that have been completed so far, warm-up included. */
  public long completedRequests(int pair) {
    return host().completedRequests[pair];
  }

  /**
   * The result of a run that is done. Its policy is named "stepped" if the caller gave any
   * decision, and its timing leaves out the time between the calls.
   */
  public RunResult result() {
    if (!done()) {
      throw new IllegalStateException("the run has a result only after its last step");
    }
    return host().result();
  }

  private SteppedHost host() {
    if (host == null) {
      throw new IllegalStateException("the run has failed; reset it to start another");
    }
    return host;
  }

  private int known(int decider) {
    if (!host().decisions.isDecider(decider)) {
      throw new IllegalArgumentException(decider + " is not one of this run's deciders");
    }
    return decider;
  }
}
