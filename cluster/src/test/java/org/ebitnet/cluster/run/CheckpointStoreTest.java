package org.ebitnet.cluster.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.ebitnet.emulator.Attempt;
import org.ebitnet.emulator.RunOptions;
import org.ebitnet.protocol.wire.Checkpoint;
import org.junit.jupiter.api.Test;

class CheckpointStoreTest {
  @Test
  void anAttemptAbandonedBetweenItsTraceAndItsCheckpointLeavesNeither() {
    List<String> trace = new ArrayList<>();
    List<Integer> progress = new ArrayList<>();
    List<Checkpoint> heard = new ArrayList<>();
    CheckpointStore record = new CheckpointStore(new RunOptions(progress::add, trace::add), 10);
    Attempt first = record.nextAttempt(heard::add);
    first.options().trace().accept("to 10");
    first.checkpoints().accept(at(10));
    first.options().progress().accept(16);
    first.options().trace().accept("to 20");

    Attempt second = record.nextAttempt(heard::add);
    first.checkpoints().accept(at(20));
    first.options().progress().accept(24);
    second.options().progress().accept(16);
    second.options().trace().accept("to 20 again");
    second.checkpoints().accept(at(20));

    assertThat(second.from()).isEqualTo(at(10));
    assertThat(trace).containsExactly("to 10", "to 20 again");
    assertThat(heard).containsExactly(at(10), at(20));
    assertThat(progress).containsExactly(16);
  }

  private static Checkpoint at(int steps) {
    return Checkpoint.newBuilder().setStepsDone(steps).build();
  }
}
