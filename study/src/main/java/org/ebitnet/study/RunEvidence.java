package org.ebitnet.study;

import static org.ebitnet.emulator.warning.QuantityText.number;
import static org.ebitnet.emulator.warning.QuantityText.time;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.RequestFigures;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.warning.QuantityText;
import org.ebitnet.emulator.warning.ScenarioWarnings;
import org.ebitnet.study.Stability.Verdict;

/**
 * Weighs what a run shows about its stability, and whether it was long enough to show it. Saturated
 * pairs have no backlog, and are left out.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class RunEvidence {
  /** With fewer independent arrivals than this, the tests lose their known error rates. */
  private static final int FEWEST_ARRIVALS = 50;

  /** A run this many times as long halves the margin around capacity that stays unclear. */
  private static final int LONGER = 4;

  /** A queue at exactly its capacity has a mean backlog of about half its chance spread. */
  private static final double BEHIND_SHARE = 0.25;

  /** If more of a pair's requests than this expire or are rejected, its backlog says nothing. */
  private static final double MOST_LOST_SHARE = 0.01;

  private final TimeVariation variation;
  private final RunResult result;
  private final RunScales scales;
  private final BacklogTrend trend;
  private final List<Integer> queued;
  private final double measuredSteps;

  public RunEvidence(RunResult result, RunScales scales) {
    this(result, scales, TimeVariation.NONE);
  }

  public RunEvidence(RunResult result, RunScales scales, TimeVariation variation) {
    this.variation = variation;
    this.result = result;
    this.scales = scales;
    trend = BacklogTrend.of(result).byPeriod(variation.periodSteps());
    queued =
        IntStream.range(0, result.pairs().size())
            .filter(pair -> !Double.isNaN(result.pairs().get(pair).meanBacklog()))
            .boxed()
            .toList();
    measuredSteps = result.steps() - result.warmup();
  }

  public Stability stability() {
    if (queued.isEmpty()) {
      return new Stability(
          Verdict.UNCLEAR, Double.NaN, "every pair is saturated, so there is no backlog", 0);
    }
    if (sum(pair -> pair(pair).demandPerStep() + arrived(pair)) == 0) {
      return settled(Verdict.STABLE, "no pair has any demand");
    }
    Optional<Integer> stalled = queued.stream().filter(this::stalled).findFirst();
    if (stalled.isPresent()) {
      return settled(Verdict.UNSTABLE, "the pair " + name(pair(stalled.get())) + " is stalled");
    }
    Optional<String> hidden =
        losesRequests()
            .or(
                () ->
                    variation
                        .once()
                        .map(change -> change + ", so the backlog's trend says nothing"));
    if (hidden.isPresent()) {
      return settled(Verdict.UNCLEAR, hidden.get());
    }
    Optional<String> tooShort = tooShort();
    if (tooShort.isPresent()) {
      return unclear(tooShort.get(), 0);
    }
    if (trend.grows()) {
      return settled(Verdict.UNSTABLE, "the backlog grows");
    }
    if (!trend.keepsItsLevel(Math.sqrt(sum(this::chanceVariance)))) {
      return unclear("the backlog neither keeps its level nor clearly grows", LONGER);
    }
    return pairBehind()
        .map(pair -> unclear("the pair " + name(pair) + " lags", LONGER))
        .orElseGet(() -> settled(Verdict.STABLE, "the backlog keeps its level"));
  }

  /**
   * A pair whose backlog is as large as if it were at its capacity or above, or that is never
   * served. Busier pairs can hide such a pair in the total.
   */
  public Optional<RunResult.Pair> pairBehind() {
    return queued.stream().filter(this::behind).map(this::pair).findFirst();
  }

  /** Whether the backlog is shown to grow. */
  public boolean backlogGrows() {
    return trend.grows();
  }

  /** A clause on the pair that loses most requests, if that is enough to hide an overload. */
  public Optional<String> losesRequests() {
    return queued.stream()
        .filter(pair -> RequestFigures.lostShare(result, pair) > MOST_LOST_SHARE)
        .max(Comparator.comparingDouble(pair -> RequestFigures.lostShare(result, pair)))
        .map(
            pair ->
                "%s%% of the requests of %s expire or are rejected, which keeps the backlog small whatever the load"
                    .formatted(
                        number(100 * RequestFigures.lostShare(result, pair)), name(pair(pair))));
  }

  private boolean behind(int index) {
    RunResult.Pair pair = pair(index);
    double waitingForNews =
        pair.demandPerStep() * (2 * scales.delaySteps() + variation.darkSteps());
    double usual = scales.dispersions().get(index) + waitingForNews;
    return pair.meanBacklog() > usual + BEHIND_SHARE * Math.sqrt(chanceVariance(index))
        || (pair.served() == 0 && pair.meanBacklog() > 0)
        || stalled(index);
  }

  private boolean stalled(int pair) {
    return Figures.STALLED.of(result, pair) > 0;
  }

  private static String name(RunResult.Pair pair) {
    return String.join("–", pair.pair());
  }

  private Optional<String> tooShort() {
    double arrived = sum(this::arrived);
    double arrivals = arrived == 0 ? 0 : arrived * arrived / sum(this::arrivalVariance);
    if (arrivals < FEWEST_ARRIVALS) {
      return Optional.of(
          arrivals < arrived * 0.9
              ? "the demands came in only about "
                  + number(Math.ceil(arrivals))
                  + " batches or bursts"
              : "only about " + Math.round(arrived) + " demands arrived after the warm-up");
    }
    if (measuredSteps < RunScales.LIFETIMES * scales.memorySteps()) {
      return Optional.of(
          "the run is short beside the memory's life of " + asTime(scales.memorySteps()));
    }
    if (measuredSteps < RunScales.DELAYS * scales.delaySteps()) {
      return Optional.of("the run is short beside the delays of " + asTime(scales.delaySteps()));
    }
    if (measuredSteps < variation.stepsNeeded()) {
      return Optional.of(
          "the run is short beside the cycle of "
              + asTime(variation.stepsNeeded() / TimeVariation.CYCLES)
              + " in which links change");
    }
    return trend.hasEnoughPoints() ? Optional.empty() : Optional.of("too few steps were measured");
  }

  private Stability settled(Verdict verdict, String reason) {
    return new Stability(verdict, trend.slopePerStep(), reason, 0);
  }

  /** Advises a length that meets every need at once, and is at least so many times this one. */
  private Stability unclear(String reason, int times) {
    double demand = sum(pair -> pair(pair).demandPerStep());
    double variance = sum(pair -> pair(pair).demandPerStep() * scales.dispersions().get(pair));
    double forArrivals =
        demand == 0 ? 0 : ScenarioWarnings.ADVISED_EVENTS * variance / (demand * demand);
    double forScales =
        Math.max(
            RunScales.LIFETIMES * scales.memorySteps(), RunScales.DELAYS * scales.delaySteps());
    double measured =
        Math.max(
            Math.max(forArrivals, Math.max(forScales, variation.stepsNeeded())),
            Math.max(Math.max(times, 2) * measuredSteps, BacklogTrend.SPANS));
    // The warm-up is either fixed or a tenth of the run.
    double steps = Math.max(measured + result.warmup(), measured / 0.9);
    double seconds = QuantityText.roundUp(steps * result.stepSeconds());
    return new Stability(
        Verdict.UNCLEAR, trend.slopePerStep(), reason, Math.round(seconds / result.stepSeconds()));
  }

  /** The demands after the warm-up, taking those of the whole run as evenly spread. */
  private double arrived(int pair) {
    return pair(pair).arrived() * measuredSteps / result.steps();
  }

  private double arrivalVariance(int pair) {
    return arrived(pair) * scales.dispersions().get(pair);
  }

  /** The variance of arrivals less service, if service were a Poisson process of the same rate. */
  private double chanceVariance(int pair) {
    return arrivalVariance(pair) + arrived(pair);
  }

  private double sum(IntToDoubleFunction ofPair) {
    return queued.stream().mapToDouble(ofPair::applyAsDouble).sum();
  }

  private RunResult.Pair pair(int pair) {
    return result.pairs().get(pair);
  }

  private String asTime(double steps) {
    return time(steps * result.stepSeconds());
  }
}
