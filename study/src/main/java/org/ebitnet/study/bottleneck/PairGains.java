package org.ebitnet.study.bottleneck;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ebitnet.emulator.LinkUse;
import org.ebitnet.emulator.RouteUse;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.Stalls;
import org.ebitnet.emulator.Stalls.Stall;
import org.ebitnet.model.Node;
import org.ebitnet.model.Scenario;

/**
 * Guesses by what factor easing each obstacle would raise one pair's throughput. It looks at the
 * pair's tightest link alone, since a faster link wastes its surplus whatever is eased. That link's
 * rate is lost in two ways: full qubits keep it from making ebits, and those it makes are wasted.
 */
final class PairGains {
  /**
   * A memory with room for this many ebits, besides those that wait for news, evens out chance
   * arrivals to within a few percent. If it overflows, that is because its ebits go unused.
   */
  private static final int AMPLE_EBITS = 16;

  /** Twice the qubits add about this much for each share of the rate that full ones cost. */
  private static final double GAIN_OF_QUBITS = 0.6;

  /** No easing is expected to end more of the waste than this. */
  private static final double MOST_RELIEF = 0.95;

  /** While the controller is out, memories fill and ebits lie unjoined, which hides all else. */
  private static final double LEAST_UP_SHARE = 0.85;

  private final Scenario scenario;
  private final RunResult result;
  private final RouteUse use;
  private final Stalls stalls;
  private final int pair;
  private final int link;
  private final List<Integer> route;
  private final LinkUse.Waste waste;
  private final double cutoffSteps;
  private final double fidelitySteps;

  PairGains(Scenario scenario, RunResult result, Stalls stalls, int pair) {
    this.scenario = scenario;
    this.result = result;
    this.stalls = stalls;
    this.pair = pair;
    use = stalls.use();
    link = use.tightestLink(pair);
    route = use.tightestRoute(pair);
    cutoffSteps = use.times().cutoffSteps();
    fidelitySteps = use.times().fidelitySteps(scenario.demands().get(pair), route);
    waste = withPolicyDiscards(use.wasted(link));
  }

  /**
   * For a pair that is not stalled.
   *
   * @param sharesWithServed whether a pair that gets all it asks for crosses the same link
   */
  Map<Obstacle, Double> factors(boolean sharesWithServed) {
    double ordering =
        result.information().controllerAt() == null ? 1 : use.times().controllerUpShare();
    if (ordering < LEAST_UP_SHARE) {
      return Map.of(Obstacle.OUTAGE, 1 / Math.max(ordering, 1.0 / result.steps()));
    }
    if (result.pairs().get(pair).served() == 0 && stalls.mostlyDiscarded(pair)) {
      Stalls.Cause cause =
          cutoffSteps <= fidelitySteps ? Stalls.Cause.CUTOFF : Stalls.Cause.FIDELITY;
      return factors(new Stall(pair, cause, false));
    }
    Map<Obstacle, Double> factors = new EnumMap<>(Obstacle.class);
    // Where the cut-off and the floor are close, lifting one leaves the other to discard the ebits.
    double cutoff = isAmple(cutoffSteps * use.offered(link)) ? 0 : waste.cutoff();
    if (cutoff > 0) {
      factors.put(
          Obstacle.CUTOFF, without(cutoff, 1 - (cutoffSteps + 1) / (fidelitySteps + 1) / 2));
    }
    if (waste.lowFidelity() > 0) {
      factors.put(
          Obstacle.FIDELITY,
          without(waste.lowFidelity(), 1 - (fidelitySteps + 1) / (cutoffSteps + 1) / 2));
    }
    if (!isAmple((double) scenario.network().hardware().buffer()) || !shortOfSlots().isEmpty()) {
      factors.put(Obstacle.ROOM, without(waste.memoryLimit(), 1));
    }
    // More qubits hold older ebits, of which a cut-off or floor takes more.
    double kept = Math.max(0, 1 - 2 * (waste.cutoff() + waste.lowFidelity()));
    factors.put(Obstacle.QUBITS, 1 + GAIN_OF_QUBITS * (1 - use.madeShare(link)) * kept);
    if (stalls.roundingHurts(pair)) {
      factors.put(Obstacle.ROUNDING, 1 + stalls.unjoinedCost(pair));
    } else {
      double surplus = sharesWithServed ? surplus() : 0;
      factors.put(Obstacle.POLICY, 1 + kept * Math.max(surplus, stalls.unjoinedCost(pair) / 2));
    }
    // Twice the rate halves every wait but those for news.
    double news = use.newsShares(route).applyAsDouble(link);
    factors.put(Obstacle.LINK, 2 / (1 + news));
    return factors;
  }

  /** For a stalled pair, which nothing helps but the end of its stall. */
  Map<Obstacle, Double> factors(Stall stall) {
    double factor = Math.max(2, use.offered(link) / route.size() / use.delivered(pair));
    return switch (stall.cause()) {
      case ROUNDING -> Map.of(Obstacle.STALL_BY_ROUNDING, factor);
      case POLICY -> Map.of(Obstacle.STALL_BY_POLICY, factor);
      case CUTOFF -> Map.of(Obstacle.CUTOFF, factor);
      case FIDELITY -> Map.of(Obstacle.FIDELITY, factor);
      case MEMORY -> Map.of(Obstacle.ROOM, factor);
      case OTHER_PAIRS -> Map.of(Obstacle.STARVATION, 1.0);
    };
  }

  /** The switches of the route whose few slots were too few for a step's arrivals. */
  List<String> shortOfSlots() {
    Map<String, Long> small =
        route.stream()
            .map(scenario.network().nodes()::get)
            .filter(node -> !isAmple((double) node.slots()))
            .collect(Collectors.toMap(Node::name, Node::slots));
    return small.isEmpty()
        ? List.of()
        : result.switches().stream()
            .filter(
                memory -> memory.peakQubits() > small.getOrDefault(memory.node(), Long.MAX_VALUE))
            .map(RunResult.Memory::node)
            .toList();
  }

  /** A policy may give up ebits itself, once they cannot meet the cut-off or the floor. */
  private LinkUse.Waste withPolicyDiscards(LinkUse.Waste counted) {
    RunResult.Qubits qubits = result.qubits();
    if (qubits == null
        || qubits.discardedBy().policy() == 0
        || Math.min(cutoffSteps, fidelitySteps) >= 4 * use.times().lifetimeSteps(route)) {
      return counted;
    }
    double unexplained = wastedShare() - total(counted);
    double byPolicy =
        Math.max(0, Math.min(unexplained, 2.0 * qubits.discardedBy().policy() / qubits.made()));
    boolean forAge = cutoffSteps <= fidelitySteps;
    return new LinkUse.Waste(
        counted.lost(),
        counted.cutoff() + (forAge ? byPolicy : 0),
        counted.lowFidelity() + (forAge ? 0 : byPolicy),
        counted.memoryLimit());
  }

  /**
   * The gain from ending one cause of waste.
   *
   * @param share of the link's ebits that it takes
   * @param relief the part of those that no other cause would take in its place
   */
  private double without(double share, double relief) {
    if (share == 0) {
      return 1;
    }
    // The counters miss the halves of ebits whose other half was discarded far away.
    double wasted = Math.min(wastedShare(), 2 * total(waste));
    return 1 / (1 - wasted * Math.min(MOST_RELIEF, Math.max(0, relief) * share / total(waste)));
  }

  /** Of the ebits that the link made, those that no delivery needed. */
  private double wastedShare() {
    return Math.max(0, 1 - use.efficiency(link) / use.madeShare(link));
  }

  /** What the policy swapped for a pair that did not need it, as a share of the deliveries. */
  private double surplus() {
    double needed = use.efficiency(link) * use.offered(link);
    return needed == 0 ? 0 : Math.max(0, use.used(link) / needed - 1);
  }

  private boolean isAmple(double ebits) {
    return ebits >= AMPLE_EBITS + use.offered(link) * (1 + use.newsSteps(route));
  }

  private static double total(LinkUse.Waste waste) {
    return waste.lost() + waste.cutoff() + waste.lowFidelity() + waste.memoryLimit();
  }
}
