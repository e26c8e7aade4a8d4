package org.ebitnet.policy;

import java.util.stream.IntStream;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.baseline.RouteDealing;

/**
 * Deals each link's ebits among the routes that cross it, and swaps only ebits of one route. It
 * keeps no memory and never reads the step.
 */
final class BaselinePolicy implements Policy {
  private final String name;
  private final boolean nested;
  private final boolean usesQubits;
  private final boolean readsAges;

  private BaselinePolicy(String name, boolean nested, boolean usesQubits, boolean readsAges) {
    this.name = name;
    this.nested = nested;
    this.usesQubits = usesQubits;
    this.readsAges = readsAges;
  }

  /** A switch swaps as soon as it holds two ebits of one route. */
  static Policy swapAsap() {
    return new BaselinePolicy("swap-asap", false, true, true);
  }

  /** Swaps form a balanced tree, and each waits until its switch has heard of those below it. */
  static Policy nested() {
    return new BaselinePolicy("nested", true, true, true);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Sight sight() {
    return Sight.OWN_QUEUES;
  }

  @Override
  public boolean usesQubits() {
    return usesQubits;
  }

  @Override
  public boolean repeatsWhenIdle() {
    return !readsAges;
  }

  @Override
  public Decision decide(View view) {
    return preparedFor(view.model()).decide(view);
  }

  /** Where no two routes meet there is nothing to deal, and the run may count its ebits. */
  @Override
  public Policy preparedFor(NetworkModel model) {
    RouteDealing dealing = new RouteDealing(model, nested);
    BaselineSwitch[] switches =
        IntStream.range(0, model.graph().nodeCount())
            .mapToObj(node -> new BaselineSwitch(model, dealing, node))
            .toArray(BaselineSwitch[]::new);
    boolean deals = dealing.routes().stream().anyMatch(route -> !dealing.isAlone(route));
    return new PreparedPolicy(
        new BaselinePolicy(name, nested, deals, dealing.sharesScarceQubits()),
        view -> switches[view.node()].decide(view));
  }
}
