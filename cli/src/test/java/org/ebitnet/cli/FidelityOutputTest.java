package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the commands show fidelity, discards, saturated pairs and late heralding. */
class FidelityOutputTest {
  private static final String REPEATER =
      """
      step: 1ms
      steps: 2000
      policy: greedy
      network: {rate: 200Hz, lifetime: inf, fidelity: 0.97, cutoff: 5ms, links: [[A, B], [B, C]]}
      demands: [{pair: [A, C], rate: saturated}]
      sweep: {axes: {network.fidelity: [0.97, 0.9]}}
      """;

  @TempDir private Path dir;
  private Path file;
  private Path out;

  @BeforeEach
  void writeScenario() throws IOException {
    file = Files.writeString(dir.resolve("repeater.yaml"), REPEATER);
    out = dir.resolve("out");
  }

  @Test
  void aSaturatedPairHasAFidelityButNoBacklogOrVerdict() {
    // Two ebits with w = 0.96 give w = 0.9216, and so F = 0.9412.
    assertThat(Invocation.of("run", file, "--engine=inline", "--out", out).text())
        .contains("saturated", "0.9412", "Secret key", "at the cut-off")
        .doesNotContain("backlog", "Mean wait", "99% wait", "NaN", "Late news");
    assertThat(out.resolve("pairs.csv")).content().containsPattern("A,C,,[\\d.]+,,,,0.94");
    assertThat(out.resolve("fidelity.csv")).content().contains("\nA,C,0.94");
    assertThat(out.resolve("totals.csv"))
        .content()
        .contains("\nmeanBacklogPerPair,\n", "\nqubits.discardedBy.cutoff,");
    JsonNode json = Invocation.of("run", file, "--engine=inline", "--json").json();
    assertThat(json.at("/stability/verdict").isNull()).isTrue();
  }

  @Test
  void errorRatesAreShownWhereTheFidelityDoesNotGiveThem() {
    assertThat(Invocation.of("run", file, "--engine=inline").text()).doesNotContain("basis");
    assertThat(
            Invocation.of(
                    "run", file, "--engine=inline", "--set=network.dephasing=50ms", "--out", out)
                .text())
        .contains("X-basis errors", "Z-basis errors", "3.9%");
    assertThat(out.resolve("report.html")).content().contains("X-basis errors");
  }

  @Test
  void perfectEbitsGetNoFidelityColumns() {
    assertThat(Invocation.of("run", file, "--engine=inline", "--set=network.fidelity=1").text())
        .doesNotContain("Fidelity", "Secret key");
  }

  @Test
  void lateHeraldingShowsItsCostAndKeepsTheBooksInQubits() throws IOException {
    String late = "--set=staleness.heralding=2";
    assertThat(Invocation.of("run", file, "--engine=inline", late).text())
        .contains("Qubits", "used a dead ebit", "Heralds")
        .doesNotContain("generated", "-1");
    Invocation.of("sweep", file, late, "--out", out).text();
    assertThat(Files.readAllLines(out.resolve("results.csv")).get(0))
        .contains(",meanFidelity,", ",discardedCutoff,", ",deadSwapShare,");
    assertThat(Files.readAllLines(out.resolve("summary.csv")).get(1))
        .as("one run done, with no verdict and no backlog")
        .startsWith("0.97,1,0,0,0,0,,,,,");
  }

  @Test
  void inspectGivesTheBestFidelityOfEachRoute() {
    assertThat(Invocation.of("inspect", file).text()).containsPattern("A - B - C +200 Hz +0.9412");
    JsonNode route = Invocation.of("inspect", file, "--json").json().at("/routes/0");
    assertThat(route.get("bestFidelity").asDouble()).isCloseTo(0.9412, within(1e-9));
  }

  @Test
  void aSweepRefusesAnUnreachableFidelityBeforeItRunsAnything() {
    Invocation.of("sweep", file, "--set=demands.0.minFidelity=0.9", "--out", out)
        .assertFails(2, "at network.fidelity=0.9,", "no route can give more than");
    assertThat(out).doesNotExist();
  }
}
