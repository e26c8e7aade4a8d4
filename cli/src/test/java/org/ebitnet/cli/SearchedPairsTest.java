package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.ebitnet.study.sweep.Measure;
import org.ebitnet.study.sweep.Outcome;
import org.ebitnet.study.sweep.SweepResults;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whose rate a capacity is, and that the output says so. */
class SearchedPairsTest {
  /** Three listed pairs and a background pair, each on a link of its own. */
  private static final String SEPARATE_LINKS =
      """
      policy: greedy
      network:
        lifetime: inf
        links:
          - {between: [A, B], rate: 900kHz}
          - {between: [B, C], rate: 800kHz}
          - {between: [C, D], rate: 500kHz}
          - {between: [D, E], rate: 300kHz}
      demands:
        - {pair: [A, B], rate: 1kHz}
        - {pair: [B, C], rate: 1kHz}
        - {pair: [C, D], rate: 20kHz, background: true}
        - {pair: [D, E], rate: 10kHz}
      routing: {routes: 1}
      sweep: {axes: {seed: [1]}}
      """;

  @TempDir private Path folder;

  @Test
  void allListedPairsShareTheRateOfTheSlowest() throws IOException {
    JsonNode all = call("capacity", "--pairs=all", "--json").json();

    assertThat(all.get("searched").asText()).isEqualTo("all");
    assertThat(all.get("pairs")).hasToString("[[\"A\",\"B\"],[\"B\",\"C\"],[\"D\",\"E\"]]");
    assertThat(all.get("otherPairs"))
        .hasToString(
            "[{\"pair\":[\"C\",\"D\"],\"demandHz\":20000.0,\"saturated\":false,\"background\":true}]");
    assertThat(all.get("fluidBoundHz").asDouble()).isEqualTo(300e3);
    assertThat(all.get("fluidBoundSumHz").asDouble()).isEqualTo(900e3);
    assertThat(all.get("bottlenecks")).hasToString("[[\"D\",\"E\"]]");
    assertThat(all.get("policyHz").asDouble()).isBetween(250e3, 300e3);
    assertThat(all.get("policySumHz").asDouble()).isEqualTo(3 * all.get("policyHz").asDouble());
  }

  @Test
  void theDefaultNamesThePairsThatItLeftOut() throws IOException {
    assertThat(call("capacity").text())
        .contains(
            "each of A - B and B - C",
            "800 kHz",
            "D - E was not searched, and kept its 10 kHz.",
            "1 background pair kept its demand.");
    assertThat(call("capacity", "--pairs=first-two", "--json").json().get("searched").asText())
        .isEqualTo("first-two");
  }

  @Test
  void aSweepStoresWhichPairsItSearched() throws IOException {
    Path out = folder.resolve("out");
    call("sweep", "--capacity", "--pairs=all", "--out=" + out).text();

    Outcome found = SweepResults.read(out).outcome(0).orElseThrow();
    assertThat(found.get("searchedPairs")).isEqualTo(3);
    assertThat(found.get("fluidBoundSumHz")).isEqualTo(900e3);
    assertThat(found.get("policySumHz")).isEqualTo(3 * found.get(Measure.POLICY_CAPACITY));
    assertThat(out.resolve("summary.csv")).content().contains("policySumHzCi95");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("all listed pairs", "each of A–B, B–C and D–E");
    assertThat(call("sweep", "--capacity", "--pairs=all", "--out=" + out).err())
        .contains("carrying on");
    call("sweep", "--capacity", "--out=" + out).assertFails(2, "a different sweep", "pairs=all");
  }

  @Test
  void whatCannotBeSearchedIsRefused() throws IOException {
    call("sweep", "--pairs=all", "--dry-run").assertFails(2, "need --capacity");
    call(
            "sweep",
            "--capacity",
            "--pairs=all",
            "--dry-run",
            "--set=sweep.axes={demands.3.rate: [1kHz]}")
        .assertFails(2, "sets demands.3.rate itself");
    call("capacity", "--pairs=all", "--set=demands.*.background=true")
        .assertFails(2, "has no other");
    call("capacity", "--pairs=all", "--set=demands.3.arrivals=[[1, 1]]")
        .assertFails(2, "demands.3 is replayed");
  }

  /** The link that sets the bound for two pairs is not the one that would add most key. */
  @Test
  void threeCitiesSaysWhichQuestionWasAnswered() {
    Path file = Reference.shared("faults/answers/three-cities.yaml");

    assertThat(Invocation.of("capacity", file, "--steps=200", "--halvings=1").text())
        .contains(
            "each of Amsterdam - Rotterdam and Den Haag - Eindhoven",
            "Utrecht - Groningen was not searched, and stayed saturated.",
            "Eindhoven - Tilburg",
            "run --explain");
    assertThat(Invocation.of("capacity", file, "--steps=200", "--halvings=1", "--pairs=all").text())
        .contains("Den Haag - Eindhoven and Utrecht - Groningen", "Wageningen - Utrecht")
        .doesNotContain("not searched", "Eindhoven - Tilburg");
  }

  @Test
  void theHardwareStudySweepsTheNetworksThatItDraws() throws IOException, InterruptedException {
    Path sweep = folder.resolve("networks.yaml");
    Path out = folder.resolve("out");
    python(
        "hardware_networks.py", "7", "2", sweep.toString(), "--policy=greedy", "--policy=accord");
    python("hardware_networks.py", "7", "2", folder.resolve("single").toString());

    JsonNode done =
        Invocation.of(
                "sweep",
                sweep,
                "--capacity",
                "--pairs=all",
                "--steps=300",
                "--halvings=2",
                "--set=sweep.repeats=1",
                "--out=" + out,
                "--json")
            .json();
    assertThat(done.get("axes"))
        .hasToString(
            "{\"network\":[\"01-chain\",\"02-dumbbell\"],\"policy\":[\"greedy\",\"accord\"]}");
    Outcome last = SweepResults.read(out).outcome(3).orElseThrow();
    JsonNode alone =
        Invocation.of(
                "capacity",
                folder.resolve("single/02-dumbbell.json"),
                "--pairs=all",
                "--steps=300",
                "--halvings=2",
                "--json")
            .json();
    assertThat(last.get("searchedPairs")).isEqualTo(3);
    assertThat(last.get("fluidBoundHz")).isEqualTo(alone.get("fluidBoundHz").asDouble());
    assertThat(last.get("policyHz")).isPositive().isEqualTo(alone.get("policyHz").asDouble());
    assertThat(python("best_options.py", out.resolve("results.csv").toString()))
        .hasSize(5)
        .element(3, InstanceOfAssertFactories.STRING)
        .startsWith("| 02-dumbbell | " + Math.round(last.get("fluidBoundSumHz")) + " |")
        .contains(" " + Math.round(last.get("policySumHz")) + " |");
  }

  /** Runs a script of the studies, and returns the lines that it printed. */
  private static List<String> python(String name, String... arguments)
      throws IOException, InterruptedException {
    Path script = Reference.root().resolve("scenarios/examples/studies").resolve(name);
    List<String> command = new ArrayList<>(List.of("python3", script.toString()));
    command.addAll(List.of(arguments));
    Process python = new ProcessBuilder(command).redirectErrorStream(true).start();
    List<String> lines = python.inputReader().lines().toList();
    assertThat(python.waitFor()).as("%s", lines).isZero();
    return lines;
  }

  private Invocation call(String command, String... more) throws IOException {
    Path file = Files.writeString(folder.resolve("links.yaml"), SEPARATE_LINKS);
    List<Object> arguments = new ArrayList<>(List.of(command, file, "--steps=1000"));
    arguments.addAll(List.of(more));
    return Invocation.of(arguments.toArray());
  }
}
