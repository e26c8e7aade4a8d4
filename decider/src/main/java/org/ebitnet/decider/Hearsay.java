package org.ebitnet.decider;

import java.util.BitSet;
import org.apiguardian.api.API;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.News;
import org.ebitnet.policy.View;

/**
 * What a decider believes of queues that are not its own, from its news or else from averages.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Hearsay {
  private final SwapGraph graph;
  private final Estimator estimator;
  private final News news;
  private final BitSet unheard;

  /**
   * Follows the given news as it changes.
   *
   * @param unheard the nodes whose statuses never reach this decider
   */
  public Hearsay(RunContext context, News news, BitSet unheard) {
    graph = context.graph();
    estimator = context.estimator();
    this.news = news;
    this.unheard = unheard;
  }

  /** Whether statuses can come from either end of a queue. */
  public boolean hearsOf(int queue) {
    return unheard.isEmpty()
        || !unheard.get(graph.queue(queue).first())
        || !unheard.get(graph.queue(queue).second());
  }

  public double ebits(int queue, int step) {
    return hearsOf(queue)
        ? estimator.ebits(queue, news.ebits(queue), step - news.ebitStep(queue))
        : estimator.averageEbits(queue, step);
  }

  public double demands(int pair, int step) {
    return hearsOf(graph.queueOfPair(pair))
        ? estimator.demands(pair, news.demands(pair), step - news.demandStep(pair))
        : estimator.averageDemands(pair, step);
  }

  /** Shows every estimated stock above 0. */
  void forEachStock(int step, View.StockVisitor visitor) {
    for (int queue : estimator.linkQueues) {
      visitIfStocked(queue, step, visitor);
    }
    news.forEachStock(
        (queue, reported) -> {
          if (!graph.queue(queue).physical()) {
            visitIfStocked(queue, step, visitor);
          }
        });
  }

  private void visitIfStocked(int queue, int step, View.StockVisitor visitor) {
    double ebits = ebits(queue, step);
    if (ebits > 0) {
      visitor.visit(queue, ebits);
    }
  }
}
