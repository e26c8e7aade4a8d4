package org.ebitnet.emulator;

import java.util.concurrent.CompletableFuture;
import org.ebitnet.model.Scenario;

/** Somewhere to do many whole runs at once, each on the inline engine under the policy it names. */
public interface RunPool extends AutoCloseable {
  /** How many runs it can do at once. This changes as agents come and go, but is at least 1. */
  int width();

  /** Queues a run. The future fails only if the run does: lost workers are the pool's concern. */
  CompletableFuture<RunResult> submit(Scenario scenario);

  /** Abandons unfinished runs and frees threads and processes. */
  @Override
  void close();
}
