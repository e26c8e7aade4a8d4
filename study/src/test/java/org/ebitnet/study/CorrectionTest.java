package org.ebitnet.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.scenarios.ScenarioWriter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrectionTest {
  /** X is on no route. */
  private static final String CHAIN =
      """
      step: 100us
      policy: greedy
      network:
        rate: 1kHz
        length: 60km
        lifetime: inf
        qubits: 2
        links: [[A, B], [B, C], [C, X]]
        nodes: [{name: A}, {name: B}, {name: C}, {name: X}]
      demands: [{pair: [A, C], rate: 100Hz}]
      staleness: {heralding: 3}
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          network.nodes.1.lifetime=1s                                            | in flight
          network.nodes.3.lifetime=1s                                            |
          network.lifetime=1s staleness.heralding=0                              |
          network.attemptRate=1kHz                                               | wait twice
          network.attemptRate=1kHz staleness.heralding=1                         |
          network.attemptRate=1kHz network.qubits=inf                            |
          demands.0.minFidelity=0.9 network.nodes.0.coherence=1s                 | minFidelity
          demands.0.minFidelity=0.9 network.nodes.1.coherence=1s                 |
          demands.0.minFidelity=0.9 network.nodes.1.coherence=1s policy=accord   | accord
          demands.0.minFidelity=0.9 network.coherence=1s staleness.heralding=0   |
          demands.0.minFidelity=0.9                                              |
          policy=accord staleness.heralding=0                                    | accord
          policy=accord staleness.heralding=0 network.qubits=inf                 |
          policy=swap-asap                                                       |
          policy=swap-asap demands.0.pair=[A,X]                                  | could stall
          policy=swap-asap demands.0.pair=[A,X] network.qubits=1                 |
          policy=nested demands.0.pair=[A,X]                                     |
          policy=nested demands.0.minFidelity=0.9                                | could stall
          """)
  void aCorrectionTouchesOnlyTheScenariosThatItCanChange(String settings, String subject) {
    ScenarioDocument document = parse(CHAIN);
    for (String setting : settings.split(" ", -1)) {
      document = document.with(setting.split("=", 2)[0], setting.split("=", 2)[1]);
    }
    Scenario scenario = document.resolve();
    String stored = ScenarioWriter.toYaml(scenario);

    if (subject == null) {
      assertThat(Correction.since(1, scenario)).isEmpty();
      assertThat(stored).doesNotContain("rateIncludesWait");
    } else {
      assertThat(Correction.since(1, scenario).orElseThrow()).contains(subject).doesNotContain(";");
    }
    assertThat(Correction.since(RunResult.REVISION, scenario)).isEmpty();
    assertThat(parse(stored).resolve()).isEqualTo(scenario);
  }

  private static ScenarioDocument parse(String text) {
    return ScenarioDocument.parse(text, "test", Path.of(""), PolicyCatalog.builtIn().names());
  }
}
