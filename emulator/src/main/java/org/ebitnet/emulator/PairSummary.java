package org.ebitnet.emulator;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ebitnet.agent.Histograms;
import org.ebitnet.agent.demand.DeliveredFidelities;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Werner;
import org.ebitnet.protocol.wire.Frequencies;
import org.ebitnet.protocol.wire.PairState;

/** What one pair was served, from the state of the end that measures it. */
final class PairSummary {
  private final RunContext context;
  private final int pair;
  private final PairState state;

  /** The fidelities delivered after the warm-up: how many ebits fell into each bin. */
  final Map<Long, Long> fidelityBins = new TreeMap<>();

  final double parameterSum;

  PairSummary(RunContext context, int pair, PairState state) {
    this.context = context;
    this.pair = pair;
    this.state = state;
    if (context.followsEbits()) {
      Frequencies bins = state.getFidelities();
      for (int i = 0; i < bins.getValuesCount(); i++) {
        fidelityBins.put(bins.getValues(i), bins.getCounts(i));
      }
      parameterSum = state.getParameterSum();
    } else {
      // Ebits that are only counted are perfect.
      if (served() > 0) {
        fidelityBins.put(DeliveredFidelities.BINS - 1L, served());
      }
      parameterSum = (double) served();
    }
  }

  static List<RunResult.FidelityShare> histogram(Map<Long, Long> bins) {
    double total = (double) count(bins);
    double perUnit = DeliveredFidelities.BINS;
    return bins.entrySet().stream()
        .map(
            bin ->
                new RunResult.FidelityShare(
                    bin.getKey() / perUnit, (bin.getKey() + 1) / perUnit, bin.getValue() / total))
        .toList();
  }

  /** NaN if there is no ebit. */
  static double meanParameter(double parameterSum, Map<Long, Long> bins) {
    return bins.isEmpty() ? Double.NaN : Math.min(1, parameterSum / (double) count(bins));
  }

  /** The mean state of the ebits that some pairs were delivered; NaN if there is none. */
  static Correlations meanState(List<PairSummary> pairs) {
    double ebits = (double) pairs.stream().mapToLong(pair -> count(pair.fidelityBins)).sum();
    double parameter =
        Math.min(1, pairs.stream().mapToDouble(pair -> pair.parameterSum).sum() / ebits);
    double excessX = pairs.stream().mapToDouble(pair -> pair.state.getExcessXSum()).sum() / ebits;
    double excessZ = pairs.stream().mapToDouble(pair -> pair.state.getExcessZSum()).sum() / ebits;
    return new Correlations(
        Math.min(1, parameter + excessX),
        Math.min(1, parameter - excessX - excessZ),
        Math.min(1, parameter + excessZ));
  }

  /** The ebits that were delivered ahead of their demands, and still wait for them. */
  long deliveredAhead() {
    return context.model().saturated(pair) ? 0 : Math.max(0, -state.getWaiting());
  }

  RunResult.Pair result() {
    Scenario scenario = context.scenario();
    Demand demand = scenario.demands().get(pair);
    double measuredSteps = scenario.steps() - scenario.warmup();
    boolean saturated = context.model().saturated(pair);
    boolean waited = !saturated && served() > 0;
    double throughputHz = served() / measuredSteps / scenario.stepSeconds();
    double meanParameter = meanParameter(parameterSum, fidelityBins);
    return new RunResult.Pair(
        List.of(scenario.network().name(demand.first()), scenario.network().name(demand.second())),
        saturated ? Double.NaN : context.model().demandRate(pair),
        saturated ? Double.NaN : state.getBacklogSum() / measuredSteps,
        served() / measuredSteps,
        waited ? state.getWaitSum() / (double) served() : Double.NaN,
        waited ? Histograms.percentile(state.getWaits(), 50) : RunResult.NONE,
        waited ? Histograms.percentile(state.getWaits(), 90) : RunResult.NONE,
        waited ? Histograms.percentile(state.getWaits(), 99) : RunResult.NONE,
        saturated || state.getServed() == 0 ? RunResult.NONE : state.getLongestWait(),
        state.getArrived(),
        state.getServed(),
        Math.max(0, state.getWaiting()),
        throughputHz,
        Werner.fidelity(meanParameter),
        lowestFidelity(),
        fidelityBins.isEmpty() ? 0 : throughputHz * meanState(List.of(this)).secretFraction(),
        histogram(fidelityBins));
  }

  private double lowestFidelity() {
    if (fidelityBins.isEmpty()) {
      return Double.NaN;
    }
    return context.followsEbits() ? Werner.fidelity(state.getLowestParameter()) : 1;
  }

  /** After the warm-up. */
  private long served() {
    return state.getWaits().getCountsList().stream().mapToLong(Long::longValue).sum();
  }

  private static long count(Map<Long, Long> bins) {
    return bins.values().stream().mapToLong(Long::longValue).sum();
  }
}
