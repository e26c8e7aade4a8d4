package org.ebitnet.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ebitnet.scenarios.Documents.repeater;

import java.util.List;
import java.util.OptionalDouble;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Staleness;
import org.ebitnet.scenarios.SweepPlan.Axis;
import org.ebitnet.scenarios.SweepPlan.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepPlanTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      demands.0.rate: {from: 0Hz, to: 1MHz, points: 5}               | 0Hz 250kHz 500kHz 750kHz 1MHz
      network.lifetime: {from: 1us, to: 1ms, points: 4, scale: log}  | 1us 10us 100us 1ms
      staleness.loss: {from: 0, to: 0.4, points: 5}                  | 0 0.1 0.2 0.3 0.4
      staleness.delay: {from: 0, to: 10, points: 4}                  | 0 3 7 10
      staleness.period: {from: 1, to: 3, points: 9}                  | 1 2 3
      network.buffer: [1, 1e1, inf]                                  | 1 10 inf
      policy: [Greedy, MaxWeight_LI]                                 | greedy maxweight-li
      controller.at: [A, B]                                          | A B
      """)
  void anAxisHasTidyLabels(String axis, String labels) {
    assertThat(axis(axis).values()).extracting(Value::label).containsExactly(labels.split(" ", -1));
  }

  @Test
  void keysJoinedByCommasShareAValue() {
    Axis axis = axis("'demands.0.rate, demands.1.rate': [0.1MHz]");
    assertThat(axis.paths()).containsExactly("demands.0.rate", "demands.1.rate");
    assertThat(axis.values())
        .containsExactly(
            new Value("100kHz", List.of("100kHz", "100kHz"), OptionalDouble.of(1e5), "Hz"));
    assertThat(axis.load()).isTrue();
  }

  @Test
  void aNamedAxisHasARowForEachPoint() {
    Axis axis = axis("clock: {keys: [step, steps], values: [[1us, 1000], [2us, 500]]}");
    assertThat(axis.name()).isEqualTo("clock");
    assertThat(axis.values().get(1))
        .isEqualTo(new Value("2us / 500", List.of("2us", "500"), OptionalDouble.of(2e-6), "s"));
    assertThat(axis.load()).isFalse();
  }

  @Test
  void ratesThatMoveAgainstEachOtherAreNoLoadAxis() {
    String keys = "mix: {keys: [demands.0.rate, demands.1.rate], values: ";
    assertThat(axis(keys + "[[1kHz, 2kHz], [2kHz, 4kHz]]}").load()).isTrue();
    assertThat(axis(keys + "[[1kHz, 2kHz], [2kHz, 1kHz]]}").load()).isFalse();
    assertThat(axis("network.rate: [1MHz, 2MHz]").load()).isFalse();
  }

  @Test
  void aValueMayBeAWholeSection() {
    Value value = axis("staleness: [{delay: 1}, {delay: 2, estimate: hold}]").values().get(1);
    Staleness staleness =
        repeater().with("staleness", value.settings().get(0)).resolve().staleness();
    assertThat(staleness.delay()).isEqualTo(2);
    assertThat(staleness.estimate()).isEqualTo(Staleness.Estimate.HOLD);
  }

  @Test
  void anOverrideReachesIntoAnAxis() {
    SweepPlan plan =
        Documents.with(
                swept("demands.0.rate: {from: 0Hz, to: 1MHz, points: 17}"),
                "sweep.axes.demands.0.rate.points=3",
                "sweep.axes.staleness.delay=[1, 2]",
                "sweep.repeats=4",
                "sweep.skipAbove=35")
            .sweep()
            .orElseThrow();
    assertThat(plan.axes()).extracting(axis -> axis.values().size()).containsExactly(3, 2);
    assertThat(plan.repeats()).isEqualTo(4);
    assertThat(plan.skipAbove()).hasValue(35);
  }

  @Test
  void aRunIgnoresTheSweep() {
    assertThat(repeater("sweep.axes.steps=[200, 300]").resolve()).isEqualTo(repeater().resolve());
    assertThat(repeater().sweep()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      demands.0.rat: [1Hz]                                        | Did you mean 'rate'?
      demands.7.rate: [1Hz]                                       | a list of 2 items
      demands.0.rate: [1Hz, 2]                                    | has no unit
      demands.0.rate: [1kHz, 1000Hz]                              | is repeated
      demands.0.rate: []                                          | has no values
      demands.0.rate: {from: 0Hz, to: 1Hz, points: 3, scale: log} | cannot reach 0
      demands.0.rate: {from: 0Hz, to: 1Hz, points: 1e9}           | The limit is 10,000
      demands.0.rate: {from: 0Hz, to: 1Hz, step: 3}               | unknown key 'step'
      policy: {from: 0, to: 1, points: 2}                         | not a number
      policy: [greedy, gredy]                                     | Did you mean 'greedy'?
      controller.at: [A, Z]                                       | no node 'Z'
      staleness.jitter: [0, 20000]                                | The limit is 10,000
      'steps,steps': [200]                                        | swept already
      x: {keys: [step, steps], values: [[1us]]}                   | one for each key
      sweep.repeats: [1, 2]                                       | cannot be swept
      """)
  void aBadAxisIsRefusedAtItsLine(String axis, String advice) {
    assertThatThrownBy(() -> axis(axis))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("test.yaml:18: sweep.axes.")
        .hasMessageContaining(advice);
  }

  @Test
  void theNumberOfRunsIsBounded() {
    assertThatThrownBy(
            () ->
                swept("seed: {from: 1, to: 10000, points: 10000}")
                    .with("sweep.repeats", "101")
                    .resolve())
        .hasMessageContaining("more than 1,000,000 runs");
  }

  @Test
  void aliasesCannotInflateAValue() {
    String axis = "controller: [{at: [&n " + "x".repeat(10_000) + ", *n".repeat(300) + "]}]";
    assertThatThrownBy(() -> axis(axis)).hasMessageContaining("more than 2,000,000 characters");
  }

  private static ScenarioDocument swept(String axis) {
    return Documents.parse(
        Documents.REPEATER + "  - {pair: [A, B], rate: 1kHz}\nsweep:\n  axes:\n    " + axis);
  }

  private static Axis axis(String axis) {
    return swept(axis).sweep().orElseThrow().axes().get(0);
  }
}
