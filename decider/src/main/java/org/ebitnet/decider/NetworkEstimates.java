package org.ebitnet.decider;

import java.util.Arrays;
import java.util.BitSet;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.protocol.wire.Delivery;

/** One decider's {@link Hearsay} about the whole network at once. */
final class NetworkEstimates {
  final StatusBoard board;
  final Hearsay hearsay;
  private final SwapGraph graph;
  private final Estimator estimator;
  private final BitSet unheard;

  /** Whether statuses come in halves, because ebits and demands have different delays. */
  private final boolean halves;

  NetworkEstimates(RunContext context, StatusBoard board, BitSet unheard) {
    this.board = board;
    this.unheard = unheard;
    graph = context.graph();
    halves =
        context.scenario().staleness().ebitDelay() != context.scenario().staleness().demandDelay();
    estimator = context.estimator();
    hearsay = new Hearsay(context, board, unheard);
  }

  void hear(Delivery delivery) {
    board.hear(delivery, estimator.shared, halves);
  }

  /** By pair. The array must not be changed. */
  double[] demands(int step) {
    return estimator.shared.demands.get(
        board.demandNews(),
        unheard,
        step,
        () -> {
          double[] demands = new double[graph.pairCount()];
          Arrays.setAll(demands, pair -> hearsay.demands(pair, step));
          return demands;
        });
  }

  /** Those above 0. */
  EstimatedStocks stocks(int step) {
    return estimator.shared.stocks.get(
        board.ebitNews(),
        unheard,
        step,
        () -> {
          if (unheard.isEmpty()) {
            return estimator.stocks.estimate(board, step);
          }
          EstimatedStocks stocks = new EstimatedStocks(graph, estimator.linkQueues.length);
          hearsay.forEachStock(step, stocks);
          return stocks;
        });
  }
}
