package org.ebitnet.decider;

import java.util.Arrays;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.protocol.wire.Status;
import org.jspecify.annotations.Nullable;

/**
 * Estimates every stock of the network from one decider's statuses, as {@link Hearsay} does for one
 * queue. With a delay for each hop, every switch does this in every step, so each status is laid
 * out once for quick reading and shared by all who hear it. Safe for several threads.
 */
final class StockEstimator {
  /**
   * How many steps' statuses of one switch are kept laid out, where receivers hear it at different
   * ages.
   */
  private static final int STEPS_KEPT = 64;

  /**
   * A status's stocks: first that of each of its switch's links, then a queue and its stock for
   * each virtual queue that holds something.
   */
  private static final class LaidOut {
    final Status status;
    final long[] stocks;

    LaidOut(Status status, long[] stocks) {
      this.status = status;
      this.stocks = stocks;
    }
  }

  private final Estimator estimator;
  private final SwapGraph graph;
  private final boolean reportsBeliefs;
  private final int[] switches;

  /**
   * By node: its link queues in rising order, and its recent statuses, each in the slot of its
   * step.
   */
  private final int[][] linksAt;

  private final @Nullable LaidOut[][] recent;

  // By link: its ends, and its place among the links of each.
  private final int[] firsts;
  private final int[] seconds;
  private final int[] placesAtFirst;
  private final int[] placesAtSecond;

  StockEstimator(NetworkModel model, Estimator estimator, boolean agesDiffer) {
    this.estimator = estimator;
    graph = model.graph();
    reportsBeliefs = model.lateHeralding();
    switches = graph.switches();
    linksAt = new int[graph.nodeCount()][];
    Arrays.setAll(
        linksAt,
        node ->
            Arrays.stream(graph.queuesAt(node))
                .filter(queue -> graph.queue(queue).physical())
                .toArray());
    recent = new LaidOut[graph.nodeCount()][agesDiffer ? STEPS_KEPT : 1];
    int[] links = estimator.linkQueues;
    firsts = Arrays.stream(links).map(queue -> graph.queue(queue).first()).toArray();
    seconds = Arrays.stream(links).map(queue -> graph.queue(queue).second()).toArray();
    placesAtFirst = new int[links.length];
    placesAtSecond = new int[links.length];
    Arrays.setAll(placesAtFirst, link -> Arrays.binarySearch(linksAt[firsts[link]], links[link]));
    Arrays.setAll(placesAtSecond, link -> Arrays.binarySearch(linksAt[seconds[link]], links[link]));
  }

  /** Those above 0, for a decider that hears every switch. */
  EstimatedStocks estimate(StatusBoard board, int step) {
    NewestStatuses news = board.ebitNews();
    EstimatedStocks estimates = new EstimatedStocks(graph, firsts.length);
    long[][] stocks = new long[graph.nodeCount()][];
    for (int node : switches) {
      stocks[node] = layOut(node, news.from(node), news.step(node));
    }
    for (int link = 0; link < firsts.length; link++) {
      int firstStep = news.step(firsts[link]);
      int secondStep = news.step(seconds[link]);
      long atFirst = stocks[firsts[link]][placesAtFirst[link]];
      long atSecond = stocks[seconds[link]][placesAtSecond[link]];
      long reported = firstStep > secondStep ? atFirst : atSecond;
      if (firstStep == secondStep) {
        // In step 0 an empty status may only stand for one that has not come yet.
        reported = firstStep == 0 ? Math.max(atFirst, atSecond) : Math.min(atFirst, atSecond);
      }
      int queue = estimator.linkQueues[link];
      double ebits = estimator.ebits(queue, reported, step - Math.max(firstStep, secondStep));
      if (ebits > 0) {
        estimates.add(queue, firsts[link], seconds[link], ebits);
      }
    }
    for (int node : switches) {
      for (int entry = linksAt[node].length; entry < stocks[node].length; entry += 2) {
        int queue = (int) stocks[node][entry];
        if (news.newerEnd(graph.queue(queue)) == node) {
          long reported = reportsBeliefs ? board.ebits(queue) : stocks[node][entry + 1];
          estimates.addIfStocked(queue, estimator.ebits(queue, reported, step - news.step(node)));
        }
      }
    }
    return estimates;
  }

  @SuppressWarnings("ReferenceEquality") // All who hear a status in this JVM are handed one object.
  private long[] layOut(int node, Status status, int statusStep) {
    int slot = statusStep & (recent[node].length - 1);
    LaidOut known = recent[node][slot];
    if (known != null && known.status == status) {
      return known.stocks;
    }
    int size = linksAt[node].length;
    long[] stocks = new long[size];
    for (int entry = 0; entry < status.getQueuesCount(); entry++) {
      int place = Arrays.binarySearch(linksAt[node], status.getQueues(entry));
      if (place < 0) {
        stocks = Arrays.copyOf(stocks, size + 2);
        stocks[size] = status.getQueues(entry);
        place = size + 1;
        size += 2;
      }
      stocks[place] = status.getEbits(entry);
    }
    recent[node][slot] = new LaidOut(status, stocks);
    return stocks;
  }
}
