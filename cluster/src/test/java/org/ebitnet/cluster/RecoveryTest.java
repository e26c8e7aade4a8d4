package org.ebitnet.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ebitnet.cluster.Fixtures.assertAsInline;
import static org.ebitnet.cluster.Fixtures.childJvms;
import static org.ebitnet.cluster.Fixtures.network;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.RunOptions;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Real JVMs that are killed or frozen. A fault comes at a given step, not at a given time. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(600)
class RecoveryTest {
  private static final Duration USUAL = Duration.ofSeconds(ClusterSettings.FAILURE_TIMEOUT_SECONDS);

  private final List<String> notices = new CopyOnWriteArrayList<>();

  @AfterEach
  void noProcessIsLeftBehind() {
    assertThat(childJvms()).isEmpty();
  }

  @Test
  void aKilledAgentCostsOneRestartAndTwoJvmsCarryOn() {
    Scenario scenario =
        Fixtures.withQuality("grid", "steps=300", "staleness={delay: 2, jitter: 2, loss: 0.1}");
    try (ClusterEngine engine =
        new ClusterEngine(Fixtures.local(3, Fixtures.PATIENT, notices::add))) {
      RunOptions options =
          new RunOptions(at(224, () -> childJvms().get(0).destroyForcibly()), null);
      RunResult result = engine.run(scenario, TestPolicies.of(scenario), options);
      assertAsInline(result, scenario);
      assertThat(result.jvms()).isEqualTo(2);
      assertThat(result.cluster().restarts()).isEqualTo(1);
      assertThat(notices).contains("Going on from step 200 with 2 JVMs.");

      for (String policy : List.of("greedy", "maxweight-fi", "maxweight-li")) {
        Scenario undisturbed = network("grid", "steps=50", "policy=" + policy);
        RunResult onTwo = Fixtures.run(engine, undisturbed);
        assertAsInline(onTwo, undisturbed);
        assertThat(onTwo.jvms()).isEqualTo(2);
      }

      // Heralds, statuses and orders are in flight at the checkpoint from which the last JVM
      // carries on.
      Scenario late =
          Fixtures.withQuality(
              "dumbbell",
              "steps=1400",
              "staleness={delay: 4, heralding: 3, decision: 2}",
              "network.failures={up: 90, down: 10}",
              "demands.*.deadline=40");
      RunOptions killTheOther =
          new RunOptions(at(1040, () -> childJvms().get(0).destroyForcibly()), null);
      assertAsInline(engine.run(late, TestPolicies.of(late), killTheOther), late);
      assertThat(notices).contains("Going on from step 1024 with 1 JVM.");
    }
  }

  @Test
  void theCoordinatorFinishesAloneIfTheOtherAgentFreezesDuringTheRecovery() {
    Scenario scenario = network("dumbbell", "steps=120", "policy=maxweight-fi");
    List<String> trace = new ArrayList<>();
    List<ProcessHandle> agents = new CopyOnWriteArrayList<>();
    Runnable killOne =
        () -> {
          agents.addAll(childJvms());
          agents.get(0).destroyForcibly();
        };
    ClusterSettings settings =
        Fixtures.local(
            3,
            USUAL,
            notice -> {
              notices.add(notice);
              if (notice.endsWith("with 2 JVMs.")) {
                Fixtures.freeze(agents.get(1));
              }
            });
    try (ClusterEngine engine = new ClusterEngine(settings)) {
      RunResult result =
          engine.run(
              scenario, TestPolicies.of(scenario), new RunOptions(at(40, killOne), trace::add));
      assertAsInline(result, scenario);
      assertThat(result.jvms()).isEqualTo(1);
      assertThat(result.cluster().restarts()).isEqualTo(2);
      assertThat(notices).anyMatch(notice -> notice.endsWith("it stopped answering."));
    }
    List<String> undisturbed = new ArrayList<>();
    new InlineEngine()
        .run(scenario, TestPolicies.of(scenario), new RunOptions(steps -> {}, undisturbed::add));
    assertThat(trace).isNotEmpty().isEqualTo(undisturbed);
  }

  @Test
  void jvmsThatDieOrFreezeAsTheyStartAreLeftOut() throws InterruptedException {
    Scenario scenario = network("dumbbell", "steps=50");
    try (ClusterEngine engine =
        new ClusterEngine(Fixtures.local(3, Duration.ofSeconds(2), notices::add))) {
      CompletableFuture<RunResult> result =
          Fixtures.inBackground(() -> Fixtures.run(engine, scenario));
      while (childJvms().size() < 2) {
        Thread.sleep(5);
      }
      List<ProcessHandle> agents = childJvms();
      Fixtures.freeze(agents.get(0));
      agents.get(1).destroyForcibly();
      assertAsInline(result.join(), scenario);
      assertThat(result.join().jvms()).isEqualTo(1);
      assertThat(notices).filteredOn(notice -> notice.contains("before it joined")).hasSize(2);
    }
  }

  @Test
  void aPoolHandsOutTheRunsOfAKilledAgentAgain() throws InterruptedException {
    List<Scenario> scenarios =
        IntStream.range(0, 30)
            .mapToObj(seed -> network("dumbbell", "steps=200", "seed=" + seed))
            .toList();
    try (ClusterPool pool =
        new ClusterPool(Fixtures.local(3, Fixtures.PATIENT, notices::add), TestPolicies.CATALOG)) {
      assertThat(pool.width()).isEqualTo(3);
      // Frozen first, so that it surely holds a run when it dies.
      ProcessHandle doomed = childJvms().get(0);
      Fixtures.freeze(doomed);
      List<CompletableFuture<RunResult>> results = scenarios.stream().map(pool::submit).toList();
      while (results.stream().filter(result -> !result.isDone()).count() > 1) {
        Thread.sleep(10);
      }
      assertThat(results.stream().allMatch(CompletableFuture::isDone)).isFalse();
      doomed.destroyForcibly();
      for (int run = 0; run < scenarios.size(); run++) {
        assertAsInline(results.get(run).join(), scenarios.get(run));
      }
      assertThat(pool.width()).isEqualTo(2);

      // The first of two runs takes the coordinator's one thread, for much longer than the second.
      Scenario failing = network("dumbbell", "policy=fails-on-agents", "steps=100000000");
      var unused = pool.submit(failing);
      assertThat(pool.submit(failing))
          .failsWithin(Fixtures.PATIENT)
          .withThrowableThat()
          .withMessageContainingAll("the oracle is out", "on agent");
    }
  }

  private static IntConsumer at(int step, Runnable fault) {
    return steps -> {
      if (steps == step) {
        fault.run();
      }
    };
  }
}
