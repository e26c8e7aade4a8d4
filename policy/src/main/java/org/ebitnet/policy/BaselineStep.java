package org.ebitnet.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.baseline.DealtRoute;
import org.ebitnet.policy.baseline.RouteDealing;
import org.ebitnet.policy.path.FidelityLimit;
import org.jspecify.annotations.Nullable;

/**
 * One decision of a baseline at one switch: it gives up the ebits that are of no more use, and
 * swaps or consumes the others, route by route. A swap labels its ebit with the route and the step.
 */
final class BaselineStep {
  private final BaselineSwitch at;
  private final View view;
  private final NetworkModel model;
  private final RouteDealing dealing;
  private final LinkOwners owners;
  private final BaselineAlarm alarm;
  private final Decision.Builder decision;
  private final List<DealtQubit> toSwap = new ArrayList<>();

  /** By side: at most so many ebits could be swapped there now, and so many in another turn. */
  private final int[] offered;

  private final int[] present;

  BaselineStep(BaselineSwitch at, View view) {
    this.at = at;
    this.view = view;
    model = at.model;
    dealing = at.dealing;
    owners = new LinkOwners(view, at);
    alarm = new BaselineAlarm(at, view.step());
    decision = StandingOrders.extended(at.standing);
    offered = new int[2 * at.stops.length];
    present = new int[offered.length];
  }

  Decision decide(List<QubitQueue> queues) {
    @Nullable QubitQueue[] unswapped = new QubitQueue[at.links.length];
    for (int i = 0, place = 0; i < queues.size(); i++) {
      QubitQueue queue = queues.get(i);
      while (place < at.links.length - 1 && at.links[place].neighbour < queue.farEnd()) {
        place++;
      }
      if (at.isCounted(queue.queue())) {
        continue;
      }
      BaselineSwitch.OwnLink link = at.links[place];
      if (link.neighbour == queue.farEnd() && link.sides != null && queue.swappedCount() == 0) {
        unswapped[place] = queue;
        offer(link, link.sides, queue.size());
      } else {
        sortOut(queue);
      }
    }
    for (int place = 0; place < unswapped.length; place++) {
      if (unswapped[place] != null) {
        takeThoseWithPartners(at.links[place], unswapped[place]);
      }
    }
    swapByRoute();
    if (at.backlogs != null) {
      alarm.in(at.backlogs.write(view, decision));
    }
    return decision.sleepUntil(alarm.wakeStep()).build();
  }

  private void offer(BaselineSwitch.OwnLink link, int[] sides, int ebits) {
    DealtRoute owner = owners.ofAll(link.shared);
    for (int side : sides) {
      present[side] += ebits;
      offered[side] += owner == null || owner.index == at.stops[side / 2].route.index ? ebits : 0;
    }
  }

  /** Looks at no more of a link's own ebits, in the order of swapping, than could find partners. */
  private void takeThoseWithPartners(BaselineSwitch.OwnLink link, QubitQueue queue) {
    int wanted = 0;
    for (int side : Objects.requireNonNull(link.sides)) {
      wanted += offered[side] > 0 ? offered[side ^ 1] : 0;
      if (present[side ^ 1] > 0) {
        alarm.atNextTurn(link.shared);
      }
    }
    if (wanted == 0) {
      return;
    }
    Hardware.Pick pick = model.network().hardware().pick();
    int[] taken = new int[offered.length];
    int lastAge = -1;
    for (int i = 0; i < queue.size() && (wanted > 0 || pick != Hardware.Pick.OLDEST); i++) {
      Qubit qubit = queue.get(pick == Hardware.Pick.YOUNGEST ? queue.size() - 1 - i : i);
      if (wanted == 0 && pick == Hardware.Pick.YOUNGEST && qubit.ageSteps() != lastAge) {
        return;
      }
      lastAge = qubit.ageSteps();
      DealtQubit dealt = Objects.requireNonNull(deal(qubit));
      if (!isInDoubt(dealt) && maySwap(dealt)) {
        toSwap.add(dealt);
        wanted -= taken[dealt.side()]++ < offered[dealt.side() ^ 1] ? 1 : 0;
      }
    }
  }

  /** Orders the discards and consumptions of a queue, and notes the qubits that may be swapped. */
  private void sortOut(QubitQueue queue) {
    for (int place = 0; place < queue.size(); place++) {
      Qubit qubit = queue.get(place);
      DealtQubit dealt = deal(qubit);
      if (dealt != null && isSwapped(qubit)) {
        sortOut(dealt);
      } else if (dealt != null) {
        alarm.atNextTurn(dealing.link(qubit.link()));
        if (!isInDoubt(dealt)) {
          sortOut(dealt);
        }
      } else if (isSwapped(qubit) || isUnwanted(qubit)) {
        decision.discard(qubit.id());
      }
    }
  }

  private void sortOut(DealtQubit dealt) {
    Qubit qubit = dealt.qubit();
    int pair = dealt.route().pair;
    if (dealt.isComplete() && isAcceptable(dealt) && view.demands(pair) > 0) {
      if (!dealing.hasOwnQueue(pair)) {
        decision.consumeQubit(qubit.id());
      }
      // What the demands leave is judged in the next step.
      if (!model.alwaysWants(pair) || model.purifyRounds(pair) > 0) {
        alarm.in(1);
      }
    } else if (isTooPoor(dealt) || (isSwapped(qubit) && isInTheWay(dealt))) {
      decision.discard(qubit.id());
    } else {
      alarm.whenBelow(dealt, dealt.isComplete() ? limitOfComplete(pair) : dealt.limit());
      if (maySwap(dealt)) {
        toSwap.add(dealt);
        offered[dealt.side()]++;
        present[dealt.side()]++;
      }
    }
  }

  /** Null if the ebit lies on no route, as when two switches swapped it for different ones. */
  private @Nullable DealtQubit deal(Qubit qubit) {
    DealtRoute route = isSwapped(qubit) ? routeOfSwapped(qubit) : owners.of(qubit);
    BaselineSwitch.Stop stop = route == null ? null : at.stopOf(route);
    int farEnd = stop == null ? -1 : stop.route.positionOf(qubit.farEnd());
    return stop == null || farEnd < 0 ? null : new DealtQubit(qubit, stop, farEnd);
  }

  private static boolean isSwapped(Qubit qubit) {
    return qubit.id() != qubit.farQubit();
  }

  private boolean maySwap(DealtQubit dealt) {
    return !model.lateHeralding() || dealt.isReady();
  }

  private boolean isInDoubt(DealtQubit ofLink) {
    boolean inDoubt = owners.isInDoubt(ofLink.qubit(), ofLink.route());
    if (inDoubt) {
      alarm.whenDoubtEnds(dealing.link(ofLink.qubit().link()));
    }
    return inDoubt;
  }

  /** An unfinished ebit is judged by the switch that would swap it, which knows most about it. */
  private boolean isTooPoor(DealtQubit dealt) {
    return dealt.isComplete()
        ? !isAcceptable(dealt)
        : dealt.limit().least() > 0 && !dealt.limit().admits(dealt.state());
  }

  /**
   * Whether a swapped ebit has waited too long, or blocks another route's turn with all its news
   * in.
   */
  private boolean isInTheWay(DealtQubit dealt) {
    Qubit qubit = dealt.qubit();
    int waited = stepsSinceSwap(qubit);
    alarm.whenInTheWay(dealt, dealing.link(qubit.link()), waited);
    return dealing.isOverdue(dealt.route(), qubit.link(), waited)
        || (waited > dealt.route().delaySteps() && owners.blocksAnotherRoute(qubit, dealt.route()));
  }

  /**
   * A link that no route crosses is left full, since it then makes no more. One without a limit
   * never is.
   */
  private boolean isUnwanted(Qubit qubit) {
    return !dealing.link(qubit.link()).isLimited() && model.graph().queue(qubit.queue()).pair() < 0;
  }

  private boolean isAcceptable(DealtQubit complete) {
    int pair = complete.route().pair;
    return model.purifyRounds(pair) > 0 || complete.state().reaches(model.minFidelity(pair));
  }

  private FidelityLimit limitOfComplete(int pair) {
    return model.purifyRounds(pair) > 0
        ? FidelityLimit.NONE
        : FidelityLimit.ofParameter(Werner.parameter(model.minFidelity(pair)));
  }

  private void swapByRoute() {
    toSwap.removeIf(dealt -> offered[dealt.side() ^ 1] == 0);
    toSwap.sort(DealtQubit.order(model.network().hardware().pick()));
    for (int left = 0; left < toSwap.size(); ) {
      int side = toSwap.get(left).side() & ~1;
      int right = endOf(side, left);
      int end = endOf(side + 1, right);
      swap(left, right, end);
      left = end;
    }
  }

  private int endOf(int side, int start) {
    int end = start;
    while (end < toSwap.size() && toSwap.get(end).side() == side) {
      end++;
    }
    return end;
  }

  /**
   * Joins first with first. Of two that would make too poor an ebit, the one nearer its limit goes.
   */
  private void swap(int firstLeft, int firstRight, int end) {

    for (int l = firstLeft, r = firstRight; l < firstRight && r < end; ) {
      DealtQubit left = toSwap.get(l);
      DealtQubit right = toSwap.get(r);
      BaselineSwitch.Stop stop = left.stop();
      if (!stop.route.limitsFidelity() || areGoodEnough(left, right)) {
        List<Integer> transitions =
            model.lateHeralding()
                ? List.of()
                : stop.route.transitions(left.farEnd(), stop.here, right.farEnd());
        if (model.lateHeralding() || !transitions.isEmpty()) {
          decision.swapQubits(
              left.qubit().id(), right.qubit().id(), label(stop.route), transitions);
        }
        l++;
        r++;
      } else if (left.limit().worth(left.state()) * right.limit().least()
          < right.limit().worth(right.state()) * left.limit().least()) {
        decision.discard(toSwap.get(l++).qubit().id());
      } else {
        decision.discard(toSwap.get(r++).qubit().id());
      }
    }
  }

  private boolean areGoodEnough(DealtQubit left, DealtQubit right) {
    double noise = model.network().nodes().get(at.node).swapNoise();
    FidelityLimit limit = left.route().limit(left.farEnd(), right.farEnd(), left.stop().here);
    return limit.worth(left.state().swappedWith(right.state(), noise))
        >= BaselineSwitch.MARGIN * limit.least();
  }

  private long label(DealtRoute route) {
    return ((long) view.step() + model.decisionSteps(at.node)) * dealing.routes().size()
        + route.index
        + 1;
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

  private int stepsSinceSwap(Qubit qubit) {
    return qubit.label() > 0
        ? view.step() - (int) ((qubit.label() - 1) / dealing.routes().size())
        : qubit.ageSteps();
  }
}
