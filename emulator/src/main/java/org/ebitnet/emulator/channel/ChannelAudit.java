package org.ebitnet.emulator.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Window;
import org.ebitnet.protocol.wire.ChannelState;
import org.ebitnet.protocol.wire.Publish;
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

  /** For each sender of this partition, the items that its {@code Publish.truth} lists. */
  private final int[][] witnessed;

  /** By item. */
  private final long[] truth;

  private boolean afterWarmup;

  ChannelAudit(
      RunContext context,
      Reach reach,
      SendingSchedule schedule,
      List<ReceiverGroup> groups,
      List<StatusesInFlight> inFlight,
      IntPredicate local,
      boolean keepsTotals,
      ChannelState saved) {
    Items items = new Items(context);
    IntPredicate audited = item -> local.test(items.ends(item).first());
    warmup = context.scenario().warmup();
    controllerOutages =
        context.policy().sight().central()
            ? context.scenario().staleness().outagesOf(Staleness.Outage.CONTROLLER)
            : List.of();
    totals = new AuditTotals(items.count());
    totals.add(saved.getAudit(), audited, keepsTotals);
    witnessed =
        Arrays.stream(schedule.senders)
            .mapToObj(node -> local.test(node) ? items.witnessedBy(node) : new int[0])
            .toArray(int[][]::new);
    truth = new long[items.count()];
    AuditScope scope =
        new AuditScope(
            context,
            reach,
            schedule,
            items,
            IntStream.range(0, items.count()).filter(audited).toArray(),
            inFlight,
            totals);
    fixedAges = context.statusesAreRegular() ? new FixedAgeAudit(scope, groups) : null;
    for (int group = 0; fixedAges == null && group < groups.size(); group++) {
      List<Status> heard =
          group < saved.getAudiencesCount() ? saved.getAudiences(group).getNewsList() : List.of();
      groupAudits.add(new EstimateAudit(scope, groups.get(group), heard));
    }
  }

  void witness(int sender, Publish publish) {
    for (int i = 0; i < witnessed[sender].length; i++) {
      truth[witnessed[sender][i]] = publish.getTruth(i);
    }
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
    for (EstimateAudit audit : groupAudits) {
      audit.addAgesToTotals();
      if (withNews) {
        state.addAudiencesBuilder().addAllNews(audit.news());
      }
    }
    state.setAudit(totals.state());
  }
}
