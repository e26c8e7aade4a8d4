package org.ebitnet.decider;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.PolicyCalls;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Status;

/** One decider's {@link Hearsay} about the whole network at once. */
final class NetworkEstimates {
  final StatusBoard board;
  final Hearsay hearsay;
  private final SwapGraph graph;
  private final Estimator estimator;
  private final BitSet unheard;

  /** Whether statuses come in halves, because ebits and demands have different delays. */
  private final boolean halves;

  /** Whether it reads only some switches' statuses. It then has no estimates to share. */
  final boolean subscribes;

  /** As the channel states it with each delivery. */
  int longestAge;

  NetworkEstimates(RunContext context, int node, List<Status> heard, BitSet unheard) {
    int[] senders = PolicyCalls.subscriptions(context.policy(), context.model(), node);
    this.unheard = unheard;
    board = new StatusBoard(context.model(), senders, heard);
    subscribes = senders != null;
    graph = context.graph();
    halves =
        context.scenario().staleness().ebitDelay() != context.scenario().staleness().demandDelay();
    estimator = context.estimator();
    hearsay = new Hearsay(context, board, unheard, senders);
  }

  void hear(Delivery delivery) {
    longestAge = delivery.getLongestAge();
    if (halves || subscribes) {
      board.hear(delivery);
    } else {
      board.hearWhole(delivery, estimator.shared);
    }
  }

  /** The same, and says whether any status differed from its sender's last. */
  boolean hearsAChange(Delivery delivery) {
    NewestStatuses ebits = board.ebitNews();
    NewestStatuses demands = board.demandNews();
    hear(delivery);
    return board.ebitNews().differsFrom(ebits)
        || (halves && board.demandNews().differsFrom(demands));
  }

  /** By pair. The array must not be changed. */
  double[] demands(int step) {
    return estimator.shared.demands.get(
        board.demandNews(),
        unheard,
        step,
        () -> {
          if (unheard.isEmpty()) {
            return estimator.demandEstimators.get().estimate(board.demandNews(), step);
          }
          double[] demands = new double[graph.pairCount()];
          Arrays.setAll(demands, pair -> hearsay.demands(pair, step));
          return demands;
        });
  }

  /** Takes whether stocks of less than one ebit may be left out. */
  EstimatedStocks stocks(int step, boolean wholeOnly) {
    if (subscribes) {
      return fromHearsay(step);
    }
    SharedEstimates shared = estimator.shared;
    return (wholeOnly ? shared.wholeStocks : shared.stocks)
        .get(
            board.ebitNews(),
            unheard,
            step,
            () ->
                unheard.isEmpty()
                    ? estimator.stockEstimators.get().estimate(board, step, wholeOnly)
                    : fromHearsay(step));
  }

  private EstimatedStocks fromHearsay(int step) {
    EstimatedStocks stocks = new EstimatedStocks(graph);
    hearsay.forEachStock(step, stocks);
    return stocks;
  }
}
