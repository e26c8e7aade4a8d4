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

  /** As the channel states it with each delivery. */
  int longestAge;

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
    longestAge = delivery.getLongestAge();
    board.hear(delivery, estimator.shared, halves);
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
    SharedEstimates shared = estimator.shared;
    return (wholeOnly ? shared.wholeStocks : shared.stocks)
        .get(
            board.ebitNews(),
            unheard,
            step,
            () -> {
              if (unheard.isEmpty()) {
                return estimator.stockEstimators.get().estimate(board, step, wholeOnly);
              }
              EstimatedStocks stocks = new EstimatedStocks(graph);
              hearsay.forEachStock(step, stocks);
              return stocks;
            });
  }
}
