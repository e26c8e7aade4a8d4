package org.ebitnet.study.bottleneck;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Traffic;
import org.ebitnet.model.Window;
import org.ebitnet.study.RunScales;
import org.ebitnet.study.Stability;
import org.ebitnet.study.capacity.LinkOverloads;
import org.ebitnet.study.capacity.LinkOverloads.Overload;

/**
 * Finds what limits a run, in three stages. The fluid program names the links that are too slow.
 * Pairs that fall short without filling such a link are then checked for qubits and fidelity. If
 * those explain nothing, the policy is left.
 */
final class LimitSearch {
  /** A link is full if it could not carry this multiple of what the run delivered. */
  private static final double FULL = 1.25;

  /** A backlog this many chance spreads high is not chance. */
  private static final double SPREADS = 3;

  /** Links whose loads differ by less than this factor are equally tight. */
  private static final double TIE = 1.02;

  private final Scenario scenario;
  private final RunResult result;
  private final List<Integer> shortPairs;
  private final LimitText text;

  LimitSearch(Scenario scenario, RunResult result, Stability stability) {
    this.scenario = scenario;
    this.result = result;
    text = new LimitText(scenario, result);
    shortPairs = shortPairs(stability);
  }

  List<Limit> limits() {
    if (shortPairs.isEmpty()) {
      return List.of();
    }
    LinkOverloads overloads = new LinkOverloads(scenario);
    List<Overload> overloaded =
        overloads.of(load(pair -> saturated(pair) ? 0 : demand(pair)), this::upShare);
    List<Overload> full =
        overloads.of(load(pair -> FULL * (delivered(pair) + chance(pair))), this::upShare);
    Set<Integer> ofSaturated =
        linksOf(overloads, shortPairs.stream().filter(this::saturated).toList());
    List<Integer> filled =
        full.stream()
            .map(Overload::link)
            .filter(link -> ofSaturated.contains(link) && !has(overloaded, link))
            .toList();

    List<Limit> limits = new ArrayList<>();
    if (!overloaded.isEmpty()) {
      limits.add(text.overloaded(overloaded, this::upShare));
    }
    if (!filled.isEmpty()) {
      limits.add(text.filled(filled, this::upShare));
    }
    List<Integer> unexplained = new ArrayList<>();
    for (int pair : shortPairs) {
      IntPredicate explains = link -> has(full, link) && (saturated(pair) || has(overloaded, link));
      if (!routes(pair).stream().allMatch(route -> overloads.linksOf(route).anyMatch(explains))) {
        unexplained.add(pair);
      }
    }
    // Results of the first release do not say what became of each link's ebits.
    if (!unexplained.isEmpty() && !result.links().isEmpty()) {
      limits.addAll(beyondLinks(overloads, unexplained));
    }
    return limits;
  }

  private List<Limit> beyondLinks(LinkOverloads overloads, List<Integer> pairs) {
    double[] asked =
        load(pair -> !pairs.contains(pair) ? 0 : saturated(pair) ? delivered(pair) : demand(pair));
    double room = overloads.reach(asked, this::upShare);
    if (room == 0) {
      return List.of();
    }
    List<Integer> tightest =
        overloads.of(load(pair -> asked[pair] * room * TIE), this::upShare).stream()
            .map(Overload::link)
            .toList();
    // What the pairs might expect: their demand, as far as it leaves the links short of full.
    double[] expected = load(pair -> asked[pair] * (saturated(pair) || room < 1 ? room / FULL : 1));
    List<Limit> limits =
        new HardwareLimits(scenario, result, overloads, this::upShare)
            .of(pairs, expected, tightest);
    return limits.isEmpty() ? List.of(text.policy(pairs, tightest.get(0))) : limits;
  }

  /** The pairs that are saturated, or are shown to be served less than they ask for. */
  private List<Integer> shortPairs(Stability stability) {
    RunScales scales = RunScales.of(scenario, result);
    IntToDoubleFunction spreadsBehind =
        index -> {
          RunResult.Pair pair = result.pairs().get(index);
          double waitingForNews = 2 * pair.demandPerStep() * scales.delaySteps();
          return (pair.waiting() - waitingForNews)
              / Math.sqrt((scales.dispersions().get(index) + 1) * (pair.arrived() + 1));
        };
    List<Integer> queued =
        pairs().filter(pair -> !saturated(pair) && demand(pair) > 0).boxed().toList();
    // In an unstable run some pair is behind, even if none is far behind yet.
    double worst = queued.stream().mapToDouble(spreadsBehind::applyAsDouble).max().orElse(0);
    double least =
        switch (stability.verdict()) {
          case STABLE -> Double.POSITIVE_INFINITY;
          case UNCLEAR -> SPREADS;
          case UNSTABLE -> Math.min(SPREADS, worst);
        };
    return pairs()
        .filter(
            pair ->
                saturated(pair)
                    || (queued.contains(pair) && spreadsBehind.applyAsDouble(pair) >= least))
        .boxed()
        .toList();
  }

  /** The share of the run in which a link is not in an outage. */
  private double upShare(int link) {
    List<Window> outages = new ArrayList<>(scenario.network().links().get(link).outages());
    outages.sort(Comparator.comparingInt(Window::from));
    int down = 0;
    int counted = 0;
    for (Window outage : outages) {
      int until = Math.min(outage.until(), scenario.steps());
      down += Math.max(0, until - Math.max(counted, outage.from()));
      counted = Math.max(counted, until);
    }
    return 1 - (double) down / scenario.steps();
  }

  private Set<Integer> linksOf(LinkOverloads overloads, List<Integer> pairs) {
    return pairs.stream()
        .flatMap(pair -> routes(pair).stream())
        .flatMapToInt(overloads::linksOf)
        .boxed()
        .collect(Collectors.toSet());
  }

  private static boolean has(List<Overload> overloads, int link) {
    return overloads.stream().anyMatch(overload -> overload.link() == link);
  }

  private double[] load(IntToDoubleFunction ofPair) {
    return pairs().mapToDouble(ofPair).toArray();
  }

  private IntStream pairs() {
    return IntStream.range(0, result.pairs().size());
  }

  private List<List<Integer>> routes(int pair) {
    return scenario.demands().get(pair).routes();
  }

  private boolean saturated(int pair) {
    return scenario.demands().get(pair).traffic() instanceof Traffic.Saturated;
  }

  private double demand(int pair) {
    return result.pairs().get(pair).demandPerStep();
  }

  /** In ebits a step. A short pair counts as having had one, so that a dead link shows as full. */
  private double delivered(int pair) {
    double least = shortPairs.contains(pair) ? 1.0 / result.steps() : 0;
    return Math.max(least, result.pairs().get(pair).throughputPerStep());
  }

  /** By how much a queued pair's throughput may be low by chance: two standard deviations. */
  private double chance(int pair) {
    return saturated(pair)
        ? 0
        : 2 * Math.sqrt(delivered(pair) / (result.steps() - result.warmup()));
  }
}
