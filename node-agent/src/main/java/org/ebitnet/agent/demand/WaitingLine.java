package org.ebitnet.agent.demand;

import java.util.ArrayDeque;
import java.util.Deque;
import org.ebitnet.agent.measure.FrequencyTable;
import org.ebitnet.protocol.wire.Frequencies;
import org.ebitnet.protocol.wire.PairState;

/** Measures one pair's backlog and waits. Demands are served oldest first. */
final class WaitingLine {
  /** The demands of one step that still wait. */
  private static final class Cohort {
    final int step;
    long count;

    Cohort(int step, long count) {
      this.step = step;
      this.count = count;
    }
  }

  private final int warmup;
  private final Deque<Cohort> cohorts = new ArrayDeque<>();
  private final FrequencyTable waits;
  private long arrived;
  private long served;
  private double backlogSum;
  private double waitSum;
  private long longestWait;

  // These three are explained in PairState.
  private int lastServedStep;
  private int longestGap;
  private int longestGapEnd;

  WaitingLine(int warmup, PairState state) {
    this.warmup = warmup;
    Frequencies since = state.getWaitingSince();
    for (int i = 0; i < since.getValuesCount(); i++) {
      cohorts.add(new Cohort((int) since.getValues(i), since.getCounts(i)));
    }
    waits = new FrequencyTable(state.getWaits());
    arrived = state.getArrived();
    served = state.getServed();
    backlogSum = state.getBacklogSum();
    waitSum = state.getWaitSum();
    longestWait = state.getLongestWait();
    lastServedStep = state.getLastServedStep();
    longestGap = state.getLongestGap();
    longestGapEnd = state.getLongestGapEnd();
  }

  void sampleBacklog(int step, int times) {
    if (step >= warmup) {
      backlogSum += (double) (arrived - served) * times;
    }
  }

  void arrive(int step, long count) {
    if (count > 0) {
      cohorts.add(new Cohort(step, count));
      arrived += count;
    }
  }

  /** Serves a pair that has been wanting ebits all along. */
  void serveSaturated(int step, long count) {
    if (count > 0) {
      noteService(step, 0);
      arrive(step, count);
      serve(step, count);
    }
  }

  void serve(int step, long count) {
    if (count > 0) {
      noteService(step, cohorts.getFirst().step);
    }
    served += count;
    for (long left = count; left > 0; ) {
      Cohort oldest = cohorts.getFirst();
      long taken = Math.min(left, oldest.count);
      int wait = step - oldest.step;
      longestWait = Math.max(longestWait, wait);
      if (step >= warmup) {
        waits.add(wait, taken);
        waitSum += (double) wait * taken;
      }
      left -= taken;
      oldest.count -= taken;
      if (oldest.count == 0) {
        cohorts.removeFirst();
      }
    }
  }

  private void noteService(int step, int wantedSince) {
    int gap = step - Math.max(lastServedStep, wantedSince);
    if (gap > longestGap) {
      longestGap = gap;
      longestGapEnd = step;
    }
    lastServedStep = step;
  }

  void save(PairState.Builder state) {
    state
        .setArrived(arrived)
        .setServed(served)
        .setBacklogSum(backlogSum)
        .setWaitSum(waitSum)
        .setLongestWait(longestWait)
        .setLastServedStep(lastServedStep)
        .setLongestGap(longestGap)
        .setLongestGapEnd(longestGapEnd)
        .setWaits(waits.state());
    cohorts.forEach(
        cohort -> state.getWaitingSinceBuilder().addValues(cohort.step).addCounts(cohort.count));
  }
}
