package org.ebitnet.agent.demand;

import static org.assertj.core.api.Assertions.assertThat;

import org.ebitnet.protocol.wire.PairState;
import org.junit.jupiter.api.Test;

class WaitingLineTest {
  private static final int WARMUP = 5;

  private final WaitingLine line = new WaitingLine(WARMUP, PairState.getDefaultInstance());

  @Test
  void theOldestDemandsAreServedFirstAlsoAfterARestore() {
    line.arrive(5, 2);
    line.arrive(8, 3);
    WaitingLine restored = new WaitingLine(WARMUP, saved(line));
    restored.serve(10, 3);

    PairState state = saved(restored);
    assertThat(state.getWaitSum()).isEqualTo(5 + 5 + 2);
    assertThat(state.getLongestWait()).isEqualTo(5);
    assertThat(state.getWaitingSince().getValuesList()).containsExactly(8L);
    assertThat(state.getWaitingSince().getCountsList()).containsExactly(2L);
  }

  @Test
  void theWarmupCountsInTheTotalsButNotInTheMeans() {
    line.arrive(0, 3);
    line.sampleBacklog(4, 1);
    line.serve(4, 1);
    line.sampleBacklog(5, 2);
    line.serve(7, 1);

    PairState state = saved(line);
    assertThat(state.getServed()).isEqualTo(2);
    assertThat(state.getWaitSum()).isEqualTo(7);
    assertThat(state.getBacklogSum()).isEqualTo(2 * 2);
  }

  private static PairState saved(WaitingLine line) {
    PairState.Builder state = PairState.newBuilder();
    line.save(state);
    return state.build();
  }
}
