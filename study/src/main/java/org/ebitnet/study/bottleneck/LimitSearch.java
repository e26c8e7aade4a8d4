package org.ebitnet.study.bottleneck;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.emulator.RouteSpans;
import org.ebitnet.emulator.RouteUse;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.Stalls;
import org.ebitnet.emulator.Stalls.Stall;
import org.ebitnet.model.Link;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.capacity.FluidBound;
import org.ebitnet.study.capacity.LinkOverloads;
import org.ebitnet.study.capacity.LinkOverloads.Overload;

/**
 * Finds what limits a run. It adds up what easing each obstacle should gain the pairs that fall
 * short, and names those that gain much, the largest gain first.
 */
final class LimitSearch {
  /** A guessed gain below this share of the throughput is too unsure to name. */
  private static final double NOTABLE_GAIN = 0.15;

  /**
   * Faster links help nearly every run, so for the order their gain counts as this at most. They
   * come first only where nothing else wastes as much.
   */
  private static final double MOST_GAIN_OF_LINKS = 0.35;

  /** Links that are less than this many times as fast as the tightest would soon take its place. */
  private static final double NEARLY_AS_TIGHT = 1.5;

  private static final Set<Obstacle> ALWAYS_NAMED =
      EnumSet.of(Obstacle.STALL_BY_ROUNDING, Obstacle.STALL_BY_POLICY, Obstacle.STARVATION);

  private final Scenario scenario;
  private final RunResult result;
  private final RouteSpans times;

  /** For each obstacle, the ebits a step that easing it should gain each pair. */
  private final Map<Obstacle, Map<Integer, Double>> gains = new EnumMap<>(Obstacle.class);

  LimitSearch(Scenario scenario, RunResult result) {
    this.scenario = scenario;
    this.result = result;
    times = new RouteSpans(scenario);
  }

  /** Takes the pairs that fall short. Those that stall are added to them. */
  List<Limit> limits(List<Integer> shortPairs) {
    LinkLimitText linkText = new LinkLimitText(times);
    List<Overload> overloaded = shortPairs.isEmpty() ? List.of() : overloadedLinks();
    // Results of the first release do not say what became of each link's ebits.
    if (result.links().isEmpty()) {
      return overloaded.isEmpty() ? List.of() : List.of(linkText.overloaded(overloaded, List.of()));
    }
    Stalls evidence = new Stalls(times, result);
    List<Stall> stalls = evidence.all();
    if (shortPairs.isEmpty() && stalls.isEmpty()) {
      return List.of();
    }
    RouteUse use = evidence.use();
    addGains(evidence, stalls, shortPairs);
    LimitText text = new LimitText(scenario, result, evidence);
    double throughput = Math.max(result.throughputPerStep(), 1.0 / result.steps());
    ToDoubleFunction<Obstacle> gain =
        obstacle ->
            gainsOf(obstacle).values().stream().mapToDouble(each -> each).sum() / throughput;
    return Stream.of(Obstacle.values())
        .filter(
            obstacle ->
                gain.applyAsDouble(obstacle) >= NOTABLE_GAIN
                    || (ALWAYS_NAMED.contains(obstacle) && gains.containsKey(obstacle))
                    || (obstacle == Obstacle.LINK && !overloaded.isEmpty()))
        .sorted(
            Comparator.comparingDouble(
                obstacle ->
                    -Math.min(
                        gain.applyAsDouble(obstacle),
                        obstacle == Obstacle.LINK ? MOST_GAIN_OF_LINKS : Double.POSITIVE_INFINITY)))
        .map(
            obstacle ->
                obstacle == Obstacle.LINK
                    ? linkText.of(overloaded, tightLinks(use), use)
                    : text.of(obstacle, pairsOf(obstacle)))
        .toList();
  }

  private void addGains(Stalls evidence, List<Stall> found, List<Integer> shortPairs) {
    RouteUse use = evidence.use();
    Map<Integer, Stall> stalls = new TreeMap<>();
    found.forEach(stall -> stalls.put(stall.pair(), stall));
    Set<Integer> wanting = new TreeSet<>(shortPairs);
    wanting.addAll(stalls.keySet());
    Set<Integer> ofServedPairs =
        IntStream.range(0, result.pairs().size())
            .filter(pair -> !wanting.contains(pair))
            .boxed()
            .flatMap(pair -> scenario.demands().get(pair).routes().stream())
            .flatMapToInt(times.network()::linkIndicesOf)
            .boxed()
            .collect(Collectors.toSet());
    for (int pair : wanting) {
      PairGains guess = new PairGains(scenario, result, evidence, pair);
      int tightest = use.tightestLink(pair);
      Stall stall = stalls.get(pair);
      RunResult.Pair served = result.pairs().get(pair);
      double unserved =
          Double.isNaN(served.demandPerStep())
              ? Double.POSITIVE_INFINITY
              : Math.max(0, served.demandPerStep() - served.throughputPerStep());
      (stall == null ? guess.factors(ofServedPairs.contains(tightest)) : guess.factors(stall))
          .forEach(
              (obstacle, factor) ->
                  gains
                      .computeIfAbsent(obstacle, unused -> new TreeMap<>())
                      .put(pair, Math.min(unserved, (factor - 1) * use.delivered(pair))));
    }
  }

  /** The links with which the fluid program cannot serve the pairs that are not saturated. */
  private List<Overload> overloadedLinks() {
    double[] demands =
        IntStream.range(0, result.pairs().size())
            .mapToDouble(
                pair ->
                    result.pairs().get(pair).demandPerStep()
                        * FluidBound.askingShare(scenario, pair))
            .map(demand -> Double.isNaN(demand) ? 0 : demand)
            .toArray();
    return Arrays.stream(demands).sum() == 0
        ? List.of()
        : new LinkOverloads(scenario)
            .of(demands, link -> shareOfMean(scenario.network().links().get(link)));
  }

  /** The fluid program has a link's mean factor already. */
  private double shareOfMean(Link link) {
    double mean = link.meanFactor(scenario.steps());
    return mean == 0 ? 0 : times.upShare(link) / mean;
  }

  private List<Integer> tightLinks(RouteUse use) {
    return pairsOf(Obstacle.LINK).stream()
        .flatMap(pair -> use.tightLinks(pair, NEARLY_AS_TIGHT).stream())
        .distinct()
        .toList();
  }

  /** The pairs that an obstacle concerns, the one that would gain most first. */
  private List<Integer> pairsOf(Obstacle obstacle) {
    Map<Integer, Double> byPair = gainsOf(obstacle);
    double most = byPair.values().stream().max(Double::compare).orElse(0.0);
    return byPair.entrySet().stream()
        .filter(entry -> entry.getValue() >= most / 10 || ALWAYS_NAMED.contains(obstacle))
        .sorted(Map.Entry.<Integer, Double>comparingByValue().reversed())
        .map(Map.Entry::getKey)
        .toList();
  }

  private Map<Integer, Double> gainsOf(Obstacle obstacle) {
    return gains.getOrDefault(obstacle, Map.of());
  }
}
