package org.ebitnet.emulator.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Window;
import org.ebitnet.protocol.wire.AudienceState;
import org.ebitnet.protocol.wire.ChannelState;
import org.ebitnet.protocol.wire.Status;
import org.jspecify.annotations.Nullable;

/**
 * Compares what the deciders were told with what the switches hold. The switches show it their
 * queues in every step, and nothing that it learns goes anywhere but into the result. A partition
 * audits the links and pairs whose first end it has, for the deciders of all partitions.
 */
final class ChannelAudit {
  private final int warmup;
  private final List<Window> controllerOutages;
  private final AuditTotals totals;

  /**
   * One of the two is used: the first where statuses are regular, else one of these for each group.
   */
  private final @Nullable FixedAgeAudit fixedAges;

  private final List<EstimateAudit> groupAudits = new ArrayList<>();

  /** The place of each of those groups among all the run's, and how many there are of these. */
  private final List<Integer> groupNumbers = new ArrayList<>();

  private final int groupCount;

  private final Items items;

  /** For each sender of this partition, the items that its {@code Publish.truth} lists. */
  private final int[][] witnessed;

  /** By item. */
  private final long[] truth;

  private boolean afterWarmup;

  ChannelAudit(
      RunContext context,
      Reach reach,
      List<StatusesInFlight> inFlight,
      IntPredicate local,
      boolean keepsTotals,
      ChannelState saved) {
    Readership readership = reach.readership();
    items = readership.items;
    IntPredicate audited = item -> local.test(items.ends(item).first());
    warmup = context.scenario().warmup();
    controllerOutages =
        context.policy().sight().central()
            ? context.scenario().staleness().outagesOf(Staleness.Outage.CONTROLLER)
            : List.of();
    totals = new AuditTotals(items.count());
    totals.add(saved.getAudit(), audited, keepsTotals);
    int[] none = {};
    witnessed =
        Arrays.stream(readership.schedule.senders)
            .mapToObj(node -> local.test(node) ? items.witnessedBy(node) : none)
            .toArray(int[][]::new);
    truth = new long[items.count()];

    AuditScope scope =
        new AuditScope(
            context,
            reach,
            IntStream.range(0, items.count()).filter(audited).toArray(),
            inFlight,
            totals);
    fixedAges = context.statusesAreRegular() ? new FixedAgeAudit(scope, readership.groups) : null;
    groupCount = fixedAges == null ? readership.groups.size() : 0;
    for (int group = 0; group < groupCount; group++) {
      List<Status> heard =
          group < saved.getAudiencesCount() ? saved.getAudiences(group).getNewsList() : List.of();
      EstimateAudit audit = new EstimateAudit(scope, readership.groups.get(group), heard);
      if (!audit.isEmpty()) {
        groupAudits.add(audit);
        groupNumbers.add(group);
      }
    }
  }

  /** Takes what a sender holds, by the places in {@code Publish.truth}. */
  void witness(int sender, IntToLongFunction counts) {
    for (int i = 0; i < witnessed[sender].length; i++) {
      setTruth(witnessed[sender][i], counts.applyAsLong(i));
    }
  }

  /** The same for one that holds what its status says. */
  void witnessStatus(int sender, Status status) {
    for (int item : witnessed[sender]) {
      setTruth(item, items.countIn(status, item));
    }
  }

  /** Notes that a sender's status differs from a step on. */
  void expectChange(int sender, int step) {
    if (fixedAges != null) {
      fixedAges.expectChange(sender, step);
    }
  }

  /** The next step that may not {@link #repeat} the last, but for the end of the warm-up. */
  int nextChange() {
    if (fixedAges == null) {
      return 0;
    }
    return afterWarmup ? fixedAges.nextChange() : Window.FOREVER;
  }

  private void setTruth(int item, long count) {
    if (fixedAges != null && truth[item] != count) {
      fixedAges.expectChange(item);
    }
    truth[item] = count;
  }

  /** Measures the estimates behind the decisions of a step. */
  void measure(int step) {
    boolean deciding = !Window.anyContains(controllerOutages, step);
    afterWarmup = step >= warmup;
    totals.measuredSteps += deciding && afterWarmup ? 1 : 0;
    if (fixedAges != null) {
      fixedAges.measure(step, truth, afterWarmup);
    }
    for (int group = 0; group < groupAudits.size(); group++) {
      groupAudits.get(group).hear(step);
      if (deciding) {
        groupAudits.get(group).measure(step, truth, afterWarmup);
      }
    }
  }

  /** Counts the last step so many more times. Only steps with regular statuses are skipped. */
  void repeat(int steps) {
    if (afterWarmup) {
      totals.measuredSteps += steps;
      Objects.requireNonNull(fixedAges).repeat(steps);
    }
  }

  void save(ChannelState.Builder state, boolean withNews) {
    groupAudits.forEach(EstimateAudit::addAgesToTotals);
    if (withNews) {
      state.addAllAudiences(Collections.nCopies(groupCount, AudienceState.getDefaultInstance()));
      for (int i = 0; i < groupAudits.size(); i++) {
        state.setAudiences(
            groupNumbers.get(i), AudienceState.newBuilder().addAllNews(groupAudits.get(i).news()));
      }
    }
    state.setAudit(totals.state());
  }
}
