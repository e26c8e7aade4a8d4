package org.ebitnet.emulator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.ebitnet.agent.Histograms;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Scenario;
import org.ebitnet.protocol.wire.Frequencies;
import org.ebitnet.protocol.wire.PairState;
import org.ebitnet.protocol.wire.RequestCounts;

/**
 * What became of the requests of one pair, or of several. Every figure is NaN if none of them has
 * requests.
 *
 * @param waiting the requests that still wait
 * @param goodEbits those of the requests that were completed after the warm-up
 */
record RequestSummary(
    Scenario scenario, boolean applies, RequestCounts counts, long waiting, long goodEbits) {
  static RequestSummary of(Scenario scenario, int pair, PairState state) {
    Demand demand = scenario.demands().get(pair);
    if (!demand.hasRequests()) {
      return new RequestSummary(scenario, false, state.getRequests(), 0, count(state.getWaits()));
    }
    RequestCounts counts = state.getRequests();
    RequestCounts.Tally all = counts.getAll();
    long waiting = (Math.max(0, state.getWaiting()) + demand.batch() - 1) / demand.batch();
    LedgerSummary.require(
        all.getArrived() == all.getCompleted() + all.getExpired() + all.getRejected() + waiting,
        "requests are not conserved");
    return new RequestSummary(
        scenario, true, counts, waiting, demand.batch() * count(counts.getCompletionSteps()));
  }

  static RequestSummary together(Scenario scenario, List<RequestSummary> pairs) {
    RequestCounts.Builder sum = RequestCounts.newBuilder();
    Map<Long, Long> completions = new TreeMap<>();
    for (RequestSummary pair : pairs) {
      RequestCounts counts = pair.counts;
      add(sum.getAllBuilder(), counts.getAll());
      add(sum.getMeasuredBuilder(), counts.getMeasured());
      sum.setCompletionSum(sum.getCompletionSum() + counts.getCompletionSum())
          .setLapsed(sum.getLapsed() + counts.getLapsed())
          .setWithdrawn(sum.getWithdrawn() + counts.getWithdrawn())
          .setUnclaimed(sum.getUnclaimed() + counts.getUnclaimed());
      Frequencies steps = counts.getCompletionSteps();
      for (int i = 0; i < steps.getValuesCount(); i++) {
        completions.merge(steps.getValues(i), steps.getCounts(i), Long::sum);
      }
    }
    sum.getCompletionStepsBuilder()
        .addAllValues(completions.keySet())
        .addAllCounts(completions.values());
    return new RequestSummary(
        scenario,
        pairs.stream().anyMatch(RequestSummary::applies),
        sum.build(),
        pairs.stream().mapToLong(RequestSummary::waiting).sum(),
        pairs.stream().mapToLong(RequestSummary::goodEbits).sum());
  }

  /** Over the whole run. */
  double total(ToLongFunction<RequestCounts.Tally> counter) {
    return applies ? (double) counter.applyAsLong(counts.getAll()) : Double.NaN;
  }

  double stillWaiting() {
    return applies ? (double) waiting : Double.NaN;
  }

  /** Of those that arrived after the warm-up. */
  double share(ToLongFunction<RequestCounts.Tally> counter) {
    return (double) counter.applyAsLong(counts.getMeasured()) / counts.getMeasured().getArrived();
  }

  double completedHz() {
    return applies ? perSecond(count(counts.getCompletionSteps())) : Double.NaN;
  }

  /** A saturated pair without requests has a use for every ebit. */
  double goodputHz() {
    return perSecond(goodEbits);
  }

  double meanCompletionSeconds() {
    return counts.getCompletionSum()
        / (double) count(counts.getCompletionSteps())
        * scenario.stepSeconds();
  }

  double completionSeconds(int percent) {
    Frequencies steps = counts.getCompletionSteps();
    return steps.getValuesCount() == 0
        ? Double.NaN
        : seconds(Histograms.percentile(steps, percent));
  }

  /** The same for each percentage from 0 to 100; none if no request was completed. */
  List<Double> completionPercentiles() {
    Frequencies steps = counts.getCompletionSteps();
    long total = count(steps);
    List<Double> percentiles = new ArrayList<>();
    long seen = 0;
    for (int i = 0; i < steps.getValuesCount(); i++) {
      seen += steps.getCounts(i);
      if (100 * seen >= total * percentiles.size()) {
        percentiles.addAll(
            Collections.nCopies(
                (int) (100 * seen / total) + 1 - percentiles.size(), seconds(steps.getValues(i))));
      }
    }
    return percentiles;
  }

  private double seconds(long steps) {
    return Decimals.withoutNoise(steps * scenario.stepSeconds());
  }

  private double perSecond(long count) {
    return count / (double) (scenario.steps() - scenario.warmup()) / scenario.stepSeconds();
  }

  private static void add(RequestCounts.Tally.Builder sum, RequestCounts.Tally more) {
    sum.setArrived(sum.getArrived() + more.getArrived())
        .setCompleted(sum.getCompleted() + more.getCompleted())
        .setExpired(sum.getExpired() + more.getExpired())
        .setRejected(sum.getRejected() + more.getRejected());
  }

  private static long count(Frequencies table) {
    long count = 0;
    for (int i = 0; i < table.getCountsCount(); i++) {
      count += table.getCounts(i);
    }
    return count;
  }
}
