package org.ebitnet.emulator.dispatch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class LocalFirstExecutorTest {
  private final LocalFirstExecutor executor =
      new LocalFirstExecutor(1, Executors.defaultThreadFactory());
  private final BlockingQueue<String> done = new LinkedBlockingQueue<>();

  @AfterEach
  void endThread() {
    executor.shutdownNow();
  }

  @Test
  void whatATaskGivesRiseToRunsBeforeWhatItHandsOver() throws InterruptedException {
    executor.execute(
        () -> {
          LocalFirstExecutor.handOverLater(() -> executor.execute(() -> done.add("later")));
          LocalFirstExecutor.handingOver(() -> executor.execute(() -> done.add("handed over")));
          executor.execute(() -> executor.execute(() -> done.add("own")));
        });

    assertThat(List.of(done.take(), done.take(), done.take()))
        .containsExactly("own", "handed over", "later");
  }

  @Test
  void anEndlessChainOfTasksLetsOthersRun() throws InterruptedException {
    AtomicBoolean stopped = new AtomicBoolean();
    executor.execute(
        new Runnable() {
          @Override
          public void run() {
            executor.execute(stopped.get() ? () -> done.add("stopped") : this);
          }
        });

    executor.execute(() -> stopped.set(true));

    assertThat(done.take()).isEqualTo("stopped");
  }
}
