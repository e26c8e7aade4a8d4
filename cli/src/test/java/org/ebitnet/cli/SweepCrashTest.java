package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ebitnet.study.sweep.SweepResults;
import org.ebitnet.study.sweep.Tally;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Real sweep processes that are killed, or whose disk fails, and are then carried on. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(300)
class SweepCrashTest {
  @TempDir static Path shared;
  @TempDir Path out;

  private final StringWriter errors = new StringWriter();
  private Process process;

  @BeforeAll
  static void sweepUndisturbed() throws IOException {
    String loads =
        """
        axes:
            demands.0.rate: {from: 0Hz, to: 1MHz, points: 6}
            demands.1.rate: {from: 0Hz, to: 1MHz, points: 6}\
        """;
    Files.writeString(
        shared.resolve("map.yaml"),
        SweepCommandTest.DUMBBELL.replace("axes:", loads) + "  skipAbove: 10\n");
    assertThat(sweep(shared.resolve("whole"), new StringWriter())).isZero();
  }

  @AfterEach
  void endProcess() {
    if (process != null) {
      process.destroyForcibly();
    }
  }

  @Test
  void carriesOnAfterKill9AndKeepsOthersOutTillThen() throws Exception {
    startAndAwaitSomeRuns();
    // Frozen, it holds the folder and cannot finish while a second sweep tries to get in.
    assertThat(new ProcessBuilder("sh", "-c", "kill -STOP " + process.pid()).start().waitFor())
        .isZero();
    assertThat(sweep(out, errors)).isEqualTo(2);
    assertThat(errors.toString()).contains("another sweep is writing");
    assertThat(process.destroyForcibly().waitFor()).isEqualTo(128 + 9);
    assertCarriesOn();
  }

  @Test
  void saysHowFarItGotWhenItIsToldToStop() throws Exception {
    startAndAwaitSomeRuns();
    process.destroy();
    assertThat(process.waitFor()).isEqualTo(128 + 15);
    assertThat(shared.resolve("log"))
        .content()
        .contains("Stopped: ", " to do", "The same command carries on");
    assertThat(Invocation.of("report", out).text()).contains("Wrote results.csv", " to do");
    assertThat(out.resolve("results.csv")).content().contains(",done,", ",pending,");
  }

  @Test
  void carriesOnAfterAWriteFailsHalfWay() throws Exception {
    // Past this size the system cuts a write short and fails the next, as on a full disk.
    start("ulimit -f 20;");
    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(shared.resolve("log")).content().contains("cannot store a run", "carries on");
    assertThat(Files.readString(out.resolve("runs.journal"))).doesNotEndWith("\n");
    assertCarriesOn();
  }

  private void startAndAwaitSomeRuns() throws IOException, InterruptedException {
    start("");
    Path journal = out.resolve("runs.journal");
    while (!Files.exists(journal) || Files.size(journal) < 2_000) {
      assertThat(process.isAlive()).isTrue();
      Thread.sleep(5);
    }
  }

  private void assertCarriesOn() {
    Tally stored = SweepResults.read(out).tally();
    assertThat(stored.done()).isPositive();
    assertThat(stored.pending()).isPositive();
    assertThat(out.resolve("results.csv")).doesNotExist();
    assertThat(sweep(out, errors)).isZero();
    assertThat(errors.toString()).contains("carrying on", stored.done() + " done");
    for (String name : List.of("results.csv", "summary.csv")) {
      assertThat(out.resolve(name)).hasSameBinaryContentAs(shared.resolve("whole").resolve(name));
    }
  }

  private void start(String limits) throws IOException {
    List<String> command = new ArrayList<>(List.of("sh", "-c", limits + " exec \"$@\"", "sh"));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-cp",
            System.getProperty("java.class.path")));
    command.addAll(List.of(Ebitnet.class.getName(), "sweep", "" + shared.resolve("map.yaml")));
    command.addAll(List.of("--out=" + out, "--threads=1"));
    process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(shared.resolve("log").toFile())
            .start();
  }

  private static int sweep(Path dir, StringWriter errors) {
    String[] arguments = {"sweep", "" + shared.resolve("map.yaml"), "--out=" + dir, "--threads=3"};
    return Ebitnet.execute(new PrintWriter(new StringWriter()), new PrintWriter(errors), arguments);
  }
}
