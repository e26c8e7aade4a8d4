package org.ebitnet.emulator;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.threads.DaemonThreads;

/** Does whole runs on threads of this JVM. */
public final class InlinePool implements RunPool {
  private final PolicyCatalog policies;
  private final int threads;
  private final ExecutorService executor;

  public InlinePool(PolicyCatalog policies, int threads) {
    this.policies = policies;
    this.threads = threads;
    executor = Executors.newFixedThreadPool(threads, DaemonThreads.factory("run"));
  }

  @Override
  public int width() {
    return threads;
  }

  @Override
  public CompletableFuture<RunResult> submit(Scenario scenario) {
    return CompletableFuture.supplyAsync(
        () -> new InlineEngine().run(scenario, policies.of(scenario)), executor);
  }

  @Override
  public void close() {
    executor.shutdownNow();
  }
}
