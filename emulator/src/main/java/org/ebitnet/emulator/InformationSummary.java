package org.ebitnet.emulator;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.ebitnet.decider.RunContext;
import org.ebitnet.emulator.RunResult.AgeAtDistance;
import org.ebitnet.emulator.RunResult.AgeShare;
import org.ebitnet.emulator.RunResult.Information;
import org.ebitnet.emulator.channel.AgeBins;
import org.ebitnet.emulator.channel.Items;
import org.ebitnet.emulator.channel.Reach;
import org.ebitnet.model.Queue;
import org.ebitnet.model.Scenario;
import org.ebitnet.protocol.wire.AudienceState;
import org.ebitnet.protocol.wire.ChannelState;

/** Adds up the channel's audit over all deciders. */
final class InformationSummary {
  /** A running mean and maximum. */
  private static final class Tally {
    double sum;
    double count;
    int max;

    void add(double total, long samples, int highest) {
      sum += total;
      count += (double) samples;
      max = Math.max(max, highest);
    }

    double mean() {
      return count == 0 ? 0 : sum / count;
    }
  }

  private final Reach reach;
  private final Items items;
  private final Tally age = new Tally();
  private final Map<Integer, Tally> ageByHops = new TreeMap<>();
  private final Tally ebitError = new Tally();
  private final Tally demandError = new Tally();
  private final Tally unheardShare = new Tally();
  private final long[] bins = new long[AgeBins.COUNT];

  private InformationSummary(Reach reach, Items items) {
    this.reach = reach;
    this.items = items;
  }

  static Information of(RunContext context, Reach reach, ChannelState channel) {
    InformationSummary summary = new InformationSummary(reach, new Items(context));
    List<int[]> audiences = reach.audiences();
    for (int i = 0; i < audiences.size(); i++) {
      summary.addAudience(audiences.get(i), channel.getAudiences(i));
    }
    Scenario scenario = context.scenario();
    double steps = scenario.steps() - scenario.warmup();
    return new Information(
        summary.age.mean(),
        summary.age.max,
        summary.histogram(),
        summary.byDistance(),
        summary.ebitError.mean(),
        summary.demandError.mean(),
        summary.unheardShare.mean(),
        channel.getAfterWarmup().getMessages() / steps,
        channel.getAfterWarmup().getBytes() / steps,
        reach.controllerNode() < 0 ? null : scenario.network().name(reach.controllerNode()));
  }

  private void addAudience(int[] deciders, AudienceState audit) {
    for (int bin = 0; bin < bins.length; bin++) {
      bins[bin] += audit.getAgeBins(bin);
    }
    BitSet unheard = reach.unheardBy(deciders[0]);
    long steps = audit.getMeasuredSteps();
    for (int decider : deciders) {
      int[] hops = reach.hopsFrom(decider);
      for (int item = 0; item < items.count(); item++) {
        Queue ends = items.ends(item);
        if (ends.hasEnd(decider)) {
          continue;
        }
        (items.isLink(item) ? ebitError : demandError).add(audit.getErrorSums(item), steps, 0);
        boolean heard = !unheard.get(ends.first()) || !unheard.get(ends.second());
        unheardShare.add(heard ? 0 : 1, 1, 0);
        if (heard) {
          int distance = Math.min(hops[ends.first()], hops[ends.second()]);
          for (Tally tally :
              List.of(age, ageByHops.computeIfAbsent(distance, unused -> new Tally()))) {
            tally.add((double) audit.getAgeSums(item), steps, audit.getMaxAges(item));
          }
        }
      }
    }
  }

  private List<AgeShare> histogram() {
    double total = (double) LongStream.of(bins).sum();
    return IntStream.range(0, bins.length)
        .filter(bin -> bins[bin] > 0)
        .mapToObj(bin -> new AgeShare(AgeBins.lowest(bin), AgeBins.highest(bin), bins[bin] / total))
        .toList();
  }

  /** Leaves out queues in another component, which have no distance. */
  private List<AgeAtDistance> byDistance() {
    return ageByHops.entrySet().stream()
        .filter(entry -> entry.getKey() != Integer.MAX_VALUE)
        .map(
            entry ->
                new AgeAtDistance(entry.getKey(), entry.getValue().mean(), entry.getValue().max))
        .toList();
  }
}
