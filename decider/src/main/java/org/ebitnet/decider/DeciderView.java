package org.ebitnet.decider;

import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.News;
import org.ebitnet.policy.View;
import org.jspecify.annotations.Nullable;

/** A decider's own queues laid over its outlook, which is null if its policy may see no more. */
final class DeciderView implements View {
  private final NetworkModel model;
  private final int step;
  private final int node;
  private final OwnQueues own;
  private final @Nullable Outlook outlook;
  private final Decision last;

  /** The outlook's, once asked for. */
  private double @Nullable [] demands;

  DeciderView(
      NetworkModel model,
      int step,
      int node,
      OwnQueues own,
      @Nullable Outlook outlook,
      Decision last) {
    this.model = model;
    this.step = step;
    this.node = node;
    this.own = own;
    this.outlook = outlook;
    this.last = last;
  }

  @Override
  public NetworkModel model() {
    return model;
  }

  @Override
  public int step() {
    return step;
  }

  @Override
  public int node() {
    return node;
  }

  @Override
  public double ebits(int queue) {
    if (model.graph().queue(queue).hasEnd(node)) {
      return (double) own.ebits(queue);
    }
    return outlook == null ? 0 : outlook.hearsay.ebits(queue, step);
  }

  @Override
  public double demands(int pair) {
    if (model.graph().queue(model.graph().queueOfPair(pair)).hasEnd(node)) {
      return (double) own.demands(pair);
    }
    if (outlook == null) {
      return 0;
    }
    if (demands == null) {
      demands = outlook.demands(step);
    }
    return demands[pair];
  }

  @Override
  public void forEachStock(StockVisitor visitor) {
    own.forEachStock(visitor);
    if (outlook != null) {
      outlook.stocks(step).forEachAwayFrom(node, visitor);
    }
  }

  @Override
  public News news() {
    return outlook == null ? News.NONE : outlook.board;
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
