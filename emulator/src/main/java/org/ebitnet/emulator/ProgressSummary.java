package org.ebitnet.emulator;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.ebitnet.agent.measure.StockSamples;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.wire.Frequencies;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.PairState;
import org.ebitnet.protocol.wire.Samples;

/**
 * Works out whether each pair was still being served at the end of a run, and what lay in the
 * memories while it waited. A set of {@link StockSamples samples} is a long with a bit for each.
 */
final class ProgressSummary {
  /** A silence in which a sound policy would deliver this many ebits is no bad luck. */
  private static final int MISSED_DELIVERIES = 20;

  /** Nor is one that would be this unlikely at the pair's own pace. */
  private static final double LEAST_CHANCE = 1e-6;

  /** Service may come in bursts, so a silence must also be this many times the longest so far. */
  private static final int LONGEST_GAPS = 4;

  /** The same, where the pair was served too seldom to show a pace. */
  private static final int LONGEST_GAPS_WITHOUT_PACE = 20;

  /** The same, for the part of the silence in which no link had a free qubit. */
  private static final int LONGEST_GAPS_WHEN_FULL = 2;

  /** And it must be this many times as long as news takes. */
  private static final int NEWS_TIMES = 10;

  private final FinalState end;
  private final Scenario scenario;
  private final SwapGraph graph;
  private final RouteSpans times;
  private final FullMemories memories;

  /** The mean age of the statuses from farthest away. */
  private final double statusSteps;

  /** For each switch, by far end, the samples in which it had ebits of that queue. */
  private final Map<Integer, Map<Integer, Long>> stocked = new TreeMap<>();

  ProgressSummary(FinalState end) {
    this.end = end;
    statusSteps =
        end
            .last()
            .getStatesOrDefault(Address.CHANNEL, MachineState.getDefaultInstance())
            .getChannel()
            .getAudit()
            .getAgesList()
            .stream()
            .mapToDouble(ages -> (double) ages.getAgeSum() / Math.max(1, ages.getSamples()))
            .max()
            .orElse(0);
    scenario = end.context().scenario();
    graph = end.context().graph();
    times = new RouteSpans(scenario);
    memories = new FullMemories(end, this::wantingSince);
    for (int node : graph.switches()) {
      Samples samples = end.switchAt(node).getSamples();
      Map<Integer, Long> byFarEnd = new TreeMap<>();
      for (int entry = 0; entry < samples.getQueuesCount(); entry++) {
        byFarEnd.put(
            graph.queue(samples.getQueues(entry)).otherEnd(node), samples.getStocked(entry));
      }
      stocked.put(node, byFarEnd);
    }
  }

  RouteSpans times() {
    return times;
  }

  /** Whether a pair has demand, and went unserved to the end for longer than chance explains. */
  boolean stalled(int pair) {
    return wants(pair) && demand(pair).routes().stream().anyMatch(route -> stalledOn(pair, route));
  }

  /**
   * Requests that expired leave nothing waiting, and neither does a saturated pair once it has
   * stopped asking.
   */
  private boolean wants(int pair) {
    PairState state = end.pair(pair);
    return (end.context().model().saturated(pair) && state.getWanting())
        || state.getWaiting() > 0
        || (state.getUnservedSteps() > 0 && state.getWanting());
  }

  /** A pair that waits for nothing may free qubits with its next demand, if it ever has one. */
  private int wantingSince(int pair) {
    if (wants(pair)) {
      return unservedSince(pair);
    }
    return demand(pair).traffic().rateHz() == 0 ? 0 : scenario.steps();
  }

  /** The step from which a pair with demand has gone unserved. */
  int unservedSince(int pair) {
    PairState state = end.pair(pair);
    Frequencies waiting = state.getWaitingSince();
    if (state.getUnservedSteps() > 0 || waiting.getValuesCount() == 0) {
      return Math.max(state.getLastServedStep(), demand(pair).rules().arriving().from());
    }
    return Math.max(state.getLastServedStep(), (int) waiting.getValues(0));
  }

  /**
   * The share of the time since then in which it had demand, which is less than all if requests
   * expired.
   */
  private double wantingShare(int pair) {
    PairState state = end.pair(pair);
    return state.getUnservedSteps() == 0
        ? 1
        : Math.min(
            1,
            (double) state.getUnservedSteps()
                / Math.max(1, scenario.steps() - unservedSince(pair)));
  }

  /** The samples in which a pair wanted an ebit. */
  long wanting(int pair) {
    Samples samples = end.switchAt(end.context().measuringEnd(pair)).getSamples();
    int entry = samples.getPairsList().indexOf(pair);
    return entry < 0 ? 0 : samples.getWanting(entry);
  }

  /** Those of them in which swaps could have made it one, from ebits that both their ends knew. */
  long joinable(int pair) {
    long joinable = 0;
    for (List<Integer> route : demand(pair).routes()) {
      Map<Integer, Long> reached = new HashMap<>(Map.of(route.get(0), wanting(pair)));
      Set<Integer> ahead = new HashSet<>(route);
      for (int node : route) {
        ahead.remove(node);
        long here = reached.getOrDefault(node, 0L);
        stockedAt(node)
            .forEach(
                (farEnd, samples) -> {
                  if (ahead.contains(farEnd)) {
                    long both = samples & stockedAt(farEnd).getOrDefault(node, 0L);
                    reached.merge(farEnd, here & both, (some, more) -> some | more);
                  }
                });
      }
      joinable |= reached.getOrDefault(route.get(route.size() - 1), 0L);
    }
    return joinable;
  }

  /** By far end, the samples in which a switch had ebits of that queue. */
  Map<Integer, Long> stockedAt(int node) {
    return stocked.getOrDefault(node, Map.of());
  }

  static double share(long samples) {
    return (double) Long.bitCount(samples) / StockSamples.COUNT;
  }

  /** The samples from a step on. */
  long since(int step) {
    double passed = (double) (step - scenario.warmup()) / (scenario.steps() - scenario.warmup());
    int first = (int) Math.max(0, Math.ceil(passed * StockSamples.COUNT));
    return -1L << Math.min(first, StockSamples.COUNT - 1);
  }

  private boolean stalledOn(int pair, List<Integer> route) {
    PairState state = end.pair(pair);
    double silence =
        wantingShare(pair) * times.workingSteps(route, unservedSince(pair), scenario.steps());
    double news =
        statusSteps
            + 2 * times.heraldSteps(route)
            + (route.size() - 1.0)
                * route.stream().mapToInt(end.context().model()::decisionSteps).max().orElseThrow();
    if (silence < NEWS_TIMES * (news + 1)) {
      return false;
    }
    int gapEnd = state.getLongestGapEnd();
    double longestGap = times.workingSteps(route, gapEnd - state.getLongestGap(), gapEnd);
    double before = 1.0 + times.workingSteps(route, 0, state.getLastServedStep());
    double chance = StrictMath.pow(before / (before + silence), (double) state.getServed());
    if (chance < LEAST_CHANCE && silence > LONGEST_GAPS * (longestGap + 1)) {
      return true;
    }
    // A user's policy may be biding its time, as it may have before.
    double usualPause =
        PolicyCatalog.builtIn().names().contains(end.context().policy().name()) ? 0 : longestGap;
    if (deadlocked(
        pair, route, Math.max(NEWS_TIMES * (news + 1), LONGEST_GAPS_WHEN_FULL * usualPause))) {
      return true;
    }
    // Where ebits are given up before their news is in, waiting for luck is no use. No policy is
    // done before a herald has crossed the route, and many need all the news.
    double usable = times.usableSteps(demand(pair), route);
    boolean hopeless = state.getServed() == 0 && usable < news;
    if (state.getServed() == 0 && route.size() > 2 && usable < times.heraldSteps(route)) {
      return times
          .network()
          .linksOf(route)
          .allMatch(link -> times.network().ebitsPerStep(link) * silence >= MISSED_DELIVERIES);
    }
    double expected =
        silence
            * times.modestDeliveries(
                demand(pair),
                route,
                hopeless ? Double.POSITIVE_INFINITY : usable - Math.min(usable, news / 2));
    return silence > LONGEST_GAPS_WITHOUT_PACE * longestGap
        && (expected >= MISSED_DELIVERIES || leftUnjoined(pair));
  }

  /**
   * Whether a pair has waited for some steps beside full memories, which nothing is about to free.
   */
  private boolean deadlocked(int pair, List<Integer> route, double leastSteps) {
    int since = memories.since(route.get(0));
    double keptSteps = Math.min(times.lifetimeSteps(route), times.usableSteps(demand(pair), route));
    return times.workingSteps(route, since, scenario.steps()) >= leastSteps
        && keptSteps > scenario.steps();
  }

  /** Whether a pair could have been served in nearly every sample of its silence. */
  private boolean leftUnjoined(int pair) {
    long silent = since(unservedSince(pair));
    return share(silent) >= 0.5
        && scenario.staleness().outages().isEmpty()
        && share(joinable(pair) & silent) >= 0.75 * share(silent);
  }

  private Demand demand(int pair) {
    return scenario.demands().get(pair);
  }
}
