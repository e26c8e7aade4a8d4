package org.ebitnet.policy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.baseline.DealtRoute;
import org.ebitnet.policy.baseline.RouteDealing;
import org.jspecify.annotations.Nullable;

/**
 * A baseline's rule at one switch: it gives up the ebits that are of no more use, and swaps or
 * consumes the others, route by route. A swap labels its ebit with the route and the step.
 */
final class BaselineSwitch {
  /**
   * A route as this switch sees it, with the least Werner parameter that it keeps for each far end.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared as a whole.
  private record Stop(DealtRoute route, int here, double[] least) {}

  /** A qubit, with the position of its far end on the route that owns it. */
  private record Dealt(Qubit qubit, Stop stop, int farEnd) {
    DealtRoute route() {
      return stop.route;
    }

    boolean isComplete() {
      return Math.abs(farEnd - stop.here) == stop.route.hops();
    }

    boolean isLeft() {
      return farEnd < stop.here;
    }

    /**
     * Whether this switch may swap it as it is. With instant heralding it may become so within the
     * step.
     */
    boolean isReady() {
      return stop.route.maySwap(stop.here, farEnd);
    }

    double parameter() {
      return Werner.parameter(qubit.fidelity());
    }
  }

  /** Lets an ebit that meets a limit but for rounding error pass it. */
  private static final double MARGIN = 1 - 1e-9;

  private final NetworkModel model;
  private final RouteDealing dealing;
  private final @Nullable BacklogNotes backlogs;
  private final int node;
  private final boolean namesQubits;
  private final Decision standing;

  /** By the route's index; none for the counted routes. */
  private final Map<Integer, Stop> stops = new HashMap<>();

  /** The queues whose ebits a standing order may take. */
  private final Set<Integer> countedQueues = new HashSet<>();

  private final Comparator<Dealt> order;

  BaselineSwitch(
      NetworkModel model,
      RouteDealing dealing,
      @Nullable BacklogNotes backlogs,
      int node,
      List<DealtRoute> routes,
      boolean namesQubits) {
    this.model = model;
    this.dealing = dealing;
    this.backlogs = backlogs;
    this.node = node;
    this.namesQubits = namesQubits;
    standing = StandingOrders.at(model.graph(), dealing, node, routes);
    for (DealtRoute route : routes) {
      int here = route.positionOf(node);
      IntStream others = IntStream.rangeClosed(0, route.hops());
      if (dealing.isCounted(route)) {
        others.forEach(far -> countedQueues.add(model.graph().queueBetween(node, route.node(far))));
      } else {
        double[] least =
            others
                .mapToDouble(
                    far ->
                        far != here && route.maySwap(here, far)
                            ? MARGIN * route.leastParameter(here, far, here)
                            : 0)
                .toArray();
        stops.put(route.index, new Stop(route, here, least));
      }
    }
    order =
        Comparator.<Dealt>comparingInt(dealt -> dealt.stop.route.index)
            .thenComparing(dealt -> !dealt.isLeft())
            .thenComparing(dealt -> !dealt.isReady())
            .thenComparing(pickOrder(model.network().hardware().pick()));
  }

  /**
   * If qubits go in the order in which their links made them, no ebit overtakes another. Under any
   * other order the ebits that reach farthest go first, which makes overtaking rare.
   */
  private static Comparator<Dealt> pickOrder(Hardware.Pick pick) {
    Comparator<Dealt> farthest =
        Comparator.comparingInt(dealt -> -Math.abs(dealt.farEnd - dealt.stop.here));
    return switch (pick) {
      case OLDEST -> Comparator.comparingLong(dealt -> dealt.qubit.id());
      case YOUNGEST ->
          farthest
              .thenComparingInt(dealt -> dealt.qubit.ageSteps())
              .thenComparingLong(dealt -> dealt.qubit.id());
      case RANDOM ->
          farthest.thenComparingLong(
              dealt ->
                  new SplittableRandom(dealt.qubit.id() + ((long) dealt.qubit.ageSteps() << 40))
                      .nextLong());
    };
  }

  Decision decide(View view) {
    List<Qubit> qubits = namesQubits ? view.qubits() : List.of();
    boolean writes = backlogs != null && backlogs.writes(node);
    if (qubits.isEmpty() && !writes) {
      return standing;
    }
    Decision.Builder decision = StandingOrders.extended(standing);
    List<Dealt> toSwap = sortOut(qubits, view, decision);
    toSwap.sort(order);
    for (int start = 0, end = 0; start < toSwap.size(); start = end) {
      int firstRight = start;
      for (;
          end < toSwap.size()
              && toSwap.get(end).stop.route.index == toSwap.get(start).stop.route.index;
          end++) {
        firstRight += toSwap.get(end).isLeft() ? 1 : 0;
      }
      swap(
          toSwap.subList(start, firstRight),
          toSwap.subList(firstRight, end),
          view.step(),
          decision);
    }
    if (backlogs != null) {
      backlogs.write(view, decision);
    }
    return decision.build();
  }

  /**
   * Orders the discards and consumptions, and gives the qubits that may be swapped in this step.
   */
  private List<Dealt> sortOut(List<Qubit> qubits, View view, Decision.Builder decision) {
    LinkOwners owners = new LinkOwners(view, dealing, backlogs);
    List<Dealt> toSwap = new ArrayList<>();
    for (Qubit qubit : qubits) {
      if (countedQueues.contains(qubit.queue())) {
        continue;
      }
      Dealt dealt = deal(qubit, owners);
      if (dealt == null) {
        if (isSwapped(qubit) || isUnwanted(qubit)) {
          decision.discard(qubit.id());
        }
        continue;
      }
      if (!isSwapped(qubit) && owners.isInDoubt(qubit, dealt.route())) {
        continue;
      }
      if (dealt.isComplete() && isAcceptable(dealt) && view.demands(dealt.route().pair) > 0) {
        if (!dealing.hasOwnQueue(dealt.route().pair)) {
          decision.consumeQubit(qubit.id());
        }
      } else if (isTooPoor(dealt) || (isSwapped(qubit) && isInTheWay(dealt, view.step(), owners))) {
        decision.discard(qubit.id());
      } else if (dealt.isReady() || !model.lateHeralding()) {
        toSwap.add(dealt);
      }
    }
    return toSwap;
  }

  /** Null if the ebit lies on no route, as when two switches swapped it for different ones. */
  private @Nullable Dealt deal(Qubit qubit, LinkOwners owners) {
    DealtRoute route = isSwapped(qubit) ? routeOfSwapped(qubit) : owners.of(qubit);
    Stop stop = route == null ? null : stops.get(route.index);
    int farEnd = stop == null ? -1 : stop.route.positionOf(qubit.farEnd());
    return stop == null || farEnd < 0 ? null : new Dealt(qubit, stop, farEnd);
  }

  private static boolean isSwapped(Qubit qubit) {
    return qubit.id() != qubit.farQubit();
  }

  /** An unfinished ebit is judged by the switch that would swap it, which knows most about it. */
  private boolean isTooPoor(Dealt dealt) {
    return dealt.isComplete()
        ? !isAcceptable(dealt)
        : dealt.parameter() < dealt.stop.least[dealt.farEnd];
  }

  /**
   * Whether a swapped ebit has waited too long, or blocks another route's turn with all its news
   * in.
   */
  private boolean isInTheWay(Dealt dealt, int step, LinkOwners owners) {
    int waited = stepsSinceSwap(dealt.qubit, step);
    return dealing.isOverdue(dealt.route(), dealt.qubit.link(), waited)
        || (waited > dealt.route().delaySteps()
            && owners.blocksAnotherRoute(dealt.qubit, dealt.route()));
  }

  /**
   * A link that no route crosses is left full, since it then makes no more. One without a limit
   * never is.
   */
  private boolean isUnwanted(Qubit qubit) {
    return !dealing.link(qubit.link()).isLimited() && model.graph().queue(qubit.queue()).pair() < 0;
  }

  private boolean isAcceptable(Dealt complete) {
    int pair = complete.stop.route.pair;
    return model.purifyRounds(pair) > 0
        || Werner.reaches(complete.parameter(), model.minFidelity(pair));
  }

  /**
   * Joins first with first. Of two that would make too poor an ebit, the one nearer its limit goes.
   */
  private void swap(List<Dealt> lefts, List<Dealt> rights, int step, Decision.Builder decision) {
    for (int l = 0, r = 0; l < lefts.size() && r < rights.size(); ) {
      Dealt left = lefts.get(l);
      Dealt right = rights.get(r);
      Stop stop = left.stop;
      double made =
          Werner.swapped(
              left.parameter(), right.parameter(), model.network().nodes().get(node).swapNoise());
      if (made >= MARGIN * stop.route.leastParameter(left.farEnd, right.farEnd, stop.here)) {
        List<Integer> transitions =
            model.lateHeralding()
                ? List.of()
                : stop.route.transitions(left.farEnd, stop.here, right.farEnd);
        if (model.lateHeralding() || !transitions.isEmpty()) {
          decision.swapQubits(
              left.qubit.id(), right.qubit.id(), label(stop.route, step), transitions);
        }
        l++;
        r++;
      } else if (left.parameter() * stop.least[right.farEnd]
          < right.parameter() * stop.least[left.farEnd]) {
        decision.discard(lefts.get(l++).qubit.id());
      } else {
        decision.discard(rights.get(r++).qubit.id());
      }
    }
  }

  private long label(DealtRoute route, int step) {
    return (long) step * dealing.routes().size() + route.index + 1;
  }

  /** A view that was not made by a run may lack labels. The first route that fits then counts. */
  private @Nullable DealtRoute routeOfSwapped(Qubit qubit) {
    if (qubit.label() > 0) {
      return dealing.routes().get((int) ((qubit.label() - 1) % dealing.routes().size()));
    }
    return dealing.link(qubit.link()).routes().stream()
        .filter(route -> route.positionOf(qubit.farEnd()) >= 0)
        .findFirst()
        .orElse(null);
  }

  private int stepsSinceSwap(Qubit qubit, int step) {
    return qubit.label() > 0
        ? step - (int) ((qubit.label() - 1) / dealing.routes().size())
        : qubit.ageSteps();
  }
}
