package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ebitnet.emulator.warning.PairService;
import org.ebitnet.emulator.warning.RoutedNetwork;
import org.ebitnet.emulator.warning.SettingWarnings;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Effects of the step that go beyond a qubit's wait. Each case has a twin that must not warn. */
class CoarseStepTest {
  @TempDir private Path folder;

  /** Light needs 0.97 of a step for a link, which rounds down to none until the step is halved. */
  @ParameterizedTest
  @CsvSource({"maxweight-fi, true", "swap-asap, false"})
  void theTripsToAControllerGetLongerInHalfTheStep(String policy, boolean matters)
      throws IOException {
    String yaml =
        """
        duration: 10s
        policy: %s
        network: {rate: 840Hz, length: 35km, attenuation: 0dB/km, qubits: 2, lifetime: 50ms, coherence: 90ms,
          fidelity: 0.98, swapSuccess: 0.6, generate: {kind: chain, nodes: 3}}
        demands: [{pair: farthest, rate: saturated}]
        staleness: {heralding: fibre, fibre: true, rounding: nearest}
        execution: parallel
        """
            .formatted(policy);
    JsonNode whole = run(yaml, 180);
    double ratio =
        run(yaml, 90).get("secretKeyHz").asDouble() / whole.get("secretKeyHz").asDouble();

    assertThat(Math.abs(ratio - 1) > 0.1).as("the key moves by %s", ratio).isEqualTo(matters);
    assertThat(whole.get("warnings").toString().contains("too coarse")).isEqualTo(matters);
  }

  /**
   * Halving this step raises the fidelity by about 0.01, mostly because ebits queue for less long.
   * That is enough to give key where a run is that close to 0.835.
   */
  @ParameterizedTest
  @CsvSource({"0.825, true", "0.79, false"})
  void queuedEbitsFadeLessAsTheThroughputRises(double fidelity, boolean warns) {
    String yaml =
        """
        step: 44us
        policy: maxweight-li
        network:
          links:
            - {between: [A, B], length: 7.5km}
            - {between: [B, C], length: 9.7km}
            - {between: [C, D], length: 10km}
          rate: 7750Hz
          attenuation: 0.2dB/km
          qubits: 8
          lifetime: 2360us
          coherence: 11ms
          cutoff: 3.3ms
          swapSuccess: 0.6
        demands: [{pair: [A, D], rate: saturated}]
        staleness: {heralding: fibre, fibre: true, rounding: nearest}
        execution: parallel
        """;
    PolicyCatalog policies = PolicyCatalog.builtIn();
    Scenario scenario = ScenarioDocument.parse(yaml, "test", folder, policies.names()).resolve();

    List<String> warnings =
        new SettingWarnings(new RoutedNetwork(scenario), policies.named(scenario.policy()))
            .afterRun(List.of(new PairService(1_150, fidelity, false)));

    assertThat(warnings.toString().contains("too coarse for the fading")).isEqualTo(warns);
  }

  private JsonNode run(String yaml, int microseconds) throws IOException {
    Path file =
        Files.writeString(folder.resolve("scenario.yaml"), "step: " + microseconds + "us\n" + yaml);
    return Invocation.of("run", file, "--engine=inline", "--json").json();
  }
}
