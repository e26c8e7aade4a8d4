package org.ebitnet.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ebitnet.scenarios.Documents.generated;
import static org.ebitnet.scenarios.Documents.repeater;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Hardware;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      lifetime:       | lifetme:          | test.yaml:7: network.lifetme:        | Did you mean 'lifetime'?
      warmup: 100     | lifetime: 1us     | test.yaml:3: lifetime:               | Did you mean network.lifetime?
      greedy          | maxwieght-li      | test.yaml:4: policy:                 | Did you mean 'maxweight-li'?
      200kHz          | 200               | test.yaml:13: demands.0.rate:        | has no unit
      200kHz          | -2kHz             | test.yaml:13: demands.0.rate:        | is negative
      200kHz          | 2ms               | test.yaml:13: demands.0.rate:        | not in a unit of rate
      200kHz          | 2000GHz           | test.yaml:13: demands.0.rate:        | more than 1,000,000 arrivals a step
      [[A, B, C]]     | [[A, C]]          | test.yaml:14: demands.0.routes.0:    | no link joins 'A' and 'C'
      [[A, B, C]]     | [[A, B, A, B, C]] | test.yaml:14: demands.0.routes.0:    | 'A' is repeated
      [[A, B, C]]     | [[A, B]]          | test.yaml:14: demands.0.routes.0:    | does not run between
      [[A, B, C]]     | [A, B, C]         | test.yaml:14: demands.0.routes:      | a list of routes
      pair: [A, C]    | pair: [A, c]      | test.yaml:12: demands.0.pair.1:      | Did you mean 'C'?
      pair: [A, C]    | pair: [A, A]      | test.yaml:12: demands.0.pair:        | is repeated
      - [B, C]        | - [B, A]          | test.yaml:10: network.links.1:       | is repeated
      - [B, C]        | - [C, C]          | test.yaml:10: network.links.1:       | to itself
      - [B, C]        | - [D, C]          | test.yaml:12: demands.0.pair:        | no path joins
      warmup: 100     | steps: 5          | test.yaml:3:                         | 'steps' is repeated (first on line 2)
      warmup: 100     | warmup: 1000      | test.yaml:3: warmup:                 | less than steps
      warmup: 100     | format: 2         | test.yaml:3: format:                 | Upgrade ebitnet
      steps: 1000     | steps: 1e10       | test.yaml:2: steps:                  | The limit is 1,000,000,000
      steps: 1000     | steps: 1.000      | test.yaml:2: steps:                  | ambiguous
      steps: 1000     | steps: 1e9999     | test.yaml:2: steps:                  | too large
      step: 1us       | step: 0us         | test.yaml:1: step:                   | more than 0
      policy: greedy  | policy: *other    | test.yaml:4:                         | has no anchor
      policy: greedy  | policy: !run x    | test.yaml:4:                         | has no meaning here
      - [A, B]        | - [A, B           | test.yaml:10:                        | from line 9
      """)
  void aMistakeInTheFileNamesItsLineAndKey(
      String right, String wrong, String place, String advice) {
    assertThatThrownBy(() -> Documents.parse(Documents.REPEATER.replace(right, wrong)).resolve())
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(place)
        .hasMessageContaining(advice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      network.rate=5                                     | has no unit
      netwrk.rate=5Hz                                    | Did you mean 'network'?
      demands.5.rate=1Hz                                 | a list of 1 item
      steps.x=1                                          | a single value
      steps=[                                            | not valid YAML
      steps=                                             | the value is missing
      warmup=1000                                        | less than steps
      demands.1={pair: [C, A], rate: 1Hz}                | is repeated
      demands=[]                                         | there is no demand
      demands.0.bursts={onSteps: 0.5, offSteps: 3}       | from 1 to 1e9
      demands.0.batch=0                                  | too small
      network.fidelity=0.2                               | network.fidelity: '0.2' is not a fidelity
      network.links.1.fidelity=98%                       | from 0.25 to 1
      demands.0.minFidelity=1.1                          | from 0.25 to 1
      demands.0.rate=inf                                 | or saturated
      network.rate=saturated                             | is not a rate
      network.qubits=0                                   | too small
      network.purify=31                                  | The limit is 30
      network.purify=true                                | number of rounds
      network.coherence=50                               | has no unit
      network.coherence=0                                | more than 0
      network.cutoff=0.02                                | a time with a unit (ps, ns, us, ms, s, min, h)
      network.cutoff=20km                                | neither steps nor a time
      network.attenuation=0.2dB                          | (dB/km, dB/m)
      staleness.heralding=true                           | or fibre
      staleness.heralding=fibre                          | needs the length of every link
      staleness.period=0.1us                             | less than 1 step of 1us
      staleness.delay=2s                                 | more than 1,000,000 steps
      network.links.0.heralding=2                        | cannot be mixed
      network.attemptRate=1MHz                           | needs the length of every link
      duration=1000                                      | has no unit
      steps=10s                                          | as duration
      network.swapSuccess=1.5                            | not a probability
      network.attenuation=0.2                            | needs the length of every link
      network.nodes=[A, A]                               | is repeated
      network.nodes=[{name: D, slots: 1}]                | no node 'D'
      network.links.0.outages=[{from: 5, until: 5}]      | must end after it starts
      network.file=no-such-file.gml                      | one of links, generate and file
      staleness.fibre=true                               | needs the length of every link
      staleness.jitter=10001                             | The limit is 10,000
      staleness.delay=1000001                            | The limit is 1,000,000
      staleness.period=0                                 | too small
      staleness.outages=[{from: 1}]                      | say who is silent
      controller.at=Z                                    | no node 'Z'
      background={pairs: 1, rate: 1Hz}                   | only 0 other pairs
      sweep.axes={polcy: [greedy]}                       | Did you mean 'policy'?
      """)
  void aBadOverrideIsRefused(String override, String advice) {
    assertThatThrownBy(() -> repeater(override).resolve())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(advice);
  }

  @Test
  void anOverrideIsNamedInPlaceOfALine() {
    assertThatThrownBy(() -> repeater("network.rate=5").resolve())
        .hasMessageStartingWith("override network.rate=5: ")
        .hasMessageNotContaining("test.yaml");
  }

  @Test
  void aBernoulliLinkMakesAtMostOneEbitAStep() {
    assertThat(repeater("network.arrivals=bernoulli").resolve().network().hardware().arrivals())
        .isEqualTo(Hardware.Arrivals.BERNOULLI);
    assertThatThrownBy(
            () -> repeater("network.arrivals=bernoulli", "network.rate=1.01MHz").resolve())
        .hasMessageContaining("at most one ebit a step");
  }

  @Test
  void aliasesAndNestingAreBounded() {
    StringBuilder doubling = new StringBuilder("a0: &a0 [x, x]\n");
    for (int level = 1; level < 40; level++) {
      doubling.append(String.format("a%s: &a%1$s [*a%s, *a%2$s]\n", level, level - 1));
    }
    assertThatThrownBy(() -> Documents.parse(doubling.toString()))
        .hasMessageContaining("aliases expanded");
    assertThatThrownBy(() -> Documents.parse("a: " + "[".repeat(5000)))
        .hasMessageContaining("levels of nesting");
    assertThatThrownBy(() -> Documents.parse("{\"a\": " + "[".repeat(5000)))
        .hasMessageContaining("levels of nesting");
  }

  @Test
  void aliasesCannotNestDeeperThanTheTextMay() {
    StringBuilder chain = new StringBuilder("a0: &a0 x\n");
    for (int level = 1; level < 100; level++) {
      chain.append(String.format("a%s: &a%1$s [*a%s]\n", level, level - 1));
    }
    assertThatThrownBy(() -> Documents.parse(chain.toString()))
        .hasMessageContaining("levels of nesting");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {kind: grid, rows: 10000, columns: 10000}           | more than 100,000 nodes
      {kind: erdos-renyi, nodes: 10000, probability: 0.5} | more than 300,000 links
      {kind: chain, nodes: 1100}                          | more than 200,000,000 transitions
      {kind: grid, rows: 3, columns: 3, nodes: 9}         | grid takes only rows, columns
      {kind: erdos-renyi, nodes: 5, probability: 0}       | has no links
      """)
  void generatorsAreBounded(String generator, String advice) {
    assertThatThrownBy(() -> generated(generator).resolve())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(advice);
  }

  @Property(tries = 1000, seed = "1")
  void anyValueAtAnyKeyResolvesOrIsRefusedCleanly(@ForAll Random random) {
    List<String> values =
        List.of(
            "null",
            "0",
            "-1",
            "2",
            "1e400",
            "inf",
            "A",
            "''",
            "true",
            "1Hz",
            "3us",
            "0.5",
            "saturated",
            "fibre",
            "1e-320s",
            "1e300km",
            "[]",
            "{}",
            "[A, B]",
            "[[]]",
            "[{}]",
            "[null]",
            "{x: 1}",
            "[[1, 2]]");
    List<String> paths = FormatKey.ROOT.paths();
    try {
      ScenarioDocument document = repeater();
      for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
        String path = paths.get(random.nextInt(paths.size())).replace("*", "0");
        document = document.with(path, values.get(random.nextInt(values.size())));
      }
      assertThat(Documents.writtenAndRead(document.resolve())).isEqualTo(document.resolve());
    } catch (BadInputException e) {
      assertThat(e).hasMessageMatching("(test\\.yaml:\\d+|override .+): .+");
    }
  }
}
