package org.ebitnet.emulator.host;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apiguardian.api.API;
import org.ebitnet.decider.DeferredPolicy;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.ForwardingPolicy;
import org.ebitnet.policy.GivenView;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCalls;
import org.ebitnet.policy.View;
import org.jspecify.annotations.Nullable;

/**
 * The policy that a stepped run's machines see: it holds the deciders of a step as they wait.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class PendingDecisions implements DeferredPolicy, ForwardingPolicy {
  private final Policy policy;
  private final List<Runnable> waiting = new ArrayList<>();

  /** Both by decider less {@link View#CONTROLLER}, so that the controller comes first. */
  private final @Nullable View[] views;

  private final @Nullable Decision[] ofPolicy;

  private @Nullable NetworkModel model;
  private Map<Integer, Decision> given = Map.of();
  private boolean anyGiven;

  /** The policy must have been prepared. */
  public PendingDecisions(Policy policy, int nodes) {
    this.policy = policy;
    views = new View[nodes - View.CONTROLLER];
    ofPolicy = new Decision[views.length];
  }

  @Override
  public Policy original() {
    return policy;
  }

  @Override
  public String name() {
    return anyGiven ? "stepped" : policy.name();
  }

  /** The caller decides in every step, and may decide otherwise each time. */
  @Override
  public boolean repeatsWhenIdle() {
    return false;
  }

  @Override
  public Policy preparedFor(NetworkModel prepared) {
    model = prepared;
    return this;
  }

  @Override
  public void await(View view, Runnable resume) {
    views[view.node() - View.CONTROLLER] = view;
    waiting.add(resume);
  }

  @Override
  public Decision decide(View view) {
    Decision decision = given.get(view.node());
    return decision != null ? decision : ofPolicy(view.node());
  }

  public boolean anyWaits() {
    return !waiting.isEmpty();
  }

  public boolean isDecider(int decider) {
    return sight().central()
        ? decider == View.CONTROLLER
        : decider >= 0
            && decider - View.CONTROLLER < views.length
            && views[decider - View.CONTROLLER] != null;
  }

  /** A controller that is down does not wait, and is shown empty queues. */
  public View view(int decider) {
    View view = views[decider - View.CONTROLLER];
    if (view != null) {
      return view;
    }
    NetworkModel network = Objects.requireNonNull(model);
    return new GivenView(
        network,
        decider,
        new double[network.graph().queueCount()],
        new double[network.graph().pairCount()]);
  }

  public Decision ofPolicy(int decider) {
    Decision decision = ofPolicy[decider - View.CONTROLLER];
    if (decision == null) {
      decision = PolicyCalls.decide(policy, view(decider));
      ofPolicy[decider - View.CONTROLLER] = decision;
    }
    return decision;
  }

  /** Lets every waiting decider decide. What they send is not delivered yet, so views hold. */
  public void resume(Map<Integer, Decision> decisions) {
    given = decisions;
    anyGiven |= !decisions.isEmpty();
    waiting.forEach(Runnable::run);
    waiting.clear();
    given = Map.of();
    Arrays.fill(views, null);
    Arrays.fill(ofPolicy, null);
  }
}
