package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ebitnet.cluster.ClusterEngine;
import org.ebitnet.cluster.ClusterSettings;
import org.ebitnet.cluster.Endpoint;
import org.ebitnet.cluster.Transport;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.RunOptions;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Coordinators and agents as real processes: their exit codes, and what they leave behind. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(600)
class ClusterProcessTest {
  private static final String PATIENT = "--failure-timeout=120";

  private final Path grid = Reference.file("networks/grid.yaml");
  private final List<ProcessHandle> started = new ArrayList<>();
  @TempDir private Path folder;

  private record Command(Process process, Path log) {
    void awaitOutput(String text) throws IOException, InterruptedException {
      for (boolean alive = true; !Files.readString(log).contains(text); alive = process.isAlive()) {
        assertThat(alive).as(Files.readString(log)).isTrue();
        Thread.sleep(20);
      }
    }

    void assertExits(int code, String text) throws InterruptedException {
      int actual = process.waitFor();
      assertThat(log).content().contains(text).doesNotContain("\tat ", "SLF4J");
      assertThat(actual).isEqualTo(code);
    }
  }

  @AfterEach
  void endProcesses() {
    started.forEach(ProcessHandle::destroyForcibly);
  }

  @Test
  void anAgentThatThawsAfterItWasGivenUpDoesNoHarm() throws Exception {
    Endpoint listen = freePort();
    Command steady = start("agent", "--join=" + listen);
    Command frozen = start("agent", "--join=" + listen);
    steady.awaitOutput("Waiting for the coordinator");
    Consumer<String> thawOnRestart =
        notice -> {
          if (notice.startsWith("Going on from step 200")) {
            signal("CONT", frozen.process().toHandle());
          }
        };
    RunOptions freezeInMidRun =
        new RunOptions(
            steps -> {
              if (steps == 208) {
                signal("STOP", frozen.process().toHandle());
              }
            },
            null);
    ClusterSettings usual =
        ClusterSettings.of(new ClusterSettings.Remote(listen, 2, Transport.LOOPBACK));
    ClusterSettings settings =
        new ClusterSettings(
            usual.agents(), 1, Duration.ofMinutes(5), usual.failureTimeout(), thawOnRestart);
    PolicyCatalog policies = PolicyCatalog.builtIn();
    Scenario scenario = ScenarioDocument.read(grid, policies.names()).resolve().withSteps(300, 30);
    Policy policy = policies.named(scenario.policy());
    try (ClusterEngine engine = new ClusterEngine(settings)) {
      RunResult result = engine.run(scenario, policy, freezeInMidRun);
      assertThat(result.digest()).isEqualTo(new InlineEngine().run(scenario, policy).digest());
      assertThat(result.jvms()).isEqualTo(2);
    }
    steady.assertExits(0, "The coordinator has finished.");
    frozen.assertExits(1, "the coordinator");
  }

  @Test
  void anAgentThatLosesItsCoordinatorFails() throws Exception {
    Endpoint listen = freePort();
    Command coordinator = start("run", grid, "--steps=100000000", "--listen=" + listen, PATIENT);
    Command agent = start("agent", "--join=" + listen);
    coordinator.awaitOutput("Joined by agent");
    coordinator.process().destroyForcibly();
    agent.assertExits(1, "ebitnet: lost the coordinator at " + listen);
  }

  /**
   * Java takes TERM as it takes Ctrl-C, which a test run in the background would inherit as
   * ignored.
   */
  @ParameterizedTest
  @ValueSource(strings = {"TERM", "KILL"})
  void localJvmsEndWithTheirCoordinator(String signal) throws Exception {
    Command coordinator = start("run", grid, "--steps=100000000", "--jvms=2", PATIENT);
    coordinator.awaitOutput("Joined by agent");
    List<ProcessHandle> children = children(coordinator);
    assertThat(children).hasSize(1);
    signal(signal, coordinator.process().toHandle());
    assertThat(coordinator.process().waitFor()).isNotZero();
    // An orphan that has ended has no command, but counts as alive until someone reaps it.
    while (children.get(0).info().command().isPresent()) {
      Thread.sleep(20);
    }
  }

  @Test
  void aSweepThatLosesAJvmWritesTheSameResults() throws Exception {
    String axes = "axes:\n    demands.0.rate: {from: 0Hz, to: 1MHz, points: 12}";
    Path scenario =
        Files.writeString(
            folder.resolve("map.yaml"),
            SweepCommandTest.DUMBBELL.replace("axes:", axes) + "  skipAbove: 10\n");
    Invocation.of("sweep", scenario, "--out", folder.resolve("alone")).text();

    Endpoint listen = freePort();
    Path spread = folder.resolve("spread");
    Command doomed = start("agent", "--join=" + listen);
    Command sweep =
        start("sweep", scenario, "--out", spread, "--listen=" + listen, "--agents=2", PATIENT);
    // Frozen before the sweep begins, it is handed runs that it never finishes.
    sweep.awaitOutput("Joined by agent 1");
    signal("STOP", doomed.process().toHandle());
    Command steady = start("agent", "--join=" + listen);
    Path journal = spread.resolve("runs.journal");
    while (!Files.exists(journal) || Files.readAllLines(journal).size() < 5) {
      assertThat(sweep.process().isAlive()).isTrue();
      Thread.sleep(20);
    }
    doomed.process().destroyForcibly();

    sweep.assertExits(0, "Lost agent 1");
    steady.assertExits(0, "The coordinator has finished.");
    assertThat(spread.resolve("results.csv"))
        .hasSameBinaryContentAs(folder.resolve("alone/results.csv"));
  }

  @Test
  void theAgentsOfASweepThatCannotStoreItsResultsFail() throws Exception {
    Path scenario = Files.writeString(folder.resolve("small.yaml"), SweepCommandTest.DUMBBELL);
    Path out = folder.resolve("out");
    // A folder in the place of the table's temporary file fails the write, as a full disk would.
    Files.createDirectories(out.resolve(".results.csv.partial/in-the-way"));
    Endpoint listen = freePort();
    Command agent = start("agent", "--join=" + listen);
    Invocation.of("sweep", scenario, "--out", out, "--listen=" + listen, "--agents=1", PATIENT)
        .assertFails(1, "cannot write", "results.csv");
    agent.assertExits(1, "the coordinator stopped: cannot write");
  }

  @Test
  void theAgentsOfARunThatCannotStoreItsResultFail() throws Exception {
    Path out = folder.resolve("out");
    Files.createDirectories(out.resolve(".summary.json.partial/in-the-way"));
    Endpoint listen = freePort();
    Command agent = start("agent", "--join=" + listen);
    Invocation run =
        Invocation.of("run", grid, "--steps=10", "--out", out, "--listen=" + listen, PATIENT);
    assertThat(run.err()).contains("cannot write", "summary.json");
    assertThat(run.code()).isOne();
    agent.assertExits(1, "the coordinator stopped: cannot write");
  }

  private Command start(Object... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Ebitnet.class.getName()));
    List.of(arguments).forEach(argument -> command.add(argument.toString()));
    Path log = Files.createTempFile(folder, "output", ".log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    started.add(process.toHandle());
    return new Command(process, log);
  }

  private List<ProcessHandle> children(Command parent) {
    List<ProcessHandle> children = parent.process().children().toList();
    started.addAll(children);
    return children;
  }

  private static void signal(String name, ProcessHandle process) {
    try {
      Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start();
      assertThat(kill.onExit().join().exitValue()).isZero();
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  private static Endpoint freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return new Endpoint(socket.getInetAddress().getHostAddress(), socket.getLocalPort());
    }
  }
}
