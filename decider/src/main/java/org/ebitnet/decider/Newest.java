package org.ebitnet.decider;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.ebitnet.model.Queue;
import org.ebitnet.protocol.wire.Status;

/** The newest status from each switch. Immutable, so deciders that hear alike can share one. */
final class Newest {
  /** The empty network at step 0. */
  private static final Status NOTHING_YET = Status.getDefaultInstance();

  private final Status[] statuses;

  /** By node: twice the status's step, and one more if it reports anything. */
  private final long[] standing;

  private Newest(Status[] statuses, long[] standing) {
    this.statuses = statuses;
    this.standing = standing;
  }

  static Newest nothingYet(int nodes) {
    Status[] statuses = new Status[nodes];
    Arrays.fill(statuses, NOTHING_YET);
    return new Newest(statuses, new long[nodes]);
  }

  /** With those of some statuses that are not to be left out, and not older than what it holds. */
  Newest after(List<Status> heard, Predicate<Status> leftOut) {
    Newest next = heard.isEmpty() ? this : new Newest(statuses.clone(), standing.clone());
    for (int i = 0; i < heard.size(); i++) {
      Status status = heard.get(i);
      if (status.getStep() >= next.step(status.getNode()) && !leftOut.test(status)) {
        next.statuses[status.getNode()] = status;
        next.standing[status.getNode()] =
            2L * status.getStep()
                + Integer.signum(status.getQueuesCount() + status.getPairsCount());
      }
    }
    return next;
  }

  Status from(int node) {
    return statuses[node];
  }

  int step(int node) {
    return (int) (standing[node] >> 1);
  }

  /** Real statuses of one step agree, but a real one of step 0 beats the assumed empty network. */
  int newerEnd(Queue queue) {
    return standing[queue.first()] > (standing[queue.second()] & ~1L)
        ? queue.first()
        : queue.second();
  }

  List<Status> held() {
    return Arrays.stream(statuses).filter(status -> !status.equals(NOTHING_YET)).toList();
  }

  /** Whether another holds the same objects. Comparing contents would cost what sharing saves. */
  @SuppressWarnings("ReferenceEquality")
  boolean identicalTo(Newest other) {
    for (int node = 0; other != this && node < statuses.length; node++) {
      if (statuses[node] != other.statuses[node]) {
        return false;
      }
    }
    return true;
  }
}
