package org.ebitnet.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ebitnet.scenarios.Documents.generated;
import static org.ebitnet.scenarios.Documents.repeater;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Node;
import org.ebitnet.model.PauliErrors;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Traffic;
import org.ebitnet.model.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HardwareKeysTest {
  @Test
  void aLinkOrNodeOverridesTheNetwork() {
    Scenario scenario =
        repeater(
                "network.fidelity=0.98",
                "network.qubits=4",
                "network.purify=1",
                "network.coherence=50ms",
                "network.swapNoise=0.01",
                "network.links.1={between: [B, C], fidelity: 0.9, qubits: inf, purify: 0}",
                "network.nodes=[{name: B, coherence: inf, swapNoise: 0.1}]")
            .resolve();
    List<Link> links = scenario.network().links();
    assertThat(links).extracting(Link::fidelity).containsExactly(0.98, 0.9);
    assertThat(links).extracting(Link::qubits).containsExactly(4, Link.UNLIMITED_QUBITS);
    assertThat(links).extracting(Link::purifyRounds).containsExactly(1, 0);
    List<Node> nodes = scenario.network().nodes();
    assertThat(nodes).extracting(Node::swapNoise).containsExactly(0.01, 0.1, 0.01);
    assertThat(nodes)
        .extracting(Node::coherenceSeconds)
        .containsExactly(0.05, Double.POSITIVE_INFINITY, 0.05);
  }

  @Test
  void aLinksErrorsOrFidelityReplaceEitherOfTheNetworks() {
    assertThat(
            links(
                "network.errors={x: 0.1, z: 0.025}",
                "network.links.1={between: [B, C], fidelity: 1}"))
        .extracting(Link::errors, Link::fidelity)
        .containsExactly(
            tuple(Optional.of(new PauliErrors(0.1, 0, 0.025)), 0.875),
            tuple(Optional.empty(), 1.0));
    assertThat(
            links(
                "network.fidelity=0.9",
                "network.links.1={between: [B, C], errors: {x: 0.1, y: 0.2, z: 0.45}}"))
        .extracting(Link::fidelity)
        .containsExactly(0.9, 0.25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          network.errors={x: -0.01}                 | network.errors.x: '-0.01' is not a probability
          network.errors={x: 0.4, z: 0.4}           | network.errors: x, y and z add up to more than 0.75
          network.errors=0.1                        | expected keys and values
          network.dephasing=0s                      | a dephasing time must be more than 0
          network.purification=deutsch              | unknown value
          network.links.0={between: [A, B], fidelity: 0.9, errors: {z: 0.1}} | give one of errors and fidelity
          """)
  void badNoiseIsRefused(String setting, String words) {
    assertThatThrownBy(() -> repeater(setting).resolve())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(words);
  }

  @ParameterizedTest
  @CsvSource({"0.3ms,3,3", "0.7ms,7,7", "0.25ms,2,3", "0.01ms,0,1", "5,5,5", "0,0,0"})
  void aCutoffIsRoundedDownAndAResetUp(String span, int down, int up) {
    Hardware hardware =
        repeater("step=0.1ms", "network.cutoff=" + span, "network.reset=" + span)
            .resolve()
            .network()
            .hardware();
    assertThat(hardware.cutoffSteps()).isEqualTo(down);
    assertThat(hardware.resetSteps()).isEqualTo(up);
  }

  @ParameterizedTest
  @CsvSource({
    "fibre,25km,125",
    "fibre,25.01km,126",
    "fibre,0m,1",
    "2.5us,1km,3",
    "4,1km,4",
    "0,1km,0"
  })
  void heraldingIsResolvedOntoEachLink(String heralding, String length, int steps) {
    assertThat(links("staleness.heralding=" + heralding, "network.length=" + length))
        .extracting(Link::heraldingSteps)
        .containsOnly(steps);
  }

  @Test
  void aLinkWithItsOwnHeraldingNeedsNoLength() {
    assertThat(
            links(
                "staleness.heralding=fibre",
                "network.links.0.heralding=7",
                "network.links.1.length=1km"))
        .extracting(Link::heraldingSteps)
        .containsExactly(7, 5);
  }

  @Test
  void arrivalsDoNotBindALinkWithQubits() {
    ScenarioDocument document =
        repeater("network.arrivals=bernoulli", "network.rate=3MHz", "network.qubits=3");
    assertThat(document.warnings()).singleElement().asString().contains("arrivals has no effect");
    assertThatThrownBy(() -> document.with("network.qubits", "2").resolve())
        .hasMessageContaining("would make 3 ebits a step");
  }

  @Test
  void backgroundPairsMayBeSaturatedAndAskForAFidelity() {
    Demand drawn =
        generated(
                "{kind: ring, nodes: 5}",
                "background={pairs: 1, rate: saturated, minFidelity: 0.8, purify: 1}")
            .resolve()
            .demands()
            .get(1);
    assertThat(drawn.traffic()).isEqualTo(new Traffic.Saturated());
    assertThat(drawn.minFidelity()).isEqualTo(0.8);
    assertThat(drawn.purifyRounds()).isEqualTo(1);
  }

  @Test
  void aTimeStandsWhereverStepsDo() {
    String keys =
        """
        warmup=%s
        staleness={delay: %1$s, perHop: %1$s, jitter: %1$s, period: %1$s, ebitDelay: %1$s}
        staleness.demandDelay=%1$s
        staleness.outages=[{switch: B, from: %1$s}]
        network.links.0={between: [A, B], delay: %1$s, outages: [{until: %1$s}]}
        demands.0.bursts={onSteps: %1$s, offSteps: %1$s}
        demands.1={pair: [A, B], arrivals: [[%1$s, 2]]}
        step=0.25s
        """;
    Scenario timed =
        repeater(("duration=1h\n" + keys.formatted("0.5min")).split("\n", 0)).resolve();
    assertThat(timed)
        .isEqualTo(repeater(("steps=14400\n" + keys.formatted("120")).split("\n", 0)).resolve());
    assertThat(timed.network().links().get(0).outages()).containsExactly(new Window(0, 120));
  }

  @Test
  void anOverrideOfStepsOrDurationReplacesTheOther() {
    assertThat(repeater("duration=2ms").resolve().steps()).isEqualTo(2000);
    assertThat(repeater("duration=2ms", "steps=300").resolve().steps()).isEqualTo(300);
    assertThat(repeater("duration=50us").resolve().warmup()).isEqualTo(5);
    assertThatThrownBy(() -> Documents.parse(Documents.REPEATER + "duration: 1s").resolve())
        .hasMessageContaining("one of steps and duration");
  }

  @ParameterizedTest
  @CsvSource({
    "one-way,inf,40",
    "round-trip,inf,25",
    "none,inf,100",
    "900us,inf,10",
    "one-way,4,160"
  })
  void aRateFollowsFromAttempts(String wait, String qubits, double hertzBeforeLoss) {
    // An attempt takes 100us, light takes 150us, and 30km at 0.2dB/km lose 6dB.
    Link link =
        links(
                "network.attemptRate=10kHz",
                "network.efficiency=0.01",
                "network.length=30km",
                "network.attenuation=0.2dB/km",
                "network.heraldWait=" + wait,
                "network.qubits=" + qubits)
            .get(0);
    assertThat(link.rateHz()).isCloseTo(hertzBeforeLoss * 0.251188643, withinPercentage(1e-6));
  }

  @Test
  void anAxisTakesTimesStepsAndWords() {
    List<SweepPlan.Axis> axes =
        repeater(
                "network.length=1km",
                "sweep.axes={network.cutoff: {from: 10us, to: 30us, points: 3},"
                    + " staleness.heralding: [0, 2us, fibre], staleness.delay: [1, 2us],"
                    + " demands.0.rate: [1kHz, saturated]}")
            .sweep()
            .orElseThrow()
            .axes();
    assertThat(axes.get(0).values().get(1))
        .isEqualTo(new SweepPlan.Value("20us", List.of("20us"), OptionalDouble.of(2e-5), "s"));
    assertThat(axes.get(1).values()).extracting(SweepPlan.Value::label).contains("0", "fibre");
    assertThat(axes.get(1).values()).extracting(SweepPlan.Value::unit).containsOnly("s");
    assertThat(axes.get(2).values()).allMatch(value -> value.number().isEmpty());
    assertThat(axes.get(3).load()).isFalse();
  }

  @Test
  void aSweepNamesThePointAtWhichSettingsClash() {
    ScenarioDocument document =
        repeater("staleness.heralding=3", "sweep.axes={network.cutoff: [5us, 2us]}");
    assertThatThrownBy(document::sweep)
        .hasMessageContaining("raise the cutoff")
        .hasMessageContaining("network.cutoff = 2us");
  }

  @ParameterizedTest
  @CsvSource({
    "network.reset=2,network.reset has no effect",
    "execution=parallel,execution has no effect",
    "network.efficiency=0.1,network.efficiency has no effect",
    "staleness.delay=400ns,the run uses 0s",
    "network.cutoff=1.9us,the run uses 1us"
  })
  void aSettingThatIsNotUsedAsWrittenIsWarnedOf(String override, String warning) {
    assertThat(repeater().warnings()).isEmpty();
    assertThat(repeater(override).warnings()).singleElement().asString().contains(warning);
  }

  private static List<Link> links(String... overrides) {
    return repeater(overrides).resolve().network().links();
  }
}
