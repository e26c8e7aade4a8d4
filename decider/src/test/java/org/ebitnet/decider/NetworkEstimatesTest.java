package org.ebitnet.decider;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.policy.View;
import org.ebitnet.policy.WholeStocks;
import org.ebitnet.protocol.wire.Status;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;

/** Estimating the whole network at once gives what {@link Hearsay} gives for each queue. */
class NetworkEstimatesTest {
  private static final int STEPS = 40;

  /** Fewer than the ages in use, so that statuses take each other's slots. */
  private static final int STEPS_KEPT = 16;

  private final RunContext context =
      RunContext.of(
          TestNetworks.ofRoutes("ABCDE", "BCF"), PolicyCatalog.builtIn().named("maxweight-li"));
  private final SwapGraph graph = context.graph();
  private final Random random = new Random(1);

  @Test
  void decidersThatHearAtDifferentAgesGetTheirOwnEstimates() {
    StockEstimator stocks = new StockEstimator(context.model(), context.estimator(), STEPS_KEPT);
    DemandEstimator demands = new DemandEstimator(context.model(), context.estimator(), STEPS_KEPT);
    List<List<Status>> sent = new ArrayList<>();
    for (int step = 0; step < STEPS; step++) {
      sent.add(statusesOf(step));
    }
    int leftOut = 0;
    for (int decider = 0; decider < 500; decider++) {
      List<Status> heard = new ArrayList<>();
      for (int node = 0; node < graph.nodeCount(); node++) {
        heard.add(sent.get(random.nextInt(STEPS)).get(node));
      }
      int step = STEPS + random.nextInt(3);
      StatusBoard board = new StatusBoard(context.model(), heard);
      Hearsay hearsay = new Hearsay(context, board, new BitSet());
      Map<Integer, Double> expected = new TreeMap<>();
      hearsay.forEachStock(step, expected::put);

      Map<Integer, Double> whole = shown(stocks.estimate(board, step, /* wholeOnly= */ true));
      assertThat(expected).containsAllEntriesOf(whole);
      assertThat(shown(stocks.estimate(board, step, /* wholeOnly= */ false))).isEqualTo(expected);
      expected.keySet().removeAll(whole.keySet());
      assertThat(expected.values()).allMatch(ebits -> ebits < WholeStocks.NEARLY_ONE);
      leftOut += expected.size();
      assertThat(demands.estimate(board.demandNews(), step))
          .containsExactly(hearsay.demands(0, step), hearsay.demands(1, step));
    }
    assertThat(leftOut).isPositive();
  }

  private static Map<Integer, Double> shown(EstimatedStocks stocks) {
    Map<Integer, Double> shown = new TreeMap<>();
    stocks.forEachAwayFrom(
        View.CONTROLLER, (queue, ebits) -> assertThat(shown.put(queue, ebits)).isNull());
    return shown;
  }

  /** By node: the statuses of a random state, in which about half of the queues are empty. */
  private List<Status> statusesOf(int step) {
    long[] ebits = random.longs(graph.queueCount(), -5, 6).toArray();
    long[] demands = random.longs(graph.pairCount(), -2, 4).toArray();
    List<Status> statuses = new ArrayList<>();
    for (int node = 0; node < graph.nodeCount(); node++) {
      Status.Builder status = Status.newBuilder().setNode(node).setStep(step);
      for (int queue : graph.queuesAt(node)) {
        int pair = graph.queue(queue).pair();
        if (ebits[queue] > 0) {
          status.addQueues(queue).addEbits(ebits[queue]);
        }
        if (pair >= 0 && demands[pair] > 0) {
          status.addPairs(pair).addDemands(demands[pair]);
        }
      }
      statuses.add(status.build());
    }
    return statuses;
  }
}
