package org.ebitnet.agent.demand;

import static org.assertj.core.api.Assertions.assertThat;

import org.ebitnet.model.RequestRules;
import org.ebitnet.policy.WaitingRequest;
import org.ebitnet.protocol.wire.PairState;
import org.junit.jupiter.api.Test;

class WaitingLineTest {
  private static final int WARMUP = 5;
  private static final RequestRules TIMED =
      new RequestRules(10, 3, 2, RequestRules.NONE.arriving());

  private ServiceRecord record;
  private WaitingLine line;

  @Test
  void theOldestDemandsAreServedFirstAlsoAfterARestore() {
    restore(1, RequestRules.NONE, PairState.getDefaultInstance());
    line.arrive(5, 2);
    line.arrive(8, 3);
    restore(1, RequestRules.NONE, saved());
    line.serve(10, 3);

    PairState state = saved();
    assertThat(state.getWaitSum()).isEqualTo(5 + 5 + 2);
    assertThat(state.getLongestWait()).isEqualTo(5);
    assertThat(state.getWaitingSince().getValuesList()).containsExactly(8L);
    assertThat(state.getWaitingSince().getCountsList()).containsExactly(2L);
  }

  @Test
  void theWarmupCountsInTheTotalsButNotInTheMeans() {
    restore(1, RequestRules.NONE, PairState.getDefaultInstance());
    line.arrive(0, 3);
    record.sampleBacklog(4, line.lacking(), 1);
    line.serve(4, 1);
    record.sampleBacklog(5, line.lacking(), 2);
    line.serve(7, 1);

    PairState state = saved();
    assertThat(state.getServed()).isEqualTo(2);
    assertThat(state.getWaitSum()).isEqualTo(7);
    assertThat(state.getBacklogSum()).isEqualTo(2 * 2);
    assertThat(state.getRequests().getAll().getCompleted()).isEqualTo(2);
    assertThat(state.getRequests().getMeasured().getCompleted()).isZero();
  }

  @Test
  void aViewShowsEachRequestsAgeWhatItLacksAndItsTimeLeft() {
    restore(3, TIMED, PairState.getDefaultInstance());
    line.arrive(5, 3);
    assertThat(line.arrive(7, 6)).as("rejected").isEqualTo(3);
    line.serve(7, 2);
    restore(3, TIMED, saved());

    assertThat(line.inStep(8))
        .containsExactly(new WaitingRequest(3, 1, 7), new WaitingRequest(1, 3, 9));
    assertThat(line.lapse(9)).isZero();
    assertThat(line.lapse(10)).isEqualTo(2);
    assertThat(line.expire(15)).isEqualTo(3);
    assertThat(line.inStep(16)).containsExactly(new WaitingRequest(9, 3, 1));
  }

  private void restore(int batch, RequestRules rules, PairState state) {
    record = new ServiceRecord(WARMUP, batch, state);
    line = new WaitingLine(batch, rules, record, state);
  }

  private PairState saved() {
    PairState.Builder state = PairState.newBuilder();
    line.save(state);
    record.save(state);
    return state.build();
  }
}
