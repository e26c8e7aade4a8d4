package org.ebitnet.policy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.baseline.DealtRoute;
import org.ebitnet.policy.baseline.RouteDealing;

/**
 * A baseline's rule at one switch. A route that meets no other is served by the same orders without
 * limit in every step, as under greedy. On the other routes the switch names its qubits.
 */
final class BaselineSwitch {
  /** A qubit, with the positions of this switch and of its far end on the route that owns it. */
  private record Dealt(Qubit qubit, DealtRoute route, int here, int farEnd) {
    boolean maySwap() {
      return route.maySwap(here, farEnd);
    }

    boolean isComplete() {
      return farEnd >= 0 && Math.abs(farEnd - here) == route.hops();
    }

    boolean faces(Dealt other) {
      return route.index == other.route.index && (farEnd < here) != (other.farEnd < here);
    }
  }

  private final RouteDealing dealing;
  private final int node;
  private final Decision standing;
  private final boolean namesQubits;
  private final Comparator<Dealt> pickOrder;

  BaselineSwitch(NetworkModel model, RouteDealing dealing, int node) {
    this.dealing = dealing;
    this.node = node;
    List<DealtRoute> routes =
        dealing.routes().stream().filter(route -> route.positionOf(node) >= 0).toList();
    standing = standingOrders(model.graph(), routes);
    namesQubits = !routes.stream().allMatch(dealing::isAlone);
    int sign = model.network().hardware().pick() == Hardware.Pick.OLDEST ? -1 : 1;
    pickOrder =
        Comparator.<Dealt>comparingInt(dealt -> sign * dealt.qubit.ageSteps())
            .thenComparingLong(dealt -> dealt.qubit.id());
  }

  Decision decide(View view) {
    List<Qubit> qubits = namesQubits ? view.qubits() : List.of();
    if (qubits.isEmpty()) {
      return standing;
    }
    List<Dealt> unused = dealtInPickOrder(qubits);
    Decision.Builder decision = Decision.builder();
    boolean named = false;
    while (!unused.isEmpty()) {
      named |= order(unused.remove(0), unused, view, decision);
    }
    return named ? withStandingOrders(decision) : standing;
  }

  /** Says whether it gave the qubit an order. A swap takes its second qubit out of the others. */
  private boolean order(Dealt dealt, List<Dealt> others, View view, Decision.Builder decision) {
    for (int i = 0; dealt.maySwap() && i < others.size(); i++) {
      if (others.get(i).faces(dealt) && others.get(i).maySwap()) {
        decision.swapQubits(dealt.qubit.id(), others.remove(i).qubit.id());
        return true;
      }
    }
    if (dealt.isComplete() && view.demands(dealt.route.pair) > 0) {
      if (!dealing.hasOwnQueue(dealt.route.pair)) {
        decision.consumeQubit(dealt.qubit.id());
        return true;
      }
    } else if (dealing.isOverdue(dealt.route, dealt.qubit.link(), dealt.qubit.ageSteps())) {
      decision.discard(dealt.qubit.id());
      return true;
    }
    return false;
  }

  private List<Dealt> dealtInPickOrder(List<Qubit> qubits) {
    List<Dealt> dealt = new ArrayList<>(qubits.size());
    for (Qubit qubit : qubits) {
      DealtRoute route = dealing.routeOf(qubit.link(), qubit.id());
      if (route != null && !dealing.isAlone(route)) {
        dealt.add(
            new Dealt(qubit, route, route.positionOf(node), route.positionOf(qubit.farEnd())));
      }
    }
    dealt.sort(pickOrder);
    return dealt;
  }

  private Decision standingOrders(SwapGraph graph, List<DealtRoute> routes) {
    Decision.Builder decision = Decision.builder();
    for (DealtRoute route : routes) {
      int here = route.positionOf(node);
      for (int left = 0; dealing.isAlone(route) && left < here; left++) {
        for (int right = here + 1; right <= route.hops(); right++) {
          if (route.maySwap(here, left) && route.maySwap(here, right)) {
            decision.swap(
                graph.transitionOf(route.node(left), node, route.node(right)), Decision.UNLIMITED);
          }
        }
      }
    }
    for (int queue : graph.queuesAt(node)) {
      int pair = graph.queue(queue).pair();
      if (pair >= 0 && dealing.hasOwnQueue(pair)) {
        decision.consume(pair, Decision.UNLIMITED);
      }
    }
    return decision.build();
  }

  private Decision withStandingOrders(Decision.Builder decision) {
    Counts swaps = standing.swaps();
    for (int entry = 0; entry < swaps.size(); entry++) {
      decision.swap(swaps.keyAt(entry), swaps.countAt(entry));
    }
    Counts consumptions = standing.consumptions();
    for (int entry = 0; entry < consumptions.size(); entry++) {
      decision.consume(consumptions.keyAt(entry), consumptions.countAt(entry));
    }
    return decision.build();
  }
}
