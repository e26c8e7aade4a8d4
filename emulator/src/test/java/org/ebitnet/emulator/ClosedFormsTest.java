package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exact results from other groups' papers. Each tolerance is over four standard deviations. */
class ClosedFormsTest {
  /** arXiv:1903.04420: a star of five links, any two of whose leaves want an ebit. */
  @ParameterizedTest
  @CsvSource({"1, 2222.2", "3, 2485.2"})
  void theSwitchOfVardoyanEtAlHasItsCapacity(int buffer, double hertz) {
    StringJoiner demands = new StringJoiner(", ", "demands=[", "]");
    for (char first = 'A'; first < 'E'; first++) {
      for (char second = (char) (first + 1); second <= 'E'; second++) {
        demands.add("{pair: [%c, %c], rate: saturated}".formatted(first, second));
      }
    }
    RunResult result =
        Fixtures.run(
            Fixtures.parse(
                """
                step: 1us
                duration: 10s
                warmup: 0
                policy: greedy
                network: {rate: 1kHz, lifetime: inf, links: [[S, A], [S, B], [S, C], [S, D], [S, E]]}
                """,
                demands.toString(),
                "network.buffer=" + buffer));

    assertThat(result.throughputHz()).isCloseTo(hertz, within(50.0));
  }

  /** arXiv:2404.07146: swaps as soon as possible, and only the inner nodes' memories decay. */
  @Test
  void theChainOfGoodenoughEtAlHasItsRateAndFidelity() {
    RunResult result =
        Fixtures.run(
            Fixtures.parse(
                """
                step: 1ms
                steps: 400000
                warmup: 0
                policy: greedy
                network:
                  rate: 100Hz
                  qubits: 1
                  lifetime: inf
                  links: [[A, B], [B, C], [C, D]]
                  nodes: [{name: B, coherence: 50ms}, {name: C, coherence: 50ms}]
                demands: [{pair: [A, D], rate: saturated}]
                """));

    assertThat(result.throughputPerStep()).isCloseTo(0.055864, within(0.001));
    assertThat(result.meanFidelity()).isCloseTo(0.784407, within(0.004));
  }

  /** Nothing is kept past a step, so each delivers the fewest ebits that any link made in it. */
  @Test
  void aPathOfQCastHasItsExpectedThroughput() {
    RunResult result =
        Fixtures.run(
            Fixtures.parse(
                """
                step: 1ms
                steps: 40000
                warmup: 0
                policy: nested
                network:
                  rate: 1800Hz
                  qubits: 3
                  buffer: 0
                  lifetime: inf
                  links: [[A, B], [B, C], [C, D], [D, E]]
                demands: [{pair: [A, E], rate: saturated}]
                """));

    assertThat(result.throughputPerStep()).isCloseTo(0.946040, within(0.014));
  }
}
