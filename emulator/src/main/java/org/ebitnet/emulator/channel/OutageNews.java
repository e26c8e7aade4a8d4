package org.ebitnet.emulator.channel;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Queue;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Window;
import org.ebitnet.model.random.LinkFactor;

/**
 * Works out how long deciders went on without knowing that a distant link was down. It follows from
 * the draws of the links and of the statuses, so no decider has to be asked. Every figure is NaN
 * unless links change.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class OutageNews {
  private final Scenario scenario;
  private final boolean applies;
  private long outages;

  /** Over each outage and each decider that estimates its link. */
  private long heard;

  private long missed;
  private double delaySum;
  private double longestDelay = Double.NaN;

  public OutageNews(RunContext context, Reach reach) {
    scenario = context.scenario();
    applies = context.model().linksChange();
    if (!applies) {
      return;
    }
    Items items = new Items(context);
    List<List<Window>> down =
        Arrays.stream(context.estimator().linkQueues())
            .mapToObj(queue -> scenario.network().links().get(context.graph().queue(queue).link()))
            .map(
                link -> new LinkFactor(link, context.draws().streams()).spansDown(scenario.steps()))
            .toList();
    outages = down.stream().mapToLong(List::size).sum();
    for (ReceiverGroup group : reach.readership().groups) {
      for (int item : group.itemsRead(items)) {
        if (items.isLink(item) && group.estimatorsOf(items.ends(item)) > 0) {
          down.get(item).forEach(outage -> add(group, items.ends(item), outage));
        }
      }
    }
  }

  /** The times that a link on a route went down. */
  public double outages() {
    return applies ? (double) outages : Double.NaN;
  }

  /** From a link's going down until a distant decider's orders can allow for that. */
  public double meanDelaySeconds() {
    return delaySum / (double) heard * scenario.stepSeconds();
  }

  public double maxDelaySeconds() {
    return longestDelay * scenario.stepSeconds();
  }

  /** The share of the cases in which no status that told of an outage ever got to a decider. */
  public double missedShare() {
    return (double) missed / (heard + missed);
  }

  private void add(ReceiverGroup group, Queue ends, Window outage) {
    int deciders = group.estimatorsOf(ends);
    long arrival =
        Math.min(
            group.firstArrival(ends.first(), outage), group.firstArrival(ends.second(), outage));
    if (arrival < Window.FOREVER) {
      long delay = arrival + scenario.staleness().ebitDelay() + group.decisionSteps - outage.from();
      longestDelay = heard == 0 ? (double) delay : Math.max(longestDelay, (double) delay);
      heard += deciders;
      delaySum += (double) delay * deciders;
    } else if (outage.until() < scenario.steps()) {
      missed += deciders;
    }
  }
}
