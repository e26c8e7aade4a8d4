package org.ebitnet.decider;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ebitnet.model.Queue;
import org.ebitnet.protocol.wire.Status;

/** The newest status from each switch. Immutable, so deciders that hear alike can share one. */
final class NewestStatuses {
  /** The empty network at step 0. */
  private static final Status NOTHING_YET = Status.getDefaultInstance();

  /** Makes that older than a real status of step 0. */
  private static final int NO_STEP = -1;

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
    int[] steps = new int[nodes];
    Arrays.fill(steps, NO_STEP);
    return new NewestStatuses(statuses, steps);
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
      if (status.getStep() >= next.steps[senders[i]] && !leftOut.test(status)) {
        next.statuses[senders[i]] = status;
        next.steps[senders[i]] = status.getStep();
      }
    }
    return next;
  }

  Status from(int node) {
    return statuses[node];
  }

  /** The step that {@link #from} describes. */
  int step(int node) {
    return Math.max(0, steps[node]);
  }

  /** The step of the newer news of a queue. */
  int step(Queue queue) {
    return step(newerEnd(queue));
  }

  /** One end of a queue whose status is no older than the other's. */
  int newerEnd(Queue queue) {
    return steps[queue.first()] > steps[queue.second()] ? queue.first() : queue.second();
  }

  /** Which report counts for the queue between two nodes. */
  CountedReport counted(int first, int second, boolean reportsBeliefs) {
    return CountedReport.of(steps[first], steps[second], reportsBeliefs);
  }

  List<Status> held() {
    return IntStream.range(0, steps.length)
        .filter(node -> steps[node] != NO_STEP)
        .mapToObj(this::from)
        .toList();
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
