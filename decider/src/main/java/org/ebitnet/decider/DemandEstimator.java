package org.ebitnet.decider;

import java.util.stream.IntStream;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.protocol.wire.Status;

/**
 * Estimates the demands of every pair from one decider's statuses, as {@link Hearsay} does for one
 * pair. The deciders of a thread share one, so that each status is read once for them all.
 */
final class DemandEstimator {
  private final Estimator estimator;
  private final SwapGraph graph;
  private final boolean reportsBeliefs;
  private final ReportTable reports;

  DemandEstimator(NetworkModel model, Estimator estimator, int stepsKept) {
    this.estimator = estimator;
    graph = model.graph();
    reportsBeliefs = model.lateHeralding();
    int[] pairQueues = IntStream.range(0, graph.pairCount()).map(graph::queueOfPair).toArray();
    reports = new ReportTable(graph, pairQueues, stepsKept);
  }

  /** The estimates, by pair, of a decider that hears every switch. */
  double[] estimate(NewestStatuses news, int step) {
    double[] demands = new double[graph.pairCount()];
    for (int pair = 0; pair < demands.length; pair++) {
      Queue ends = graph.queue(graph.queueOfPair(pair));
      CountedReport counted = news.counted(ends.first(), ends.second(), reportsBeliefs);
      long reported =
          counted.count(
              counted.readsFirst() ? reported(news, pair, ends.first()) : 0,
              counted.readsSecond() ? reported(news, pair, ends.second()) : 0);
      demands[pair] = estimator.demands(pair, reported, step - news.step(ends));
    }
    return demands;
  }

  private long reported(NewestStatuses news, int pair, int node) {
    int statusStep = news.step(node);
    Status status = news.from(node);
    if (!reports.holds(node, statusStep, status)) {
      reports.admit(node, statusStep, status);
      for (int entry = 0; entry < status.getPairsCount(); entry++) {
        reports.set(
            reports.end(status.getPairs(entry), node), statusStep, status.getDemands(entry));
      }
    }
    return reports.get(reports.end(pair, node), statusStep);
  }
}
