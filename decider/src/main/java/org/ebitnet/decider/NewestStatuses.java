package org.ebitnet.decider;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.ebitnet.model.Queue;
import org.ebitnet.protocol.wire.Status;

/** The newest status from each switch. Immutable, so deciders that hear alike can share one. */
final class NewestStatuses {
  /** The empty network at step 0. */
  private static final Status NOTHING_YET = Status.getDefaultInstance();

  private final Status[] statuses;

  /** By node, and quicker to read than the statuses: the step of each. */
  private final int[] steps;

  private NewestStatuses(Status[] statuses, int[] steps) {
    this.statuses = statuses;
    this.steps = steps;
  }

  static NewestStatuses nothingYet(int nodes) {
    Status[] statuses = new Status[nodes];
    Arrays.fill(statuses, NOTHING_YET);
    return new NewestStatuses(statuses, new int[nodes]);
  }

  /** With those of some statuses that are not to be left out, and not older than what it holds. */
  NewestStatuses after(List<Status> heard, Predicate<Status> leftOut) {
    if (heard.isEmpty()) {
      return this;
    }
    // The messages lie far apart in memory. A loop that only reads them waits for many at once.
    int[] senders = new int[heard.size()];
    for (int i = 0; i < senders.length; i++) {
      senders[i] = heard.get(i).getNode();
    }
    NewestStatuses next = new NewestStatuses(statuses.clone(), steps.clone());
    for (int i = 0; i < senders.length; i++) {
      Status status = heard.get(i);
      if (status.getStep() >= next.step(senders[i]) && !leftOut.test(status)) {
        next.statuses[senders[i]] = status;
        next.steps[senders[i]] = status.getStep();
      }
    }
    return next;
  }

  Status from(int node) {
    return statuses[node];
  }

  int step(int node) {
    return steps[node];
  }

  /**
   * The end of a queue whose status is newer. Either will do if both are of one step, except in
   * step 0: there an empty one may only stand for a status that has not come yet.
   */
  int newerEnd(Queue queue) {
    int first = steps[queue.first()];
    int second = steps[queue.second()];
    if (first == 0 && second == 0) {
      Status status = statuses[queue.first()];
      return status.getQueuesCount() + status.getPairsCount() > 0 ? queue.first() : queue.second();
    }
    return first > second ? queue.first() : queue.second();
  }

  /** Whether both ends of a queue have reported on the same step, and that is not step 0. */
  boolean bothEndsReport(Queue queue) {
    return steps[queue.first()] == steps[queue.second()] && steps[queue.first()] > 0;
  }

  List<Status> held() {
    return Arrays.stream(statuses).filter(status -> !status.equals(NOTHING_YET)).toList();
  }

  /** Whether another holds the same objects. Comparing contents would cost what sharing saves. */
  @SuppressWarnings("ReferenceEquality")
  boolean identicalTo(NewestStatuses other) {
    for (int node = 0; other != this && node < statuses.length; node++) {
      if (statuses[node] != other.statuses[node]) {
        return false;
      }
    }
    return true;
  }
}
