package org.ebitnet.decider;

import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.News;
import org.ebitnet.policy.View;
import org.jspecify.annotations.Nullable;

/** A decider's own queues laid over its hearsay, which is null if its policy may see no more. */
record DeciderView(
    NetworkModel model,
    int step,
    int node,
    OwnQueues own,
    @Nullable Hearsay hearsay,
    News news,
    Decision last)
    implements View {
  @Override
  public double ebits(int queue) {
    if (model.graph().queue(queue).hasEnd(node)) {
      return (double) own.ebits(queue);
    }
    return hearsay == null ? 0 : hearsay.ebits(queue, step);
  }

  @Override
  public double demands(int pair) {
    if (model.graph().queue(model.graph().queueOfPair(pair)).hasEnd(node)) {
      return (double) own.demands(pair);
    }
    return hearsay == null ? 0 : hearsay.demands(pair, step);
  }

  @Override
  public void forEachStock(StockVisitor visitor) {
    own.forEachStock(visitor);
    if (hearsay != null) {
      hearsay.forEachStock(node, step, visitor);
    }
  }

  @Override
  public double[] memory() {
    return last.memory();
  }

  @Override
  public Counts lastSwaps() {
    return own.lastSwaps();
  }
}
