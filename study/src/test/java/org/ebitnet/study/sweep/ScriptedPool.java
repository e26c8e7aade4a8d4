package org.ebitnet.study.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;

/** A pool whose runs end in a shuffled order, and may be tampered with. */
final class ScriptedPool implements RunPool {
  final List<Scenario> submitted = new ArrayList<>();

  private final List<Runnable> waiting = new ArrayList<>();
  private final int width;
  private final Random random;
  private final UnaryOperator<Scenario> tamper;
  private final Thread worker = new Thread(this::work);

  ScriptedPool(int width, long seed, UnaryOperator<Scenario> tamper) {
    this.width = width;
    this.random = new Random(seed);
    this.tamper = tamper;
    worker.start();
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public synchronized CompletableFuture<RunResult> submit(Scenario scenario) {
    submitted.add(scenario);
    CompletableFuture<RunResult> result =
        CompletableFuture.supplyAsync(
            () ->
                new InlineEngine()
                    .run(tamper.apply(scenario), PolicyCatalog.builtIn().named(scenario.policy())),
            waiting::add);
    notifyAll();
    return result;
  }

  private void work() {
    try {
      while (true) {
        next().run();
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized Runnable next() throws InterruptedException {
    while (waiting.isEmpty()) {
      wait();
    }
    Collections.shuffle(waiting, random);
    return waiting.remove(0);
  }

  @Override
  public void close() {
    worker.interrupt();
  }
}
