package org.ebitnet.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.scenarios.ScenarioWriter;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Every key of a scenario must change some run, and survive being written out and read again.
 * SchemaTest checks that no key lacks a case.
 */
class ScenarioKeysTest {
  /**
   * Ebits are only counted here, so a key that needs them followed must bring that about itself.
   */
  private static final String BASE =
      """
      step: 1ms
      steps: 200
      policy: maxweight-li
      network:
        rate: 800Hz
        lifetime: 10ms
        length: 10km
        links: [[A, B], [B, C], [C, D], [A, E], [E, F], [F, G], [G, D], [B, F]]
      demands:
        - {pair: [A, D], rate: 600Hz}
      """;

  @TempDir static Path folder;

  /** One override, and those that it needs in order to matter. */
  record Case(String setting, List<String> besides) {}

  @BeforeAll
  static void writeTheFilesThatCasesName() throws IOException {
    Files.writeString(
        folder.resolve("square.csv"), "from,to,length,rate\nA,B,20,300Hz\nB,D,20,300Hz\n");
    Files.writeString(folder.resolve("direct.csv"), "from,to,length\nA,D,20\n");
    Files.writeString(folder.resolve("pass.csv"), "time_ms,factor\n0,1\n50,0.2\n");
    Files.writeString(folder.resolve("demands.csv"), "step,count\n30,4\n90,2\n");
  }

  static List<Case> cases() throws IOException {
    return Files.readAllLines(
            Reference.root().resolve("study/src/test/resources/scenario-keys.txt"))
        .stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(line -> List.of(line.split(" +\\| +", -1)))
        .map(parts -> new Case(parts.get(0), parts.subList(1, parts.size())))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aKeyChangesTheRunAndIsStored(Case tried) {
    ScenarioDocument without = parse(BASE);
    for (String setting : tried.besides) {
      without = with(without, setting);
    }
    Scenario changed = with(without, tried.setting).resolve();

    assertThat(behaviour(changed)).isNotEqualTo(behaviour(without.resolve()));
    assertThat(parse(ScenarioWriter.toYaml(changed)).resolve()).isEqualTo(changed);
  }

  private static ScenarioDocument parse(String text) {
    return ScenarioDocument.parse(text, "keys", folder, PolicyCatalog.builtIn().names());
  }

  private static ScenarioDocument with(ScenarioDocument document, String setting) {
    String[] parts = setting.split("=", 2);
    return document.with(parts[0], parts[1]);
  }

  /** Leaves out the fields of a result that only repeat the scenario. */
  private static List<Object> behaviour(Scenario scenario) {
    RunResult run =
        new InlineEngine().run(scenario, PolicyCatalog.builtIn().named(scenario.policy()));
    return List.of(
        run.digest(), run.throughputPerStep(), run.meanFidelity(), run.information().meanAge());
  }
}
