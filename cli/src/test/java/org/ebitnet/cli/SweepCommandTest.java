package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands sweep, capacity and report. */
class SweepCommandTest {
  static final String DUMBBELL =
      """
      steps: 200
      policy: maxweight-fi
      network:
        rate: 1MHz
        lifetime: 10us
        links: [[A, C], [B, C], [C, D], [D, E], [D, F]]
      demands:
        - {pair: [A, E], rate: 100kHz}
        - {pair: [B, F], rate: 100kHz}
      sweep:
        axes:
          policy: [greedy, maxweight-fi]
        repeats: 2
      """;

  @TempDir Path dir;
  private Path scenario;
  private Path out;
  private final StringWriter printed = new StringWriter();
  private final StringWriter errors = new StringWriter();

  @BeforeEach
  void writeScenario() throws IOException {
    scenario = Files.writeString(dir.resolve("dumbbell.yaml"), DUMBBELL);
    out = dir.resolve("out");
  }

  @Test
  void aDryRunCountsAndWritesNothing() throws IOException {
    assertThat(json("sweep", "--dry-run", "--out=" + out).get("pending").asInt()).isEqualTo(4);
    assertThat(out).doesNotExist();
    assertThat(ebitnet("sweep", "--dry-run", "--policy=greedy")).isZero();
    assertThat(printed.toString()).contains("4 runs");
    assertThat(errors.toString()).contains("the axis policy overrides the command line");
  }

  @Test
  void aSweepWritesItsTablesAndAReportThatCanBeDrawnAgain() throws IOException {
    assertThat(json("sweep", "--out=" + out).get("done").asInt()).isEqualTo(4);
    assertThat(Files.readAllLines(out.resolve("results.csv")).get(0))
        .startsWith("policy,repeat,status,meanBacklogPerPair,maxBacklog,throughputPerStep,")
        .endsWith(",digest");
    assertThat(json("sweep", "--dry-run", "--out=" + out).get("pending").asInt()).isZero();
    Path first = Files.move(out.resolve("report.html"), dir.resolve("first.html"));
    Files.delete(scenario);
    assertThat(
            Ebitnet.execute(new PrintWriter(printed), new PrintWriter(errors), "report", "" + out))
        .isZero();
    assertThat(Files.mismatch(first, out.resolve("report.html"))).isEqualTo(-1);
  }

  @Test
  void aSweepOfCapacitiesAgreesWithTheCapacityCommand() throws IOException {
    JsonNode alone = json("capacity", "--steps=400", "--halvings=5", "--repeats=2");
    assertThat(alone.get("fluidBoundHz").asDouble()).isEqualTo(5e5);
    assertThat(alone.get("policyHz").asDouble()).isBetween(2.5e5, 5e5);
    assertThat(alone.get("steps").asInt()).isEqualTo(400);
    assertThat(alone.has("policyHzCi95")).isTrue();

    json("sweep", "--capacity", "--steps=400", "--halvings=5", "--out=" + out);
    List<String> lines = Files.readAllLines(out.resolve("results.csv"));
    int column = List.of(lines.get(0).split(",", -1)).indexOf("policyHz");
    for (int repeat = 0; repeat < 2; repeat++) {
      assertThat(Double.parseDouble(lines.get(3 + repeat).split(",", -1)[column]))
          .isEqualTo(alone.get("repeats").get(repeat).get("policyHz").asDouble());
    }
  }

  @Test
  void aSweepSaysWhenItLeavesOutTheUsersPolicy() {
    String external =
        "--external=python3 '"
            + Reference.root().resolve("examples/python-policy/on_demand.py")
            + "'";
    assertThat(
            ebitnet(
                "sweep", "--dry-run", external, "--set=sweep.axes.policy=[greedy, on-demand-py]"))
        .isZero();
    assertThat(errors.toString()).doesNotContain("no run uses");
    assertThat(ebitnet("sweep", "--dry-run", external)).isZero();
    assertThat(errors.toString()).contains("no run uses your policy on-demand-py");
  }

  @Test
  void capacitySaysThatItSetsTheWarmupItself() {
    assertThat(ebitnet("capacity", "--steps=100", "--halvings=1", "--set=warmup=50")).isZero();
    assertThat(errors.toString()).contains("warmup is ignored");
  }

  @Test
  void capacitySaysWhenEvenZeroLoadFails() {
    assertThat(ebitnet("capacity", "--set=background={pairs: 4, rate: 2MHz}")).isZero();
    assertThat(printed.toString()).contains("each of A - E and B - F", "3,000 steps");
    assertThat(errors.toString()).contains("even zero load fails", "the fluid bound is 0");
  }

  @ParameterizedTest
  @CsvSource({
    "--threads=0, --threads must be",
    "--halvings=3, need --capacity",
    "--set=sweep=null, has no sweep",
    "--set=sweep.axes.staleness.delay=[-1], staleness.delay"
  })
  void badInputLeavesNoFolder(String option, String message) {
    assertThat(ebitnet("sweep", "--out=" + out, option)).isEqualTo(2);
    assertThat(errors.toString()).contains(message);
    assertThat(out).doesNotExist();
  }

  private JsonNode json(String command, String... options) throws IOException {
    List<String> all = new ArrayList<>(List.of(options));
    all.add("--json");
    assertThat(ebitnet(command, all.toArray(String[]::new))).as(errors::toString).isZero();
    return new ObjectMapper().readTree(printed.toString());
  }

  private int ebitnet(String command, String... options) {
    printed.getBuffer().setLength(0);
    List<String> all = new ArrayList<>(List.of(command, scenario.toString()));
    all.addAll(List.of(options));
    return Ebitnet.execute(
        new PrintWriter(printed), new PrintWriter(errors), all.toArray(String[]::new));
  }
}
