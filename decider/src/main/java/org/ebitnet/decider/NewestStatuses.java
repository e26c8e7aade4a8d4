package org.ebitnet.decider;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ebitnet.model.Queue;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Status;
import org.jspecify.annotations.Nullable;

/** The newest status from each switch. Immutable, so deciders that hear alike can share one. */
final class NewestStatuses {
  /** The empty network at step 0. */
  private static final Status NOTHING_YET = Status.getDefaultInstance();

  /** Makes that older than a real status of step 0. */
  private static final int NO_STEP = -1;

  /** The nodes that it subscribes to, in rising order; null for all. */
  private final int @Nullable [] senders;

  /** By place among those. */
  private final Status[] statuses;

  /** Likewise: the step that each describes, which may be later than the one that it names. */
  private final int[] steps;

  private NewestStatuses(int @Nullable [] senders, Status[] statuses, int[] steps) {
    this.senders = senders;
    this.statuses = statuses;
    this.steps = steps;
  }

  static NewestStatuses nothingYet(int nodes, int @Nullable [] senders) {
    Status[] statuses = new Status[senders == null ? nodes : senders.length];
    Arrays.fill(statuses, NOTHING_YET);
    int[] steps = new int[statuses.length];
    Arrays.fill(steps, NO_STEP);
    return new NewestStatuses(senders, statuses, steps);
  }

  /**
   * With those of a delivery's statuses that are not to be left out, nor older than what it holds.
   */
  NewestStatuses after(Delivery heard, Predicate<Status> leftOut) {
    if (heard.getStatusesCount() == 0) {
      return this;
    }
    // The messages lie far apart in memory. A loop that only reads them waits for many at once.
    int[] places = new int[heard.getStatusesCount()];
    for (int i = 0; i < places.length; i++) {
      places[i] = placeOf(heard.getStatuses(i).getNode());
    }
    NewestStatuses next = new NewestStatuses(senders, statuses.clone(), steps.clone());
    for (int i = 0; i < places.length; i++) {
      Status status = heard.getStatuses(i);
      int step = heard.getStepsCount() == 0 ? status.getStep() : heard.getSteps(i);
      if (places[i] >= 0 && step >= next.steps[places[i]] && !leftOut.test(status)) {
        next.statuses[places[i]] = status;
        next.steps[places[i]] = step;
      }
    }
    return next;
  }

  /** How many nodes it keeps a status of. */
  int size() {
    return statuses.length;
  }

  /** One of those nodes, in rising order. */
  int sender(int place) {
    return senders == null ? place : senders[place];
  }

  Status from(int node) {
    int place = placeOf(node);
    return place < 0 ? NOTHING_YET : statuses[place];
  }

  boolean hasHeard(int node) {
    return stepOrNone(node) != NO_STEP;
  }

  /** The step that {@link #from} describes. */
  int step(int node) {
    return Math.max(0, stepOrNone(node));
  }

  /** The step of the newer news of a queue. */
  int step(Queue queue) {
    return step(newerEnd(queue));
  }

  /** One end of a queue whose status is no older than the other's. */
  int newerEnd(Queue queue) {
    return stepOrNone(queue.first()) > stepOrNone(queue.second()) ? queue.first() : queue.second();
  }

  /** Which report counts for the queue between two nodes. */
  CountedReport counted(int first, int second, boolean reportsBeliefs) {
    return CountedReport.of(stepOrNone(first), stepOrNone(second), reportsBeliefs);
  }

  List<Status> held() {
    return IntStream.range(0, steps.length)
        .filter(place -> steps[place] != NO_STEP)
        .mapToObj(place -> statuses[place].toBuilder().setStep(steps[place]).build())
        .toList();
  }

  /** Whether another holds the same objects. Comparing contents would cost what sharing saves. */
  @SuppressWarnings("ReferenceEquality")
  boolean identicalTo(NewestStatuses other) {
    for (int place = 0; other != this && place < statuses.length; place++) {
      if (statuses[place] != other.statuses[place] || steps[place] != other.steps[place]) {
        return false;
      }
    }
    return true;
  }

  /** Whether some switch says something else in it than in an earlier one of the same decider. */
  boolean differsFrom(NewestStatuses earlier) {
    for (int place = 0; place < statuses.length; place++) {
      if (!StatusBoard.sayTheSame(statuses[place], earlier.statuses[place])) {
        return true;
      }
    }
    return false;
  }

  private int placeOf(int node) {
    return senders == null ? node : Arrays.binarySearch(senders, node);
  }

  private int stepOrNone(int node) {
    int place = placeOf(node);
    return place < 0 ? NO_STEP : steps[place];
  }
}
