package org.ebitnet.emulator.channel;

import java.util.Arrays;
import org.ebitnet.decider.Hearsay;
import org.ebitnet.decider.RunContext;
import org.ebitnet.decider.StatusBoard;
import org.ebitnet.protocol.wire.AudienceState;
import org.ebitnet.protocol.wire.Delivery;

/**
 * Measures the age and error of one group's estimates. It makes the same estimates from the same
 * statuses and compares them with the truth here, so the truth never goes near a policy.
 */
final class EstimateAudit {
  private final Items items;
  private final StatusBoard board;
  private final Hearsay hearsay;

  /** For each item, how many of the deciders have to estimate it. */
  private final int[] estimators;

  private final long[] ageSums;
  private final int[] maxAges;
  private final double[] errorSums;
  private final long[] ageBins = new long[AgeBins.COUNT];
  private long measuredSteps;

  EstimateAudit(RunContext context, Items items, ReceiverGroup group, AudienceState state) {
    this.items = items;
    board = new StatusBoard(context.model(), state.getNewsList());
    hearsay = new Hearsay(context, board, group.unheard);
    estimators = new int[items.count()];
    Arrays.setAll(
        estimators,
        item ->
            group.deciders.length
                - group.count(items.ends(item).first())
                - group.count(items.ends(item).second()));
    ageSums =
        Arrays.copyOf(
            state.getAgeSumsList().stream().mapToLong(Long::longValue).toArray(), items.count());
    maxAges =
        Arrays.copyOf(
            state.getMaxAgesList().stream().mapToInt(Integer::intValue).toArray(), items.count());
    errorSums =
        Arrays.copyOf(
            state.getErrorSumsList().stream().mapToDouble(Double::doubleValue).toArray(),
            items.count());
    for (int bin = 0; bin < state.getAgeBinsCount(); bin++) {
      ageBins[bin] = state.getAgeBins(bin);
    }
    measuredSteps = state.getMeasuredSteps();
  }

  void hear(Delivery delivery) {
    board.hear(delivery.getStatusesList());
  }

  /** Looks at the estimates behind the decisions of one step. */
  void measure(int step, long[] truth, boolean afterWarmup) {
    measuredSteps += afterWarmup ? 1 : 0;
    for (int item = 0; item < estimators.length; item++) {
      if (estimators[item] == 0) {
        continue;
      }
      int queue = items.queueOf(item);
      boolean link = items.isLink(item);
      if (hearsay.hearsOf(queue)) {
        int age = step - (link ? board.ebitStep(queue) : board.demandStep(items.pairOf(item)));
        maxAges[item] = Math.max(maxAges[item], age);
        if (afterWarmup) {
          ageSums[item] += age;
          ageBins[AgeBins.of(age)] += estimators[item];
        }
      }
      if (afterWarmup) {
        double estimate =
            link ? hearsay.ebits(queue, step) : hearsay.demands(items.pairOf(item), step);
        errorSums[item] += Math.abs(estimate - (double) truth[item]);
      }
    }
  }

  AudienceState state(boolean withNews) {
    AudienceState.Builder state = AudienceState.newBuilder().setMeasuredSteps(measuredSteps);
    Arrays.stream(ageSums).forEach(state::addAgeSums);
    Arrays.stream(maxAges).forEach(state::addMaxAges);
    Arrays.stream(errorSums).forEach(state::addErrorSums);
    Arrays.stream(ageBins).forEach(state::addAgeBins);
    return (withNews ? state.addAllNews(board.state()) : state).build();
  }
}
