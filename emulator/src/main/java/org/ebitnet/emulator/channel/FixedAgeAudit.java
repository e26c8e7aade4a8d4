package org.ebitnet.emulator.channel;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.ebitnet.decider.CountedReport;
import org.ebitnet.decider.Estimator;
import org.ebitnet.model.Adjacency;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Queue;
import org.ebitnet.model.Window;
import org.jspecify.annotations.Nullable;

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
  private record AgeCount(int trip, int decisionSteps, AuditTotals.Ages ages, long estimates) {}

  /** What the ages of some estimates have in common. */
  private record AgeClass(int hops, int trip, int decisionSteps) {}

  private final AuditScope scope;
  private final Estimator estimator;

  // For each audited item: its receptions, how many deciders have each, and its last step's error.
  private final Reception[][] receptions;
  private final int[][] deciderCounts;
  private final double[] lastErrors;

  // For each audited item: what its first and its second end have reported.
  private final ReportedCounts[] atFirst;
  private final ReportedCounts[] atSecond;

  /**
   * For each audited item: the next step whose error may differ from the last. Null unless the
   * channel is told only of changes, and otherwise every error is worked out in every step.
   */
  private final int @Nullable [] changeSteps;

  /** By sender: the places of the audited items at it. */
  private final int[][] placesAt;

  private final List<AgeCount> ageCounts = new ArrayList<>();
  private int lastStep;

  FixedAgeAudit(AuditScope scope, List<ReceiverGroup> groups) {
    this.scope = scope;
    int count = scope.audited.length;
    estimator = scope.context.estimator();
    receptions = new Reception[count][];
    deciderCounts = new int[count][];
    lastErrors = new double[count];
    atFirst = new ReportedCounts[count];
    atSecond = new ReportedCounts[count];
    changeSteps = scope.inFlight.get(0).changesOnly ? new int[count] : null;
    placesAt =
        Adjacency.group(
            scope.schedule.senders.length, changeSteps == null ? 0 : count, this::sendersAt);

    List<Map<Reception, Integer>> counts =
        Stream.<Map<Reception, Integer>>generate(LinkedHashMap::new).limit(count).toList();
    Map<AgeClass, long[]> byAgeClass = new LinkedHashMap<>();
    groups.forEach(group -> count(group, counts, byAgeClass));
    for (int i = 0; i < count; i++) {
      receptions[i] = counts.get(i).keySet().toArray(Reception[]::new);
      deciderCounts[i] = counts.get(i).values().stream().mapToInt(Integer::intValue).toArray();
      Queue ends = scope.items.ends(scope.audited[i]);
      atFirst[i] = reportsOf(ends.first(), scope.audited[i], receptions[i].length);
      atSecond[i] = reportsOf(ends.second(), scope.audited[i], receptions[i].length);
    }
    byAgeClass.forEach(
        (key, estimates) ->
            ageCounts.add(
                new AgeCount(
                    key.trip, key.decisionSteps, scope.totals.at(key.hops), estimates[0])));
  }

  void measure(int step, long[] truth, boolean afterWarmup) {
    lastStep = step;
    countAges(afterWarmup ? 1 : 0);
    for (int i = 0; afterWarmup && i < receptions.length; i++) {
      int item = scope.audited[i];
      if (changeSteps == null || changeSteps[i] <= step) {
        double error = 0;
        for (int way = 0; way < receptions[i].length; way++) {
          error +=
              deciderCounts[i][way]
                  * Math.abs(estimate(i, receptions[i][way], step) - (double) truth[item]);
        }
        lastErrors[i] = error;
        if (changeSteps != null) {
          changeSteps[i] = nextChangeAfter(i, step);
        }
      }
      scope.totals.errorSums[item] += lastErrors[i];
    }
  }

  /** Notes that an audited item's true state is no longer what it was. */
  void expectChange(int item) {
    if (changeSteps != null) {
      changeSteps[scope.placeOf(item)] = 0;
    }
  }

  /** Notes that a sender's status differs from a step on. */
  void expectChange(int sender, int step) {
    for (int i = 0; changeSteps != null && i < placesAt[sender].length; i++) {
      int place = placesAt[sender][i];
      for (int way = 0; changeSteps[place] > step && way < receptions[place].length; way++) {
        changeSteps[place] =
            (int) Math.min(changeSteps[place], (long) step + receptions[place][way].trip());
      }
    }
  }

  /** The next step in which some error may differ from the last. */
  int nextChange() {
    int next = Window.FOREVER;
    for (int step : Objects.requireNonNull(changeSteps)) {
      next = Math.min(next, step);
    }
    return next;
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
      int age = Math.min(lastStep, count.trip()) + count.decisionSteps();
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
    NetworkModel model = scope.context.model();
    long reported = 0;
    double factor = link ? model.meanFactor(subject) : 1;
    if (step >= reception.trip()) {
      int sent = step - reception.trip();
      CountedReport counted = reception.counted();
      reported =
          counted.count(
              counted.readsFirst() ? atFirst[audited].in(sent) : 0,
              counted.readsSecond() ? atSecond[audited].in(sent) : 0);
      if (link && model.linksChange()) {
        factor = (counted.readsFirst() ? atFirst : atSecond)[audited].factorIn(sent);
      }
    }
    int age = Math.min(step, reception.trip());
    return link
        ? estimator.ebits(subject, reported, age, factor)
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
    int delay = group.delayFrom(node);
    return delay == ReceiverGroup.NEVER ? delay : Math.min(delay, scope.context.scenario().steps());
  }

  /** An average changes in every step, and so does an estimate whose news is still ageing. */
  private int nextChangeAfter(int audited, int step) {
    long next = Window.FOREVER;
    for (int way = 0; next > step + 1 && way < receptions[audited].length; way++) {
      int trip = receptions[audited][way].trip();
      long sent =
          step < trip
              ? step + 1L - trip
              : Math.min(
                  atFirst[audited].nextChangeAfter(step - trip),
                  atSecond[audited].nextChangeAfter(step - trip));
      next = Math.min(next, sent + trip);
    }
    return (int) next;
  }

  private int[] sendersAt(int audited) {
    Queue ends = scope.items.ends(scope.audited[audited]);
    return new int[] {
      scope.schedule.senderAt(ends.first()), scope.schedule.senderAt(ends.second())
    };
  }

  /** Adds a group's estimates to those of each audited item, and to those by distance and trip. */
  private void count(
      ReceiverGroup group, List<Map<Reception, Integer>> byItem, Map<AgeClass, long[]> byAgeClass) {
    int[] estimated = scope.estimatedBy(group);
    int[] trips = new int[estimated.length];
    for (int i = 0; i < estimated.length; i++) {
      Reception reception = reception(group, estimated[i]);
      trips[i] = reception.trip();
      byItem
          .get(scope.placeOf(estimated[i]))
          .merge(reception, group.estimatorsOf(scope.items.ends(estimated[i])), Integer::sum);
    }
    for (int decider : estimated.length == 0 ? new int[0] : group.deciders) {
      int[] distances = scope.distances(group, decider, estimated);
      for (int i = 0; i < trips.length; i++) {
        if (trips[i] != ReceiverGroup.NEVER && !scope.items.ends(estimated[i]).hasEnd(decider)) {
          byAgeClass
              .computeIfAbsent(
                  new AgeClass(distances[i], trips[i], group.decisionSteps), unused -> new long[1])[
              0]++;
        }
      }
    }
  }
}
