package org.ebitnet.decider;

import java.util.List;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.News;
import org.ebitnet.policy.PendingOrders;
import org.ebitnet.policy.Qubit;
import org.ebitnet.policy.QubitQueue;
import org.ebitnet.policy.QubitQueues;
import org.ebitnet.policy.View;
import org.ebitnet.policy.WaitingRequest;
import org.ebitnet.policy.WholeStocks;
import org.jspecify.annotations.Nullable;

/** A decider's own queues, and its estimates of the others if its policy may see them. */
final class DeciderView implements View, WholeStocks, QubitQueues {
  private final NetworkModel model;
  private final int step;
  private final int node;
  private final OwnQueues own;
  private final @Nullable NetworkEstimates estimates;
  private final Decision last;
  private final List<PendingOrders> pending;

  /** The estimated demands of all pairs, once they are asked for. */
  private double @Nullable [] demands;

  /** Likewise. */
  private @Nullable List<Qubit> qubits;

  DeciderView(
      NetworkModel model,
      int step,
      int node,
      OwnQueues own,
      @Nullable NetworkEstimates estimates,
      Decision last,
      List<PendingOrders> pending) {
    this.pending = pending;
    this.model = model;
    this.step = step;
    this.node = node;
    this.own = own;
    this.estimates = estimates;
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
    return estimates == null ? 0 : estimates.hearsay.ebits(queue, step);
  }

  @Override
  public double demands(int pair) {
    if (model.graph().queue(model.graph().queueOfPair(pair)).hasEnd(node)) {
      return (double) own.demands(pair);
    }
    if (estimates == null) {
      return 0;
    }
    if (estimates.subscribes) {
      return estimates.hearsay.demands(pair, step);
    }
    if (demands == null) {
      demands = estimates.demands(step);
    }
    return demands[pair];
  }

  @Override
  public void forEachStock(StockVisitor visitor) {
    showStocks(false, visitor);
  }

  @Override
  public void forEachWholeStock(StockVisitor visitor) {
    showStocks(true, visitor);
  }

  private void showStocks(boolean wholeOnly, StockVisitor visitor) {
    own.forEachStock(visitor);
    if (estimates != null) {
      estimates.stocks(step, wholeOnly).forEachAwayFrom(node, visitor);
    }
  }

  @Override
  public News news() {
    return estimates == null ? News.NONE : estimates.board;
  }

  @Override
  public int longestStatusAge() {
    return estimates == null ? 0 : estimates.longestAge;
  }

  @Override
  public double[] memory() {
    return last.memory();
  }

  @Override
  public Counts lastSwaps() {
    return own.lastSwaps();
  }

  @Override
  public List<Qubit> qubits() {
    if (qubits == null) {
      qubits = own.qubits();
    }
    return qubits;
  }

  @Override
  public List<PendingOrders> pendingOrders() {
    return pending;
  }

  @Override
  public List<WaitingRequest> requests(int pair) {
    return model.graph().queue(model.graph().queueOfPair(pair)).hasEnd(node)
        ? own.requests(pair)
        : List.of();
  }

  @Override
  public double linkFactor(int queue) {
    if (model.graph().queue(queue).hasEnd(node)) {
      return own.linkFactor(queue);
    }
    return estimates == null ? model.meanFactor(queue) : estimates.board.linkFactor(queue);
  }

  @Override
  public List<QubitQueue> qubitQueues() {
    return own.qubitsByQueue().qubitQueues();
  }

  @Override
  public int queueOf(long id) {
    return own.qubitsByQueue().queueOf(id);
  }
}
