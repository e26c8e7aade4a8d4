package org.ebitnet.scenarios;

import java.nio.file.Path;
import java.util.List;
import org.ebitnet.model.Scenario;

/** Small documents for tests. */
final class Documents {
  static final List<String> POLICIES =
      List.of(
          "greedy",
          "maxweight-fi",
          "maxweight-pi",
          "maxweight-li",
          "quadratic-fi",
          "quadratic-pi",
          "quadratic-li",
          "accord",
          "swap-asap",
          "longest-queue",
          "nested");
  static final Path ROOT =
      Path.of(System.getProperty("ebitnet.root", "..")).toAbsolutePath().normalize();
  static final Path SHARED = ROOT.resolveSibling("shared");
  static final Path FAULTS = ROOT.resolve("scenarios/src/test/resources/faults");

  static final String REPEATER =
      """
      step: 1us
      steps: 1000
      warmup: 100
      policy: greedy
      network:
        rate: 1MHz
        lifetime: 10us
        links:
          - [A, B]
          - [B, C]
      demands:
        - pair: [A, C]
          rate: 200kHz
          routes: [[A, B, C]]
      """;

  private Documents() {}

  static ScenarioDocument parse(String text) {
    return ScenarioDocument.parse(text, "test.yaml", Path.of(""), POLICIES);
  }

  /** A scenario that once gave a wrong result in silence. */
  static ScenarioDocument fault(String name) {
    return ScenarioDocument.read(FAULTS.resolve(name), POLICIES);
  }

  /** The repeater with overrides, each written as path=value. */
  static ScenarioDocument repeater(String... overrides) {
    return with(parse(REPEATER), overrides);
  }

  static ScenarioDocument generated(String generator, String... overrides) {
    return with(
        repeater(
            "network.links=null",
            "network.generate=" + generator,
            "demands=[{pair: farthest, rate: 1kHz}]"),
        overrides);
  }

  static ScenarioDocument with(ScenarioDocument document, String... overrides) {
    ScenarioDocument changed = document;
    for (String override : overrides) {
      String[] parts = override.split("=", 2);
      changed = changed.with(parts[0], parts[1]);
    }
    return changed;
  }

  static Scenario writtenAndRead(Scenario scenario) {
    return parse(ScenarioWriter.toYaml(scenario)).resolve();
  }
}
