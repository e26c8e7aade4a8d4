package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunCommandTest {
  private static final String SCENARIO =
      """
      step: 1us
      steps: 1000
      policy: maxweight-li
      network:
        rate: 1MHz
        lifetime: 10us
        links: [[no, 007], [007, Zürich]]
      demands:
        - {pair: [no, Zürich], rate: 200kHz, routes: [[no, 007, Zürich]]}
      """;

  @TempDir private Path folder;
  private Path file;

  @BeforeEach
  void writeScenario() throws IOException {
    file = Files.writeString(folder.resolve("s.yaml"), SCENARIO);
  }

  @Test
  void theSummaryShowsEachPairAndAVerdict() {
    assertThat(Invocation.of("run", file).text())
        .contains("no - Zürich", "200 kHz", "0.200", "looks stable", "(actors,");
    assertThat(
            Invocation.of("run", file, "--set", "demands.0.rate=2MHz", "--engine", "inline").text())
        .contains("is growing", "(inline,");
    assertThat(folder.toFile().list()).containsExactly("s.yaml");
  }

  @Test
  void ofManyPairsTheSummaryShowsTheWorstServed() throws IOException {
    List<String> demands =
        IntStream.range(0, 60)
            .mapToObj(
                pair ->
                    "{pair: [n%d, n%d], rate: %s}"
                        .formatted(pair, pair + 1, pair == 42 ? "2MHz" : "1kHz"))
            .toList();
    Files.writeString(
        file,
        "{step: 1us, steps: 200, policy: greedy, network: {rate: 1MHz, generate: {kind: chain, nodes: 61}}, demands: %s}"
            .formatted(demands));

    String text = Invocation.of("run", file, "--engine=inline").text();
    assertThat(text)
        .containsPattern("Pair .*\\Rn42 - n43")
        .contains("the 10 worst pairs", "all 60");
    assertThat(text.lines()).hasSizeLessThan(50);
  }

  @Test
  void aTerminalGetsAProgressBarOnStandardError() {
    System.setProperty("ebitnet.terminal", "true");
    try {
      Invocation run = Invocation.of("run", file, "--json");
      assertThat(run.err()).contains("Steps", "/1000").endsWith(" \r");
      assertThat(run.digest()).isNotEmpty();
    } finally {
      System.clearProperty("ebitnet.terminal");
    }
  }

  @Test
  void jsonHasEveryFieldThatScriptsRelyOn() {
    JsonNode json = Invocation.of("run", file, "--json").json();
    String numbers =
        """
        /format /jvms /meanBacklogPerPair /throughputPerStep /ebits/generated /ebits/lost /ebits/swapped
        /ebits/consumed /ebits/wasted /ebits/stored /demands/arrived /demands/served /demands/waiting
        /orders/issued /orders/failed /solver/solves /solver/unproven /information/meanAge
        /information/maxAge /messages/sent /messages/bytes /pairs/0/meanBacklog
        /pairs/0/throughputPerStep /pairs/0/meanWaitSteps /timing/loopSeconds /timing/stepsPerSecond""";
    assertThat(numbers.split("\\s", -1)).allMatch(pointer -> json.at(pointer).isNumber());
    assertThat(json.at("/pairs/0/pair").toString()).isEqualTo("[\"no\",\"Zürich\"]");
    assertThat(json.get("engine").asText()).isEqualTo("actors");
    assertThat(json.get("digest").asText()).matches("[0-9a-f]{16}");
  }

  @Test
  void theStoredScenarioRepeatsTheRun() {
    Path out = folder.resolve("a b/out");
    String digest =
        Invocation.of(
                "run",
                Reference.root().resolve("scenarios/examples/grid.yaml"),
                "--steps",
                100,
                "--seed",
                7,
                "--policy",
                "Quadratic-PI",
                "--json",
                "--out",
                out)
            .digest();
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(
            "summary.json",
            "scenario.yaml",
            "backlog.csv",
            "throughput.csv",
            "completion.csv",
            "pairs.csv",
            "links.csv",
            "totals.csv",
            "report.html");
    assertThat(
            Invocation.of("run", out.resolve("scenario.yaml"), "--engine", "inline", "--json")
                .digest())
        .isEqualTo(digest);
  }

  @Test
  void aReplayIsCheckedBeforeTheRunAndGoesWithItsRun() throws IOException {
    Path out = folder.resolve("out");
    Invocation.of("run", file, "--replay=1:5").assertFails(2, "needs --out");
    Invocation.of("run", file, "--out", out, "--replay=5").assertFails(2, "two step numbers");
    Invocation.of("run", file, "--out", out, "--replay=5:5").assertFails(2, "no step");
    Invocation.of("run", file, "--out", out, "--replay=5:1001").assertFails(2, "1000 steps");
    Invocation.of("run", file, "--out", out, "--steps=9000", "--replay=5:9000")
        .assertFails(2, "too large", "try --replay 5:2005");
    assertThat(out).doesNotExist();

    Invocation.of("run", file, "--out", out, "--engine=inline", "--replay=995:1000").text();
    assertThat(out.resolve("replay.json"))
        .content()
        .contains("\"step\":995,", "\"step\":999,")
        .doesNotContain("\"step\":994,");
    Invocation.of("run", file, "--out", out, "--engine=inline").text();
    assertThat(out.resolve("replay.json")).doesNotExist();

    Files.writeString(out.resolve("replay.json"), "mine");
    Invocation.of("run", file, "--out", out, "--replay=1:5").assertFails(2, "would overwrite");
    Invocation.of("run", file, "--out", out, "--engine=inline").text();
    assertThat(out.resolve("replay.json")).hasContent("mine");
  }

  @Test
  void aTraceReplacesAnEarlierTraceAndNothingElse() throws IOException {
    Path trace = folder.resolve("trace.jsonl");
    Invocation.of("run", file, "--steps", 30, "--trace", trace).text();
    Invocation.of("run", file, "--steps", 3, "--trace", trace).text();
    assertThat(Files.readAllLines(trace)).last().asString().startsWith("{\"step\":2,");
    Invocation.of("run", file, "--trace", file).assertFails(2, "would overwrite");
    assertThat(file).hasContent(SCENARIO);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          steps: 1000       | stpes: 1000          | s.yaml:2 | steps
          steps: 1000       | step: 2us            | s.yaml:2 | step
          maxweight-li      | maxwieght-li         | s.yaml:3 | maxweight-li
          lifetime: 10us    | lifetime: 10         | s.yaml:6 | unit
          200kHz            | -200kHz              | s.yaml:9 | negative
          [no, 007, Zürich] | [no, Zürich]         | s.yaml:9 | link
          [no, 007, Zürich] | [no, 007, no, Zürich] | s.yaml:9 | 'no'
          """)
  void badInputGetsOneMessageWithItsPlace(String good, String bad, String place, String hint)
      throws IOException {
    Files.writeString(file, SCENARIO.replace(good, bad));
    Invocation.of("run", file, "--json").assertFails(2, place, hint);
  }

  @Test
  void badArgumentsGetExitCodeTwo() {
    Invocation.of("run", folder.resolve("absent.yaml")).assertFails(2, "absent.yaml");
    Invocation.of("run", file, "--engin", "inline").assertFails(2, "--engine");
    Invocation.of("run", file, "--set", "steps").assertFails(2, "PATH=VALUE");
    Invocation.of("runn").assertFails(2, "Did you mean");
    Invocation.of().assertFails(2, "Commands:");
  }

  @Test
  void helpVersionAndCompletionAnswer() {
    assertThat(Invocation.of("--version").text())
        .matches("ebitnet \\d+\\.\\d+\\.\\d+ on Java \\d+\\R");
    assertThat(Invocation.of("run", "--help").text()).contains("--trace", "quadratic-li");
    assertThat(Invocation.of("completion").text()).contains("--engine", "maxweight-li");
  }
}
