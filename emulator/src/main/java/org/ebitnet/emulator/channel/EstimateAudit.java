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

  /** The audited items that the group estimates, and the senders at their ends that it reads. */
  private final int[] audited;

  private final int[] senders;

  // Each has an entry for each of those items. The ages are those not yet added to the totals.
  private final int[] estimators;
  private final long[] ageSums;
  private final int[] maxAges;
  private long measuredSteps;

  EstimateAudit(AuditScope scope, ReceiverGroup group, List<Status> heard) {
    this.scope = scope;
    this.group = group;
    audited = scope.estimatedBy(group);
    int[] nodes =
        Arrays.stream(scope.endsOf(audited))
            .filter(node -> group.delayFrom(node) != ReceiverGroup.NEVER)
            .toArray();
    senders = Arrays.stream(nodes).map(scope.schedule::senderAt).toArray();
    board =
        new StatusBoard(
            scope.context.model(),
            group.subscribed,
            heard.stream()
                .filter(status -> Arrays.binarySearch(nodes, status.getNode()) >= 0)
                .toList());
    estimates = new Hearsay(scope.context, board, group.unheard, group.subscribed);
    estimators =
        Arrays.stream(audited).map(item -> group.estimatorsOf(scope.items.ends(item))).toArray();
    ageSums = new long[estimators.length];
    maxAges = new int[estimators.length];
  }

  boolean isEmpty() {
    return audited.length == 0;
  }

  void hear(int step) {
    board.hear(group.arrivals(step, scope.inFlight, senders).build());
  }

  void measure(int step, long[] truth, boolean afterWarmup) {
    Items items = scope.items;
    measuredSteps += afterWarmup ? 1 : 0;
    for (int i = 0; i < estimators.length; i++) {
      int item = audited[i];
      int queue = items.queueOf(item);
      boolean link = items.isLink(item);
      if (estimates.hearsOf(queue)) {
        int age =
            group.decisionSteps
                + step
                - (link ? board.ebitStep(queue) : board.demandStep(items.pairOf(item)));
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
      int[] distances = scope.distances(group, decider, audited);
      for (int i = 0; i < estimators.length; i++) {
        int item = audited[i];
        if (!scope.items.ends(item).hasEnd(decider)
            && estimates.hearsOf(scope.items.queueOf(item))) {
          AuditTotals.Ages ages = scope.totals.at(distances[i]);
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
