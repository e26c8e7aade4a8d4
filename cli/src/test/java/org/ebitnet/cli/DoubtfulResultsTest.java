package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ebitnet.emulator.warning.QuantityText;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Slow hardware, short runs and coarse steps must give a right answer, or say that they do not. */
class DoubtfulResultsTest {
  @TempDir private Path out;

  @Test
  void aSearchThatAStallEndsAdvisesNoMoreHalvings() {
    Path file = Reference.shared("faults/answers/rounds-to-nothing.yaml");
    JsonNode found = Invocation.of("capacity", file, "--halvings=3", "--json").json();
    assertThat(found.get("warnings").toString())
        .contains("no rate passed", "a pair stalls")
        .doesNotContain("--halvings");
  }

  @Test
  void theCapacityOfSlowLinksIsUnderTheirSaturatedRate() {
    JsonNode found = json("capacity", "slow-capacity", "--policy=greedy --halvings=3");
    assertThat(found.get("policyHz").asDouble()).isLessThan(1.6);
    assertThat(found.get("warnings").toString()).contains("under 1.25 Hz", "raise --halvings");
    // With this lifetime the birth–death chain of the repeater's stock serves 8.7 Hz.
    JsonNode kept = json("capacity", "slow-capacity", "--policy=greedy --set=network.lifetime=1s");
    assertThat(kept.get("policyHz").asDouble()).isBetween(5.0, 8.7);
    assertThat(kept.get("durationSeconds").asDouble()).isGreaterThan(40);
    assertThat(kept.get("warnings")).isEmpty();
    assertThat(json("capacity", "slow-capacity", "--steps=3000").get("warnings").toString())
        .contains("may be far lower", "leave out --steps");
  }

  @Test
  void aSearchThatCannotHoldEnoughDemandsPassesNoRate() {
    JsonNode found =
        json("capacity", "slow-capacity", "--set=network.rate=0.1Hz --set=staleness.delay=1");
    assertThat(found.get("policyHz").asDouble()).isZero();
    assertThat(found.get("warnings").toString()).contains("lengthen the step");
  }

  @Test
  void theBacklogLimitAllowsForBatches() {
    JsonNode found = json("capacity", "batch-capacity", "--policy=greedy --halvings=4");
    assertThat(found.get("policyHz").asDouble()).isBetween(4e5, 8.7e5);
    assertThat(found.get("criterion").asText()).isEqualTo("backlog");
    assertThat(found.get("backlogLimit").asDouble()).isEqualTo(51);
    String fixed = "--policy=greedy --halvings=1 --backlog-limit=2";
    assertThat(json("capacity", "batch-capacity", fixed).get("warnings").toString())
        .contains("below one batch");
  }

  @ParameterizedTest
  @CsvSource({"metro-defaults, --set=demands.*.rate=500Hz", "dead-link-stable, --seed=4"})
  void demandAboveTheBoundIsUnstableHoweverShortTheRun(String name, String option) {
    JsonNode run = json("run", name, "--engine=inline " + option);
    assertThat(run.at("/stability/verdict").asText()).isEqualTo("unstable");
    assertThat(run.at("/stability/reason").asText()).contains("fluid bound");
    assertThat(run.get("warnings").toString()).contains("too few to measure", "set duration to");
    assertThat(run.at("/pairs/0/meanWaitSeconds").isNull()).isTrue();
  }

  @Test
  void anUnclearRunSaysHowLongToRun() {
    assertThat(invoke("run", "metro-defaults", "--engine=inline").text())
        .contains("Stability is unclear", "--duration 100s");
  }

  @Test
  void noRunOfAnOverloadedLinkIsStable() throws IOException {
    json("sweep", "overloaded-link", "--set=sweep.repeats=30 --out=" + out);
    assertThat(column("summary.csv", "unstable")).containsExactly("30");
  }

  @Test
  void aPairThatIsNeverServedHasNoWait() throws IOException {
    JsonNode sweep = json("sweep", "wait-zero", "--out=" + out);
    for (String table : List.of("results.csv", "summary.csv", "pairs.csv")) {
      assertThat(column(table, "meanWaitSeconds").stream().map(String::isEmpty))
          .containsExactly(false, false, false, true);
    }
    assertThat(column("results.csv", "meanWaitSteps")).endsWith("");
    assertThat(column("results.csv", "warnings")).containsExactly("0", "0", "0", "1");
    assertThat(sweep.get("runsWithWarnings").asInt()).isOne();
    assertThat(out.resolve("warnings.csv"))
        .content()
        .contains("300000,0,", "nothing was delivered");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          route-by-hops      | --seed=1                                          | A–Z–D could carry about 3.98 kHz | --set=routing.by=rate
          step-over-lifetime | --seed=1                                          | too coarse for the lifetime      | --set=step=1us --duration=1s
          step-over-lifetime | --set=network.lifetime=1s --set=network.coherence=1ms | too coarse for the coherence | --set=step=100us
          one-slot           | --seed=1                                          | 'B' has slots: 1                 | --set=network.slots=inf --set=network.qubits=10 --set=step=100us
          one-slot           | --set=network.slots=inf --set=network.buffer=2    | buffer: 2 limits only            | --set=step=100us
          metro              | --seed=1                                          | rounds down to no step           | --set=step=100us
          metro              | --policy=greedy --set=staleness.heralding=fibre --set=step=10ms | herald takes a whole step | --set=step=100us
          metro              | --set=staleness={heralding: 3}                    | a herald needs 3                 | --set=staleness.perHop=3
          slow-chain         | --policy=maxweight-pi                             | staleness.rounding: nearest      | --set=staleness.rounding=nearest
          slow-chain         | --policy=maxweight-fi --set=staleness.delay=2     | counts as none                   | --set=staleness.estimate=hold
          slow-chain         | --policy=greedy --set=network.fidelity=0.9 --set=demands.0.minFidelity=0.8 | no route can give more | --set=demands.0.minFidelity=0.7
          db-per-metre       | --seed=1                                          | dB/m                             | --set=network.attenuation=0.0002dB/m
          """)
  void aWarningGoesWhenItsAdviceIsTaken(String name, String options, String words, String remedy) {
    JsonNode warnings = json("inspect", name, options).get("warnings");
    assertThat(warnings).singleElement().asString().contains(words);
    assertThat(json("inspect", name, options + " " + remedy).get("warnings")).isEmpty();
  }

  /** The qubit that comes first waits for 1 ms on average, so w = 1 / (1 + 2 × 1 ms / 10 ms). */
  @Test
  void theAdvisedStepGivesTheTrueKeyRate() {
    JsonNode coarse = json("run", "coarse-step", "--engine=inline");
    assertThat(coarse.get("secretKeyHz").asDouble()).isEqualTo(1_000);
    assertThat(coarse.get("warnings"))
        .isEqualTo(json("inspect", "coarse-step", "--seed=1").get("warnings"))
        .singleElement()
        .asString()
        .contains("too coarse for the time that a qubit waits", "set step to 20 µs or less");
    JsonNode fine = json("run", "coarse-step", "--engine=inline --set=step=20us");
    assertThat(fine.get("warnings")).isEmpty();
    assertThat(fine.get("throughputHz").asDouble()).isCloseTo(667, withinPercentage(5));
    assertThat(fine.get("meanFidelity").asDouble()).isCloseTo(0.875, within(0.008));
    assertThat(fine.get("secretKeyHz").asDouble()).isCloseTo(115, withinPercentage(25));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          the fading of ebits | --set=step=200us --set=network.coherence=8ms
          the cutoff          | --set=step=200us --set=network.coherence=inf --set=network.cutoff=200us
          below minFidelity   | --set=step=200us --set=network.coherence=20ms --set=demands.0.minFidelity=0.99
          its next ebit       | --set=step=500us --set=network.coherence=inf --set=network.length=5km --set=staleness.heralding=fibre
          its next ebit       | --set=step=500us --set=network.links=[{between: [A, B], rate: 1kHz}] --set=network.attemptRate=null --set=network.efficiency=null --set=network.heraldWait=null --set=staleness.heralding=500us
          """)
  void aStepIsCalledCoarseWhereHalvingItMovesTheResult(String cause, String options) {
    JsonNode whole = json("run", "coarse-step", "--engine=inline --duration=10s " + options);
    assertThat(whole.at("/warnings/0").asText()).contains("too coarse for", cause);
    String half = " --set=step=" + whole.get("stepSeconds").asDouble() / 2 + "s";
    JsonNode halved =
        json("run", "coarse-step", "--engine=inline --duration=10s " + options + half);
    assertThat(halved.get("secretKeyHz").asDouble())
        .isNotCloseTo(whole.get("secretKeyHz").asDouble(), withinPercentage(10));
  }

  /** Once a link makes under one ebit a step, LI can estimate it as empty. */
  @ParameterizedTest
  @CsvSource({"down, true", "nearest, false"})
  void theStepMattersToLiOnALongChainOnlyIfItRoundsDown(String rounding, boolean matters)
      throws IOException {
    Path file =
        Files.writeString(
            out.resolve("chain.yaml"),
            """
      duration: 3ms
      policy: maxweight-li
      network: {rate: 1MHz, lifetime: 5us, generate: {kind: chain, nodes: 6}}
      demands: [{pair: farthest, rate: saturated}]
      staleness: {rounding: %s}
      """
                .formatted(rounding));
    JsonNode whole =
        Invocation.of("run", file, "--engine=inline", "--json", "--set=step=1us").json();
    JsonNode halved =
        Invocation.of("run", file, "--engine=inline", "--json", "--set=step=0.5us").json();
    double ratio = halved.get("throughputHz").asDouble() / whole.get("throughputHz").asDouble();

    assertThat(Math.abs(ratio - 1) > 0.1).isEqualTo(matters);
    assertThat(whole.get("warnings").toString().contains("too coarse")).isEqualTo(matters);
  }

  /**
   * Its ebits lie ready until a demand comes, so its key is more sensitive than a saturated pair's.
   */
  @Test
  void theStepIsCalledCoarseForTheKeyOfALightPair() throws IOException {
    Path file =
        Files.writeString(
            out.resolve("light.yaml"),
            """
      duration: 20s
      policy: longest-queue
      network: {rate: 4kHz, qubits: 2, fidelity: 0.99, lifetime: 7.5ms, coherence: 25ms, generate: {kind: ring, nodes: 6}}
      demands: [{pair: [n0, n3], rate: 200Hz}, {pair: [n1, n5], rate: 160Hz}]
      routing: {routes: 1}
      """);
    JsonNode whole =
        Invocation.of("run", file, "--engine=inline", "--json", "--set=step=250us").json();
    JsonNode halved =
        Invocation.of("run", file, "--engine=inline", "--json", "--set=step=125us").json();

    assertThat(whole.at("/warnings/0").asText()).contains("too coarse for the fading of ebits");
    assertThat(halved.get("secretKeyHz").asDouble())
        .isNotCloseTo(whole.get("secretKeyHz").asDouble(), withinPercentage(10));
  }

  @Test
  void onlyARunShowsThatAPairIsShortOfCapacity() {
    String light =
        "--set=step=500us --set=network.coherence=inf --set=network.swapSuccess=0.3"
            + " --set=demands.0.rate=";
    assertThat(json("inspect", "coarse-step", light + "400Hz").get("warnings")).isEmpty();
    assertThat(json("run", "coarse-step", light + "400Hz --engine=inline").get("warnings"))
        .anyMatch(warning -> warning.asText().contains("too coarse"));
    assertThat(json("run", "coarse-step", light + "50Hz --engine=inline").get("warnings"))
        .isEmpty();
  }

  @Test
  void aFidelityTooLowForKeyIsSaidButIsNoWarning() {
    Path file = Reference.root().resolve("scenarios/examples/repeater.yaml");
    String[] run = {"run", file.toString(), "--engine=inline", "--steps=300", ""};
    // One swap of two such ebits leaves a fidelity of 0.834, and of the next two 0.836.
    run[4] = "--set=network.fidelity=0.912";
    Invocation poor = Invocation.of((Object[]) run);
    assertThat(poor.text())
        .contains("The fidelity of A - C is too low for any secret key", "0.835");
    assertThat(poor.err()).doesNotContain("warning");
    run[4] = "--set=network.fidelity=0.913";
    assertThat(Invocation.of((Object[]) run).text()).doesNotContain("too low");
  }

  @ParameterizedTest
  @CsvSource({
    "'{perHop: 1}', 'is 6.33 µs old, against 1.33 µs at ''n1'''",
    "'{radius: 2}', beyond its radius"
  })
  void aControllerFarFromThePairsIsGivenAFairerNode(String staleness, String words) {
    String far = "--set=staleness=" + staleness;
    assertThat(json("inspect", "pair-at-the-edge", far).get("warnings"))
        .singleElement()
        .asString()
        .contains("by default at 'n4'", words, "set controller.at");
    for (String fair :
        List.of(
            "--set=controller.at=n4", "--policy=maxweight-li", "--set=demands.0.pair=[n3, n5]")) {
      assertThat(json("inspect", "pair-at-the-edge", far + " " + fair).get("warnings")).isEmpty();
    }
  }

  @Test
  void theDefaultControllerHandicapsCentralControlOnSurfnet() {
    Path file = Reference.shared("faults/answers/controller-place.yaml");
    assertThat(Invocation.of("sweep", file, "--dry-run", "--json").json().get("warnings"))
        .singleElement()
        .asString()
        .contains("far from the pairs", "at 'Utrecht'");
    JsonNode far = centralRun(file, "null");
    JsonNode near = centralRun(file, "Utrecht");
    assertThat(far.get("warnings").toString()).contains("set controller.at");
    assertThat(near.get("warnings")).isEmpty();
    assertThat(far.get("warnings").toString()).contains(age(far) + " old, against " + age(near));
    assertThat(near.get("throughputHz").asDouble())
        .isGreaterThan(far.get("throughputHz").asDouble());
  }

  private static String age(JsonNode run) {
    return QuantityText.time(
        run.at("/information/meanAge").asDouble() * run.get("stepSeconds").asDouble());
  }

  private static JsonNode centralRun(Path file, String node) {
    return Invocation.of(
            "run",
            file,
            "--json",
            "--engine=inline",
            "--policy=maxweight-fi",
            "--set=controller.at=" + node)
        .json();
  }

  @Test
  void routingByRateFindsTheFastPath() {
    String quick = "--policy=greedy --halvings=1 --steps=100";
    assertThat(json("capacity", "route-by-hops", quick).get("warnings").toString())
        .contains("routing.by: rate");
    assertThat(
            json("capacity", "route-by-hops", quick + " --set=routing.by=rate")
                .get("fluidBoundHz")
                .asDouble())
        .isGreaterThan(3_981);
  }

  @Test
  void aDryRunWarnsOfThePointsThatWillBeDoubtful() {
    JsonNode plan =
        json("sweep", "wait-zero", "--dry-run --set=sweep.axes.network.lifetime=[1s, 2ms, 1ms]");
    assertThat(plan.get("warnings"))
        .singleElement()
        .asString()
        .contains("network.lifetime=2ms", "too coarse");
  }

  @Test
  void aPairBehindADeadLinkIsNamedButOneThatGreedyStarvesIsNoFault() {
    String dead =
        "--engine=inline --steps=2000 --set=network.links.3.rate=0Hz --set=network.links.0.rate=0Hz"
            + " --set=demands.0.pair=[Delft, Utrecht]";
    assertThat(json("run", "metro", dead).get("warnings").toString())
        .contains("nothing was delivered to the pair DenHaag–Utrecht");
    Path paper = Reference.root().resolve("scenarios/paper/holed-grid.yaml");
    JsonNode starved =
        Invocation.of(
                "run",
                paper,
                "--engine=inline",
                "--policy=greedy",
                "--set=demands.0.rate=62.5kHz",
                "--set=demands.1.rate=0Hz",
                "--json")
            .json();
    assertThat(starved.get("pairs"))
        .anyMatch(pair -> pair.get("arrived").asInt() > 0 && pair.get("served").asInt() == 0);
    assertThat(starved.at("/stability/verdict").asText()).isEqualTo("unstable");
    assertThat(starved.get("warnings")).isEmpty();
  }

  @Test
  void aTopologyFileHasWarningsOfItsOwn() throws IOException {
    Path file =
        Files.writeString(
            out.resolve("links.csv"), "source,target\nDelft,Leiden\nleiden,Utrecht\n");
    Invocation inspect = Invocation.of("inspect", file, "--json");
    assertThat(inspect.json().at("/warnings/0").asText()).contains("Leiden", "leiden");
    assertThat(inspect.err()).contains("warning: ");
  }

  @Test
  void aWarningReachesTheTerminalTheJsonAndTheReport() {
    Invocation run = invoke("run", "step-over-lifetime", "--engine=inline --json --out=" + out);
    String warning = run.json().at("/warnings/0").asText();
    assertThat(warning).contains("set step to 1 µs or less");
    assertThat(run.err()).contains("warning: " + warning);
    assertThat(out.resolve("report.html")).content().contains(warning);
    assertThat(json("capacity", "step-over-lifetime", "--halvings=2").get("warnings").toString())
        .contains(warning);
  }

  @ParameterizedTest
  @MethodSource("shipped")
  void aShippedScenarioRaisesNoWarning(Path file) {
    Invocation inspect = Invocation.of("inspect", file);
    assertThat(inspect.text()).contains("Routes");
    assertThat(inspect.err()).doesNotContain("warning");
    assertThat(Invocation.of("run", file, "--engine=inline", "--json").json().get("warnings"))
        .isEmpty();
  }

  @ParameterizedTest
  @MethodSource("shippedSweeps")
  void aShippedSweepRaisesNoWarningAtAnyPoint(Path file) {
    assertThat(Invocation.of("sweep", file, "--dry-run", "--json").json().get("warnings"))
        .isEmpty();
  }

  static Stream<Path> shippedSweeps() throws IOException {
    List<String> policies = PolicyCatalog.builtIn().names();
    return shipped().stream()
        .filter(file -> ScenarioDocument.read(file, policies).sweep().isPresent());
  }

  static List<Path> shipped() throws IOException {
    Path root = Reference.root().resolve("scenarios");
    try (Stream<Path> examples = Files.walk(root.resolve("examples"));
        Stream<Path> paper = Files.list(root.resolve("paper"))) {
      return Stream.concat(examples, paper)
          .filter(file -> file.toString().endsWith(".yaml"))
          .toList();
    }
  }

  private List<String> column(String table, String name) throws IOException {
    List<String> lines = Files.readAllLines(out.resolve(table));
    int column = List.of(lines.get(0).split(",", -1)).indexOf(name);
    return lines.stream().skip(1).map(line -> line.split(",", -1)[column]).toList();
  }

  private static JsonNode json(String command, String name, String options) {
    return invoke(command, name, options + " --json").json();
  }

  private static Invocation invoke(String command, String name, String options) {
    Path file = Reference.root().resolve("cli/src/test/resources/result-faults/" + name + ".yaml");
    List<Object> arguments = new ArrayList<>(List.of(command, file));
    arguments.addAll(List.of(options.split(" (?=--)", -1)));
    return Invocation.of(arguments.toArray());
  }
}
