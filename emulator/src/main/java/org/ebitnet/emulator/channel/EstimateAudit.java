package org.ebitnet.emulator.channel;

import java.util.Arrays;
import java.util.List;
import org.ebitnet.decider.Hearsay;
import org.ebitnet.decider.StatusBoard;
import org.ebitnet.protocol.wire.Status;

/**
 * Measures the age and error of one group's estimates where statuses come irregularly. It makes the
 * same estimates from the same statuses and compares them with the truth here, so the truth never
 * goes near a policy.
 */
final class EstimateAudit {
  private final AuditScope scope;
  private final ReceiverGroup group;
  private final StatusBoard board;
  private final Hearsay estimates;

  // Each has an entry for each audited item. The ages are those not yet added to the totals.
  private final int[] estimators;
  private final long[] ageSums;
  private final int[] maxAges;
  private long measuredSteps;

  EstimateAudit(AuditScope scope, ReceiverGroup group, List<Status> heard) {
    this.scope = scope;
    this.group = group;
    board =
        new StatusBoard(
            scope.context.model(),
            heard.stream()
                .filter(
                    status ->
                        Arrays.binarySearch(
                                scope.senders, scope.schedule.senderAt(status.getNode()))
                            >= 0)
                .toList());
    estimates = new Hearsay(scope.context, board, group.unheard);
    estimators =
        Arrays.stream(scope.audited)
            .map(item -> group.estimatorsOf(scope.items.ends(item)))
            .toArray();
    ageSums = new long[estimators.length];
    maxAges = new int[estimators.length];
  }

  void hear(int step) {
    board.hear(group.arrivals(step, scope.inFlight, scope.senders).getStatusesList());
  }

  void measure(int step, long[] truth, boolean afterWarmup) {
    Items items = scope.items;
    measuredSteps += afterWarmup ? 1 : 0;
    for (int i = 0; i < estimators.length; i++) {
      if (estimators[i] == 0) {
        continue;
      }
      int item = scope.audited[i];
      int queue = items.queueOf(item);
      boolean link = items.isLink(item);
      if (estimates.hearsOf(queue)) {
        int age = step - (link ? board.ebitStep(queue) : board.demandStep(items.pairOf(item)));
        maxAges[i] = Math.max(maxAges[i], age);
        if (afterWarmup) {
          ageSums[i] += age;
          scope.totals.ageBins[AgeBins.of(age)] += estimators[i];
        }
      }
      if (afterWarmup) {
        double estimate =
            link ? estimates.ebits(queue, step) : estimates.demands(items.pairOf(item), step);
        scope.totals.errorSums[item] += estimators[i] * Math.abs(estimate - (double) truth[item]);
      }
    }
  }

  /** The totals go by distance, which differs among the deciders of a group. */
  void addAgesToTotals() {
    for (int decider : group.deciders) {
      int[] hops = scope.reach.hopsFrom(decider);
      for (int i = 0; i < estimators.length; i++) {
        int item = scope.audited[i];
        if (!scope.items.ends(item).hasEnd(decider)
            && estimates.hearsOf(scope.items.queueOf(item))) {
          AuditTotals.Ages ages = scope.totals.at(scope.distance(hops, item));
          ages.sum += ageSums[i];
          ages.samples += measuredSteps;
          ages.max = Math.max(ages.max, maxAges[i]);
        }
      }
    }
    Arrays.fill(ageSums, 0);
    measuredSteps = 0;
  }

  List<Status> news() {
    return board.state();
  }
}
