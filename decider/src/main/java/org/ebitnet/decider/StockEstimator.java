package org.ebitnet.decider;

import java.util.Arrays;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.WholeStocks;
import org.ebitnet.protocol.wire.Status;

/**
 * Estimates every stock of the network from one decider's statuses, as {@link Hearsay} does for one
 * queue. The deciders of a thread share one, so that each status is read once for them all.
 */
final class StockEstimator {
  private static final int VIRTUAL = -1;

  private final Estimator estimator;
  private final SwapGraph graph;
  private final boolean reportsBeliefs;
  private final int[] switches;
  private final int[] links;

  /** By queue: its place among the links, or {@link #VIRTUAL}. */
  private final int[] places;

  private final ReportTable reports;

  /** By {@link ReportTable#slotOf}: whether the status there reports a virtual queue. */
  private final boolean[] reportsVirtual;

  /**
   * Likewise: an age from which none of those queues is estimated to hold a whole ebit. Nothing
   * arrives in a virtual queue, so its estimate never grows with age.
   */
  private final int[] fractionalFrom;

  StockEstimator(NetworkModel model, Estimator estimator, int stepsKept) {
    this.estimator = estimator;
    graph = model.graph();
    reportsBeliefs = model.lateHeralding();
    switches = graph.switches();
    links = estimator.linkQueues;
    places = new int[graph.queueCount()];
    Arrays.fill(places, VIRTUAL);
    for (int place = 0; place < links.length; place++) {
      places[links[place]] = place;
    }
    reports = new ReportTable(graph, links, stepsKept);
    reportsVirtual = new boolean[graph.nodeCount() * stepsKept];
    fractionalFrom = new int[reportsVirtual.length];
  }

  /** The estimates of a decider that hears every switch, with or without all fractions of ebits. */
  EstimatedStocks estimate(StatusBoard board, int step, boolean wholeOnly) {
    NewestStatuses news = board.ebitNews();
    double[] linkEbits = new double[links.length];
    EstimatedStocks estimates = new EstimatedStocks(graph, links, reports.nodes, linkEbits);
    for (int node : switches) {
      if (!reports.holds(node, news.step(node), news.from(node))) {
        read(node, news.step(node), news.from(node));
      }
      int slot = reports.slotOf(node, news.step(node));
      int age = step - news.step(node);
      if (wholeOnly ? age < fractionalFrom[slot] : reportsVirtual[slot]) {
        double largest = addVirtualStocks(board, node, age, estimates);
        if (largest < WholeStocks.NEARLY_ONE) {
          fractionalFrom[slot] = Math.min(age, fractionalFrom[slot]);
        }
      }
    }
    for (int place = 0; place < links.length; place++) {
      linkEbits[place] = estimateLink(board, place, step);
    }
    return estimates;
  }

  private double estimateLink(StatusBoard board, int place, int step) {
    NewestStatuses news = board.ebitNews();
    int first = reports.nodes[2 * place];
    int second = reports.nodes[2 * place + 1];
    int newest = Math.max(news.step(first), news.step(second));
    long reported =
        news.counted(first, second, reportsBeliefs)
            .count(reports.get(2 * place, newest), reports.get(2 * place + 1, newest));
    return estimator.ebits(links[place], reported, step - newest, board.linkFactor(links[place]));
  }

  /**
   * Adds the virtual queues of which a node has the newer news. Gives the largest estimate that the
   * node's status alone would lead to, for any of its virtual queues.
   */
  private double addVirtualStocks(StatusBoard board, int node, int age, EstimatedStocks estimates) {
    Status status = board.ebitNews().from(node);
    double largest = 0;
    for (int entry = 0; entry < status.getQueuesCount(); entry++) {
      int queue = status.getQueues(entry);
      if (places[queue] == VIRTUAL) {
        double ebits = estimator.ebits(queue, status.getEbits(entry), age);
        largest = Math.max(largest, ebits);
        if (board.ebitNews().newerEnd(graph.queue(queue)) == node) {
          estimates.visit(
              queue, reportsBeliefs ? estimator.ebits(queue, board.ebits(queue), age) : ebits);
        }
      }
    }
    return largest;
  }

  private void read(int node, int statusStep, Status status) {
    reports.admit(node, statusStep, status);
    boolean virtual = false;
    for (int entry = 0; entry < status.getQueuesCount(); entry++) {
      int place = places[status.getQueues(entry)];
      if (place == VIRTUAL) {
        virtual = true;
      } else {
        reports.set(reports.end(place, node), statusStep, status.getEbits(entry));
      }
    }
    int slot = reports.slotOf(node, statusStep);
    reportsVirtual[slot] = virtual;
    fractionalFrom[slot] = virtual ? Integer.MAX_VALUE : 0;
  }
}
