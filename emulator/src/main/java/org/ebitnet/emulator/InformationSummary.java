package org.ebitnet.emulator;

import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.decider.RunContext;
import org.ebitnet.emulator.channel.AgeBins;
import org.ebitnet.emulator.channel.Items;
import org.ebitnet.emulator.channel.Reach;
import org.ebitnet.emulator.channel.Readership;
import org.ebitnet.model.Hops;
import org.ebitnet.model.Scenario;
import org.ebitnet.protocol.wire.AuditState;
import org.ebitnet.protocol.wire.ChannelState;

/** Turns the channel's audit into the means of a result. */
final class InformationSummary {
  private final Items items;
  private final AuditState audit;

  private final Readership.Estimates estimates;

  private InformationSummary(RunContext context, Reach reach, AuditState audit) {
    this.audit = audit;
    items = new Items(context);
    estimates = reach.readership().estimates();
  }

  static RunResult.Information of(RunContext context, Reach reach, ChannelState channel) {
    InformationSummary summary = new InformationSummary(context, reach, channel.getAudit());
    List<AuditState.AgeTotal> ages = channel.getAudit().getAgesList();
    Scenario scenario = context.scenario();
    double steps = scenario.steps() - scenario.warmup();
    return new RunResult.Information(
        mean(
            (double) ages.stream().mapToLong(AuditState.AgeTotal::getAgeSum).sum(),
            ages.stream().mapToLong(AuditState.AgeTotal::getSamples).sum()),
        ages.stream().mapToInt(AuditState.AgeTotal::getMaxAge).max().orElse(0),
        summary.histogram(),
        summary.byDistance(),
        summary.meanError(true),
        summary.meanError(false),
        mean(
            (double) summary.estimates.unheard(),
            summary.estimates.ofLinks() + summary.estimates.ofPairs()),
        (double) channel.getAfterWarmup().getMessages() / steps,
        (double) channel.getAfterWarmup().getBytes() / steps,
        reach.controllerNode() < 0 ? null : scenario.network().name(reach.controllerNode()));
  }

  private double meanError(boolean ofLinks) {
    double sum =
        IntStream.range(0, audit.getErrorSumsCount())
            .filter(item -> items.isLink(item) == ofLinks)
            .mapToDouble(audit::getErrorSums)
            .sum();
    return mean(
        sum, audit.getMeasuredSteps() * (ofLinks ? estimates.ofLinks() : estimates.ofPairs()));
  }

  private List<RunResult.AgeShare> histogram() {
    double total = (double) audit.getAgeBinsList().stream().mapToLong(Long::longValue).sum();
    return IntStream.range(0, audit.getAgeBinsCount())
        .filter(bin -> audit.getAgeBins(bin) > 0)
        .mapToObj(
            bin ->
                new RunResult.AgeShare(
                    AgeBins.lowest(bin),
                    AgeBins.highest(bin),
                    (double) audit.getAgeBins(bin) / total))
        .toList();
  }

  /** Leaves out queues in another component, which have no distance. */
  private List<RunResult.AgeAtDistance> byDistance() {
    return audit.getAgesList().stream()
        .filter(ages -> ages.getHops() != Hops.UNREACHABLE)
        .map(
            ages ->
                new RunResult.AgeAtDistance(
                    ages.getHops(),
                    mean((double) ages.getAgeSum(), ages.getSamples()),
                    ages.getMaxAge()))
        .toList();
  }

  /** Where no decider estimates anything, its information has no age and no error. */
  private static double mean(double sum, long samples) {
    return samples == 0 ? 0 : sum / (double) samples;
  }
}
