package org.ebitnet.decider;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.protocol.wire.Status;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;

class StatusBoardTest {
  private final SwapGraph graph = NetworkModel.of(TestNetworks.ofRoutes("ABC")).graph();
  private final int ab = graph.queueBetween(0, 1);
  private final StatusBoard board = new StatusBoard(graph, List.of());

  @Test
  void anOldStatusThatArrivesAfterANewerOneChangesNothing() {
    board.hear(List.of(holding(0, 9, 4).build()));
    board.hear(List.of(holding(0, 5, 7).build(), holding(1, 8, 6).build()));
    assertThat(board.ebits(ab)).isEqualTo(4);
    assertThat(board.ebitStep(ab)).isEqualTo(9);
    assertThat(stocks()).containsExactly(4.0);
  }

  @Test
  void aNewerStatusFromTheOtherEndCanSayThatAQueueIsEmpty() {
    board.hear(
        List.of(holding(0, 5, 7).build(), Status.newBuilder().setNode(1).setStep(6).build()));
    assertThat(board.ebits(ab)).isZero();
    assertThat(stocks()).isEmpty();
  }

  @Test
  void aStatusOfStepZeroReplacesTheAssumedEmptyNetwork() {
    board.hear(List.of(holding(1, 0, 3).build()));
    assertThat(board.ebits(ab)).isEqualTo(3);
  }

  @Test
  void halvesOfStatusesAgeSeparatelyAlsoAfterARestore() {
    board.hear(
        List.of(
            holding(0, 9, 4).setOmitsDemands(true).setOmitsNote(true).build(),
            Status.newBuilder()
                .setNode(0)
                .setStep(2)
                .addPairs(0)
                .addDemands(5)
                .addNote(-1)
                .setOmitsEbits(true)
                .build()));
    for (StatusBoard news : List.of(board, new StatusBoard(graph, board.state()))) {
      assertThat(List.of(news.ebitStep(ab), news.demandStep(0), news.noteStep(0)))
          .containsExactly(9, 2, 2);
      assertThat(List.of(news.ebits(ab), news.demands(0), news.note(0).get(0)))
          .containsExactly(4L, 5L, -1L);
    }
  }

  private Status.Builder holding(int node, int step, long ebits) {
    return Status.newBuilder().setNode(node).setStep(step).addQueues(ab).addEbits(ebits);
  }

  private List<Double> stocks() {
    List<Double> stocks = new ArrayList<>();
    board.forEachStock((queue, ebits) -> stocks.add(ebits));
    return stocks;
  }
}
