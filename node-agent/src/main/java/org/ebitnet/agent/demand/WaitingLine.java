package org.ebitnet.agent.demand;

import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.ebitnet.model.RequestRules;
import org.ebitnet.model.Window;
import org.ebitnet.policy.View;
import org.ebitnet.policy.WaitingRequest;
import org.ebitnet.protocol.wire.Frequencies;
import org.ebitnet.protocol.wire.PairState;
import org.jspecify.annotations.Nullable;

/** The requests that wait at one end of a pair. A delivery goes to the oldest. */
final class WaitingLine {
  /** So many requests that arrived in a step, or so many ebits that were delivered in it. */
  private static final class Cohort {
    final int step;
    long count;

    Cohort(int step, long count) {
      this.step = step;
      this.count = count;
    }
  }

  private final int batch;
  private final RequestRules rules;

  /** Null at the end that does not measure the pair. */
  private final @Nullable ServiceRecord record;

  private final Deque<Cohort> cohorts = new ArrayDeque<>(0);
  private long requests;

  /** The ebits that the oldest request has, and with a window the steps of their deliveries. */
  private int oldestHas;

  private final Deque<Cohort> deliveries = new ArrayDeque<>(0);

  WaitingLine(int batch, RequestRules rules, @Nullable ServiceRecord record, PairState state) {
    this.batch = batch;
    this.rules = rules;
    this.record = record;
    Frequencies since = state.getWaitingSince();
    for (int i = 0; i < since.getValuesCount(); i++) {
      long whole = (since.getCounts(i) + batch - 1) / batch;
      oldestHas += (int) (whole * batch - since.getCounts(i));
      add((int) since.getValues(i), whole);
    }
    Frequencies had = state.getOldestHas();
    for (int i = 0; i < had.getValuesCount(); i++) {
      deliveries.add(new Cohort((int) had.getValues(i), had.getCounts(i)));
    }
  }

  /** The demands that wait. */
  long lacking() {
    return requests * batch - oldestHas;
  }

  /** Takes the demands of a step, and says how many of them are rejected. */
  long arrive(int step, long demands) {
    long arrived = demands / batch;
    long admitted =
        rules.maxWaiting() == RequestRules.UNLIMITED
            ? arrived
            : Math.min(arrived, rules.maxWaiting() - requests);
    add(step, admitted);
    if (record != null) {
      record.arrived(step, arrived, arrived - admitted);
    }
    return (arrived - admitted) * batch;
  }

  /** Takes no more ebits than are lacking. */
  void serve(int step, long ebits) {
    for (long left = ebits; left > 0; ) {
      Cohort oldest = cohorts.getFirst();
      long taken = Math.min(left, oldest.count * batch - oldestHas);
      long completed = (oldestHas + taken) / batch;
      oldestHas += (int) (taken - completed * batch);
      if (record != null) {
        record.served(step, oldest.step, taken, completed);
      }
      if (completed > 0) {
        deliveries.clear();
      }
      if (oldestHas > 0 && rules.windowSteps() != RequestRules.UNLIMITED) {
        deliveries.add(new Cohort(step, Math.min(taken, oldestHas)));
      }
      left -= taken;
      requests -= completed;
      oldest.count -= completed;
      if (oldest.count == 0) {
        cohorts.removeFirst();
      }
    }
  }

  /** Lets the deliveries lapse whose window ends with this step, and says how many they are. */
  long lapse(int step) {
    long lapsed = 0;
    while (nextLapse() <= step) {
      lapsed += deliveries.removeFirst().count;
    }
    oldestHas -= (int) lapsed;
    if (record != null) {
      record.lapsed(lapsed);
    }
    return lapsed;
  }

  /**
   * Lets the requests expire whose deadline ends with this step, and says how many demands they
   * lacked.
   */
  long expire(int step) {
    long before = lacking();
    while (nextExpiry() <= step) {
      Cohort oldest = cohorts.removeFirst();
      if (record != null) {
        record.expired(step, oldest.step, oldest.count, oldest.count * batch - oldestHas);
      }
      requests -= oldest.count;
      oldestHas = 0;
      deliveries.clear();
    }
    return before - lacking();
  }

  /** The first step at whose end something lapses or expires, unless more is delivered. */
  int nextTimeout() {
    return (int) Math.min(Window.FOREVER, Math.min(nextLapse(), nextExpiry()));
  }

  /**
   * As {@link View#requests}. A step may bring a million, so each is made only when it is asked
   * for.
   */
  List<WaitingRequest> inStep(int step) {
    int[] steps = cohorts.stream().mapToInt(cohort -> cohort.step).toArray();
    long[] ends = cohorts.stream().mapToLong(cohort -> cohort.count).toArray();
    for (int i = 1; i < ends.length; i++) {
      ends[i] += ends[i - 1];
    }
    int size = (int) Math.min(requests, Integer.MAX_VALUE);
    int oldestLacks = batch - oldestHas;
    return new AbstractList<>() {
      @Override
      public WaitingRequest get(int index) {
        int found = Arrays.binarySearch(ends, Objects.checkIndex(index, size) + 1L);
        int age = step - steps[found >= 0 ? found : -found - 1];
        int deadline = rules.deadlineSteps();
        return new WaitingRequest(
            age,
            index == 0 ? oldestLacks : batch,
            deadline == RequestRules.UNLIMITED ? deadline : deadline - age);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  void save(PairState.Builder state) {
    long has = oldestHas;
    for (Cohort cohort : cohorts) {
      state.getWaitingSinceBuilder().addValues(cohort.step).addCounts(cohort.count * batch - has);
      has = 0;
    }
    deliveries.forEach(
        ebits -> state.getOldestHasBuilder().addValues(ebits.step).addCounts(ebits.count));
  }

  private void add(int step, long count) {
    if (count > 0) {
      cohorts.add(new Cohort(step, count));
      requests += count;
    }
  }

  private long nextLapse() {
    return deliveries.isEmpty()
        ? Long.MAX_VALUE
        : (long) deliveries.getFirst().step + rules.windowSteps();
  }

  private long nextExpiry() {
    return cohorts.isEmpty()
        ? Long.MAX_VALUE
        : (long) cohorts.getFirst().step + rules.deadlineSteps();
  }
}
