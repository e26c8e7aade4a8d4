package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.study.bottleneck.Easing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code run --explain}. */
class ExplainTest {
  private static final String SLOW_MIDDLE =
      """
      step: 1ms
      steps: 400
      policy: greedy
      demands: [{pair: [A, "D d"], rate: saturated}]
      """;

  @TempDir Path folder;

  @Test
  void measuresThatLiftingTheCutOffHelpsAndMoreQubitsDoNot() throws IOException {
    Path file =
        write(
            """
            step: 100us
            duration: 40ms
            policy: swap-asap
            network: {rate: 10kHz, qubits: 1, lifetime: inf, cutoff: 600us, links: [[A, B], [B, C]]}
            demands: [{pair: farthest, rate: saturated}]
            staleness: {heralding: 5}
            """);
    JsonNode json = explain(file, "--json").json();

    JsonNode cutoff = trial(json, "no cut-off");
    assertThat(cutoff.get("change").asText()).isEqualTo("network.cutoff=inf");
    assertThat(cutoff.get("throughputHz").asDouble()).isCloseTo(1_000, within(1e-6));
    assertThat(cutoff.at("/throughputGain/withinChance").asBoolean()).isFalse();
    assertThat(trial(json, "twice the qubits").at("/throughputGain/withinChance").asBoolean())
        .isTrue();
    assertThat(json.get("stalled").toString()).isEqualTo("[[\"A\",\"C\"]]");
    assertThat(json.at("/limits/0/change")).isEqualTo(cutoff.get("change"));
    assertThat(json.at("/explanation/passedOver/0/description").asText()).contains("A–B");
    assertThat(json.at("/explanation/passedOver/0/reason").asText()).contains("step");
  }

  /** Each network has a slow link B–C, and ways of its own to write what the easings change. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        network:
          rate: 300Hz
          qubits: 4
          lifetime: 1s
          links: [[A, B], {between: [C, B], rate: 60Hz, qubits: 2}, [C, D d], [A, X]]
          nodes: [{name: B, lifetime: 2s, coherence: 1s}]
        staleness: {heralding: 1}
        """,
        """
        network:
          file: links.csv
          attemptRate: 1kHz
          attenuation: 1dB/km
          lifetime: 1s
          links: [{between: [A, B], efficiency: 0.4}]
        """
      })
  void eachChangeGivesTheVeryRunThatWasMeasured(String network) throws IOException {
    Files.writeString(folder.resolve("links.csv"), "from,to,km\nA,B,1\nB,C,12\nC,D d,1\nA,X,1\n");
    Path file = write(SLOW_MIDDLE + network);
    JsonNode json = explain(file, "--json", "--set", "network.cutoff=300").json();

    assertThat(json.get("explained").findValuesAsText("description"))
        .contains("twice the rate on every link", "ten times the lifetime", "no cut-off")
        .noneMatch(description -> description.contains("X"));
    assertThat(json.at("/explanation/passedOver")).isEmpty();
    for (JsonNode trial : json.get("explained")) {
      String change = trial.get("change").asText();
      Invocation again =
          Invocation.of(
              "run",
              file,
              "--engine",
              "inline",
              "--json",
              "--seed",
              2,
              "--set",
              "network.cutoff=300",
              "--set",
              change);
      assertThat(again.digest()).as(change).isEqualTo(trial.at("/digests/1").asText());
      if (trial.get("kind").asText().equals("link")) {
        double[] ratios =
            IntStream.range(0, 4)
                .mapToDouble(link -> rateHz(again.json(), link) / rateHz(json, link))
                .sorted()
                .toArray();
        assertThat(ratios).as(change).containsExactly(new double[] {1, 1, 1, 2}, within(1e-4));
      }
    }
    JsonNode bestLink =
        json.get("explained").findParents("kind").stream()
            .filter(trial -> trial.get("kind").asText().equals("link"))
            .findFirst()
            .orElseThrow();
    assertThat(bestLink.get("description").asText()).containsPattern("B–C|C–B");
  }

  @Test
  void printsAndStoresTheRankingAndDrawsItAgain() throws IOException {
    Path file =
        write(
            SLOW_MIDDLE
                + "network: {rate: 900Hz, lifetime: 1s, links: [[A, B], {between: [B, D d], rate: 300Hz}]}");
    Path out = folder.resolve("out");
    String advice = "--set network.links.1.rate=600Hz";

    assertThat(explain(file, "--out", out, "--repeats", 4).text()).contains("seeds 1 to 4", advice);
    Files.delete(out.resolve("report.html"));
    Invocation.of("report", out).text();
    assertThat(out.resolve("report.html")).content(StandardCharsets.UTF_8).contains(advice);
  }

  @Test
  void triesOtherPoliciesWithoutTheOptionsOfThisOne() throws IOException {
    Path file =
        write(
            """
            step: 100us
            duration: 40ms
            policy: nested
            policyOptions: {giveUp: 0.05}
            network: {rate: 1kHz, qubits: 1, lifetime: inf, coherence: 20ms, links: [[A, B], [B, C]]}
            demands: [{pair: farthest, rate: saturated, minFidelity: 0.9}]
            """);

    JsonNode greedy =
        trial(explain(file, "--json").json(), "the policy greedy without policyOptions");

    Invocation again =
        Invocation.of(
            "run",
            file,
            "--engine=inline",
            "--json",
            "--set=" + greedy.get("change").asText(),
            "--set=policyOptions=null");
    assertThat(again.digest()).isEqualTo(greedy.at("/digests/0").asText());
    assertThat(
            Easing.advice(
                greedy.get("description").asText(),
                greedy.get("change").asText(),
                greedy.get("dropsPolicyOptions").asBoolean()))
        .endsWith(": --set policy=greedy --set policyOptions=null");
  }

  @Test
  void refusesRepeatsThatGiveNoInterval() throws IOException {
    Path file = write(SLOW_MIDDLE);
    explain(file, "--repeats", 1).assertFails(2, "from 2");
    Invocation.of("run", file, "--repeats", 3).assertFails(2, "needs --explain");
  }

  private static Invocation explain(Path file, Object... more) {
    List<Object> arguments = new ArrayList<>(List.of("run", file, "--engine=inline", "--explain"));
    arguments.addAll(List.of(more));
    if (!arguments.contains("--repeats")) {
      arguments.add("--repeats=2");
    }
    return Invocation.of(arguments.toArray());
  }

  private static JsonNode trial(JsonNode json, String description) {
    return json.get("explained").findParents("description").stream()
        .filter(trial -> trial.get("description").asText().equals(description))
        .findFirst()
        .orElseThrow();
  }

  private static double rateHz(JsonNode run, int link) {
    return run.get("links").get(link).get("rateHz").asDouble();
  }

  private Path write(String yaml) throws IOException {
    return Files.writeString(folder.resolve("scenario.yaml"), yaml);
  }
}
