package org.ebitnet.agent.demand;

import org.ebitnet.agent.measure.FrequencyTable;
import org.ebitnet.protocol.wire.PairState;
import org.ebitnet.protocol.wire.RequestCounts;

/** Measures one pair's backlog and waits, and what became of its requests. */
final class ServiceRecord {
  private final int warmup;
  private final int batch;

  /** Holds every counter that is a single number. */
  private final PairState.Builder counters;

  private final RequestCounts.Builder requests;
  private final RequestCounts.Tally.Builder all;
  private final RequestCounts.Tally.Builder measured;

  private final FrequencyTable waits;
  private final FrequencyTable completions;
  private double backlogSum;

  ServiceRecord(int warmup, int batch, PairState state) {
    this.warmup = warmup;
    this.batch = batch;
    counters =
        PairState.newBuilder()
            .setArrived(state.getArrived())
            .setServed(state.getServed())
            .setWaitSum(state.getWaitSum())
            .setLongestWait(state.getLongestWait())
            .setLastServedStep(state.getLastServedStep())
            .setLongestGap(state.getLongestGap())
            .setLongestGapEnd(state.getLongestGapEnd())
            .setUnservedSteps(state.getUnservedSteps())
            .setUnservedUntil(state.getUnservedUntil());
    requests = state.getRequests().toBuilder();
    all = requests.getAll().toBuilder();
    measured = requests.getMeasured().toBuilder();
    waits = new FrequencyTable(state.getWaits());
    completions = new FrequencyTable(requests.getCompletionSteps());
    backlogSum = state.getBacklogSum();
  }

  void sampleBacklog(int step, long backlog, int times) {
    if (step >= warmup) {
      backlogSum += (double) backlog * times;
    }
  }

  /** Takes numbers of requests. */
  void arrived(int step, long count, long rejected) {
    counters.setArrived(counters.getArrived() + count * batch);
    requests.setWithdrawn(requests.getWithdrawn() + rejected * batch);
    all.setArrived(all.getArrived() + count).setRejected(all.getRejected() + rejected);
    if (step >= warmup) {
      measured
          .setArrived(measured.getArrived() + count)
          .setRejected(measured.getRejected() + rejected);
    }
  }

  /** For ebits that went to the requests of one step, and completed some of them. */
  void served(int step, int arrival, long ebits, long completed) {
    int wait = step - arrival;
    countService(step, arrival, wait, ebits);
    all.setCompleted(all.getCompleted() + completed);
    if (arrival >= warmup) {
      measured.setCompleted(measured.getCompleted() + completed);
    }
    if (step >= warmup && completed > 0) {
      completions.add(wait, completed);
      requests.setCompletionSum(requests.getCompletionSum() + (double) wait * completed);
    }
  }

  /** For a saturated pair without requests, which counts a demand for each ebit. */
  void servedAtOnce(int step, int wantingSince, long ebits) {
    counters.setArrived(counters.getArrived() + ebits);
    countService(step, wantingSince, 0, ebits);
  }

  long completed() {
    return all.getCompleted();
  }

  void lapsed(long ebits) {
    requests.setLapsed(requests.getLapsed() + ebits);
  }

  void unclaimed(long ebits) {
    requests.setUnclaimed(requests.getUnclaimed() + ebits);
  }

  /** For so many requests of one step, which lacked so many ebits. */
  void expired(int step, int arrival, long count, long lacking) {
    counters.setUnservedSteps(stepsUnserved(step, arrival)).setUnservedUntil(step);
    requests.setWithdrawn(requests.getWithdrawn() + lacking);
    all.setExpired(all.getExpired() + count);
    if (arrival >= warmup) {
      measured.setExpired(measured.getExpired() + count);
    }
  }

  void save(PairState.Builder state) {
    state
        .mergeFrom(counters.build())
        .setBacklogSum(backlogSum)
        .setWaits(waits.state())
        .setRequests(
            requests.setAll(all).setMeasured(measured).setCompletionSteps(completions.state()));
  }

  private void countService(int step, int wantingSince, int wait, long ebits) {
    int gap = stepsUnserved(step, wantingSince);
    if (gap > counters.getLongestGap()) {
      counters.setLongestGap(gap).setLongestGapEnd(step);
    }
    counters
        .setLastServedStep(step)
        .setUnservedSteps(0)
        .setServed(counters.getServed() + ebits)
        .setLongestWait(Math.max(counters.getLongestWait(), wait));
    if (step >= warmup) {
      waits.add(wait, ebits);
      counters.setWaitSum(counters.getWaitSum() + (double) wait * ebits);
    }
  }

  /** The steps since the last service in which demand has waited. */
  private int stepsUnserved(int step, int wantingSince) {
    int counted = Math.max(counters.getLastServedStep(), counters.getUnservedUntil());
    return counters.getUnservedSteps() + step - Math.max(counted, wantingSince);
  }
}
