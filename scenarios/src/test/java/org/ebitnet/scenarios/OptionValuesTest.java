package org.ebitnet.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.PolicyOptions;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.SweepPlan.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionValuesTest {
  private enum Order {
    ASAP,
    SLOWEST_LAST
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0.50                 | 0.5
          1e-9                 | 1E-9
          12345678901234567891 | 12345678901234567891
          0.002 s              | 2ms
          "2000us"             | 2ms
          1min                 | 60s
          "007"                | 007
          slowest-last         | slowest-last
          "a, {b}: #c"         | a, {b}: #c
          "null"               | null
          true                 | true
          inf                  | inf
          """)
  void aValueHasOneSpellingAndIsStored(String written, String held) {
    Scenario scenario = Documents.repeater("policyOptions.x=" + written).resolve();

    assertThat(scenario.policyOptions()).isEqualTo(Map.of("x", held));
    assertThat(Documents.writtenAndRead(scenario)).isEqualTo(scenario);
  }

  @Test
  void noOptionsLeaveTheResolvedScenarioAsItWas() {
    String plain = ScenarioWriter.toYaml(Documents.repeater().resolve());

    assertThat(plain).doesNotContain("policyOptions");
    assertThat(ScenarioWriter.toYaml(Documents.repeater("policyOptions={x: null}").resolve()))
        .isEqualTo(plain);
  }

  @Test
  void aPolicyReadsEachKindOfValue() {
    PolicyOptions options =
        options("{share: 0.5, hops: inf, turn: 2.5us, wait: 7, order: Slowest_Last, eager: no}");

    assertThat(options.number("share", 1, 0, 1)).isEqualTo(0.5);
    assertThat(options.whole("hops", 1, 0, PolicyOptions.UNLIMITED))
        .isEqualTo(PolicyOptions.UNLIMITED);
    assertThat(options.steps("turn", 1, 1, 100)).isEqualTo(3);
    assertThat(options.steps("wait", 1, 1, 100)).isEqualTo(7);
    assertThat(options.choice("order", Order.ASAP)).isEqualTo(Order.SLOWEST_LAST);
    assertThat(options.flag("eager", true)).isFalse();
    assertThat(options.number("absent", -1, 0, 1)).isEqualTo(-1);
  }

  @Test
  void aBadValueIsRefusedByName() {
    PolicyOptions options = options("{x: 1.5, time: 1ns, endless: inf}");

    for (Runnable read :
        List.<Runnable>of(
            () -> options.number("x", 0, 0, 1),
            () -> options.whole("x", 0, 0, 5),
            () -> options.steps("x", 0, 0, 5),
            () -> options.choice("x", Order.ASAP),
            () -> options.flag("x", true))) {
      assertThatThrownBy(read::run)
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith("policyOptions.x is '1.5'. Give ");
    }
    assertThatThrownBy(() -> options.steps("time", 1, 1, 5)).hasMessageContaining("from 1 up to 5");
    assertThatThrownBy(() -> options.number("time", 0, 0, 1)).hasMessageContaining("a number");
    assertThatThrownBy(() -> options.whole("endless", 0, 0, 5)).hasMessageContaining("'inf'");
    assertThatThrownBy(() -> options("{x: [1]}")).hasMessageContaining("policyOptions.x: expected");
  }

  @Test
  void aTimeThatRoundingChangesMuchIsWarnedOf() {
    assertThat(Documents.repeater("policyOptions.turn=1.4us").warnings())
        .singleElement()
        .asString()
        .startsWith("policyOptions.turn is 1.4us, but the run uses 1us");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          policyOptions.x    | [asap, 0.50, null]              | asap; 0.5; null | ''
          policyOptions.loss | {from: 1, to: 2, points: 3}     | 1; 1.5; 2       | ''
          policyOptions.x    | {from: 0, to: 2ms, points: 3}   | 0s; 1ms; 2ms    | s
          policyOptions      | [{}, {x: 1, z: a}]              | {}; {x: 1, z: a} | ''
          """)
  void optionsAreSwept(String path, String axis, String labels, String unit) {
    List<Value> values = axis(path, axis);

    assertThat(values).map(Value::label).containsExactly(labels.split("; ", -1));
    assertThat(values).map(Value::unit).containsOnly(unit);
  }

  @Test
  void valuesMayBeNamed() {
    List<Value> values =
        axis(
            "scheme",
            "{keys: [policy, policyOptions], values: {plain: [greedy, null], 2 hops: [nested, {x: 2}]}}");

    assertThat(values).map(Value::label).containsExactly("plain", "2 hops");
    assertThat(values.get(1).settings()).containsExactly("nested", "{x: 2}");
    assertThatThrownBy(() -> axis("seed", "{values: {}}")).hasMessageContaining("no values");
  }

  private static List<Value> axis(String name, String axis) {
    return Documents.repeater("sweep.axes={" + name + ": " + axis + "}")
        .sweep()
        .orElseThrow()
        .axes()
        .get(0)
        .values();
  }

  private static PolicyOptions options(String mapping) {
    return NetworkModel.of(Documents.repeater("policyOptions=" + mapping).resolve()).options();
  }
}
