package org.ebitnet.decider;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import org.apiguardian.api.API;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.News;
import org.ebitnet.policy.View;
import org.jspecify.annotations.Nullable;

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

  /** The nodes that it subscribes to, in rising order; null for all. */
  private final int @Nullable [] senders;

  /** The queues of the links that have an end among those. Listed when first needed. */
  private int @Nullable [] linkQueues;

  /**
   * Follows the given news as it changes.
   *
   * @param unheard the nodes whose statuses never reach this decider
   */
  public Hearsay(RunContext context, News news, BitSet unheard) {
    this(context, news, unheard, null);
  }

  /** The same for a decider that may subscribe to some nodes alone, given in rising order. */
  public Hearsay(RunContext context, News news, BitSet unheard, int @Nullable [] senders) {
    graph = context.graph();
    estimator = context.estimator();
    this.news = news;
    this.unheard = unheard;
    this.senders = senders;
    linkQueues = senders == null ? estimator.linkQueues : null;
  }

  /** Whether statuses can come from either end of a queue. */
  public boolean hearsOf(int queue) {
    return (senders == null && unheard.isEmpty())
        || hears(graph.queue(queue).first())
        || hears(graph.queue(queue).second());
  }

  public double ebits(int queue, int step) {
    if (hearsOf(queue)) {
      int age = step - news.ebitStep(queue);
      return news instanceof StatusBoard board
          ? estimator.ebits(queue, news.ebits(queue), age, board.linkFactor(queue))
          : estimator.ebits(queue, news.ebits(queue), age);
    }
    return subscribesToAnEnd(queue) ? estimator.averageEbits(queue, step) : 0;
  }

  public double demands(int pair, int step) {
    int queue = graph.queueOfPair(pair);
    if (hearsOf(queue)) {
      return estimator.demands(pair, news.demands(pair), step - news.demandStep(pair));
    }
    return subscribesToAnEnd(queue) ? estimator.averageDemands(pair, step) : 0;
  }

  /** Shows every estimated stock above 0. */
  void forEachStock(int step, View.StockVisitor visitor) {
    if (linkQueues == null) {
      linkQueues =
          Arrays.stream(Objects.requireNonNull(senders))
              .flatMap(node -> Arrays.stream(graph.queuesAt(node)))
              .filter(queue -> graph.queue(queue).physical())
              .distinct()
              .sorted()
              .toArray();
    }
    for (int queue : linkQueues) {
      visitIfStocked(queue, step, visitor);
    }
    news.forEachStock(
        (queue, reported) -> {
          if (!graph.queue(queue).physical()) {
            visitIfStocked(queue, step, visitor);
          }
        });
  }

  private boolean hears(int node) {
    return subscribesTo(node) && !unheard.get(node);
  }

  private boolean subscribesToAnEnd(int queue) {
    return subscribesTo(graph.queue(queue).first()) || subscribesTo(graph.queue(queue).second());
  }

  private boolean subscribesTo(int node) {
    return senders == null || Arrays.binarySearch(senders, node) >= 0;
  }

  private void visitIfStocked(int queue, int step, View.StockVisitor visitor) {
    double ebits = ebits(queue, step);
    if (ebits > 0) {
      visitor.visit(queue, ebits);
    }
  }
}
