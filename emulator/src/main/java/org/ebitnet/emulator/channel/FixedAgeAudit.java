package org.ebitnet.emulator.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ebitnet.decider.CountedReport;
import org.ebitnet.decider.Estimator;
import org.ebitnet.model.Queue;

/**
 * Measures the age and error of estimates where every status arrives after a fixed trip. Deciders
 * whose news of an item has made the same trip have the same estimate, so it is worked out once for
 * them all.
 */
final class FixedAgeAudit {
  /**
   * One way of hearing of an item.
   *
   * @param trip the steps that the newer end's status takes; {@link ReceiverGroup#NEVER} if none
   *     comes
   */
  private record Reception(int trip, CountedReport counted) {}

  /**
   * So many estimates of audited items rest on news of this trip, at the distance of these ages.
   */
  private record AgeCount(int trip, AuditTotals.Ages ages, long estimates) {}

  private final AuditScope scope;
  private final Estimator estimator;

  // For each audited item: its receptions, how many deciders have each, and its last step's error.
  private final Reception[][] receptions;
  private final int[][] deciderCounts;
  private final double[] lastErrors;

  // For each audited item: what its first and its second end have reported.
  private final ReportedCounts[] atFirst;
  private final ReportedCounts[] atSecond;

  private final List<AgeCount> ageCounts = new ArrayList<>();
  private int lastStep;

  FixedAgeAudit(AuditScope scope, List<ReceiverGroup> groups) {
    this.scope = scope;
    estimator = scope.context.estimator();
    receptions = new Reception[scope.audited.length][];
    deciderCounts = new int[scope.audited.length][];
    lastErrors = new double[scope.audited.length];
    atFirst = new ReportedCounts[scope.audited.length];
    atSecond = new ReportedCounts[scope.audited.length];
    for (int i = 0; i < receptions.length; i++) {
      Map<Reception, Integer> counts = new LinkedHashMap<>();
      for (ReceiverGroup group : groups) {
        int estimators = group.estimatorsOf(scope.items.ends(scope.audited[i]));
        if (estimators > 0) {
          counts.merge(reception(group, scope.audited[i]), estimators, Integer::sum);
        }
      }
      receptions[i] = counts.keySet().toArray(Reception[]::new);
      deciderCounts[i] = counts.values().stream().mapToInt(Integer::intValue).toArray();
      Queue ends = scope.items.ends(scope.audited[i]);
      atFirst[i] = reportsOf(ends.first(), scope.audited[i], counts.size());
      atSecond[i] = reportsOf(ends.second(), scope.audited[i], counts.size());
    }
    countByDistanceAndTrip(groups);
  }

  void measure(int step, long[] truth, boolean afterWarmup) {
    lastStep = step;
    countAges(afterWarmup ? 1 : 0);
    for (int i = 0; afterWarmup && i < receptions.length; i++) {
      int item = scope.audited[i];
      double error = 0;
      for (int way = 0; way < receptions[i].length; way++) {
        error +=
            deciderCounts[i][way]
                * Math.abs(estimate(i, receptions[i][way], step) - (double) truth[item]);
      }
      lastErrors[i] = error;
      scope.totals.errorSums[item] += error;
    }
  }

  /** Adds step by step, since a product would round differently from a run that skips nothing. */
  void repeat(int steps) {
    countAges(steps);
    for (int i = 0; i < receptions.length; i++) {
      double sum = scope.totals.errorSums[scope.audited[i]];
      for (int step = 0; lastErrors[i] > 0 && step < steps; step++) {
        sum += lastErrors[i];
      }
      scope.totals.errorSums[scope.audited[i]] = sum;
    }
  }

  private void countAges(long steps) {
    for (int i = 0; i < ageCounts.size(); i++) {
      AgeCount count = ageCounts.get(i);
      int age = Math.min(lastStep, count.trip());
      long samples = steps * count.estimates();
      count.ages().max = Math.max(count.ages().max, age);
      count.ages().sum += samples * age;
      count.ages().samples += samples;
      scope.totals.ageBins[AgeBins.of(age)] += samples;
    }
  }

  /** Until the first status has come, a decider takes the network to have been empty in step 0. */
  private double estimate(int audited, Reception reception, int step) {
    int item = scope.audited[audited];
    Items items = scope.items;
    boolean link = items.isLink(item);
    int subject = link ? items.queueOf(item) : items.pairOf(item);
    if (reception.trip() == ReceiverGroup.NEVER) {
      return link ? estimator.averageEbits(subject, step) : estimator.averageDemands(subject, step);
    }
    long reported = 0;
    if (step >= reception.trip()) {
      int sent = step - reception.trip();
      CountedReport counted = reception.counted();
      reported =
          counted.count(
              counted.readsFirst() ? atFirst[audited].in(sent) : 0,
              counted.readsSecond() ? atSecond[audited].in(sent) : 0);
    }
    int age = Math.min(step, reception.trip());
    return link
        ? estimator.ebits(subject, reported, age)
        : estimator.demands(subject, reported, age);
  }

  private ReportedCounts reportsOf(int node, int item, int trips) {
    StatusHistory history = carrierOf(scope.items.isLink(item)).from(scope.schedule.senderAt(node));
    return new ReportedCounts(history, scope.items, item, trips);
  }

  private StatusesInFlight carrierOf(boolean link) {
    return scope.inFlight.get(link ? 0 : scope.inFlight.size() - 1);
  }

  private Reception reception(ReceiverGroup group, int item) {
    int first = delayFrom(scope.items.ends(item).first(), group);
    int second = delayFrom(scope.items.ends(item).second(), group);
    int delay = Math.min(first, second);
    int trip =
        delay == ReceiverGroup.NEVER
            ? delay
            : delay + carrierOf(scope.items.isLink(item)).extraDelay;
    // The status that takes longer is of an earlier step.
    return new Reception(
        trip, CountedReport.of(-first, -second, scope.context.model().lateHeralding()));
  }

  /** Statuses that come after the run's last step are all alike to the audit. */
  private int delayFrom(int node, ReceiverGroup group) {
    int delay = group.delays[scope.schedule.senderAt(node)];
    return delay == ReceiverGroup.NEVER ? delay : Math.min(delay, scope.context.scenario().steps());
  }

  private void countByDistanceAndTrip(List<ReceiverGroup> groups) {
    Map<Long, long[]> counts = new HashMap<>();
    for (ReceiverGroup group : groups) {
      int[] trips =
          Arrays.stream(scope.audited).map(item -> reception(group, item).trip()).toArray();
      for (int decider : group.deciders) {
        int[] hops = scope.reach.hopsFrom(decider);
        for (int i = 0; i < trips.length; i++) {
          if (trips[i] != ReceiverGroup.NEVER
              && !scope.items.ends(scope.audited[i]).hasEnd(decider)) {
            long key = (long) scope.distance(hops, scope.audited[i]) << 32 | trips[i];
            counts.computeIfAbsent(key, unused -> new long[1])[0]++;
          }
        }
      }
    }
    new TreeMap<>(counts)
        .forEach(
            (key, count) ->
                ageCounts.add(
                    new AgeCount(key.intValue(), scope.totals.at((int) (key >>> 32)), count[0])));
  }
}
