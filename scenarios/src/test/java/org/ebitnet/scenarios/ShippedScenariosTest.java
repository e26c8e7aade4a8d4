package org.ebitnet.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ebitnet.model.Scenario;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ShippedScenariosTest {
  static List<Path> scenarios() throws IOException {
    List<Path> found = new ArrayList<>();
    for (String name : List.of("scenarios/examples", "scenarios/paper", "testkit/reference")) {
      Path folder = Documents.ROOT.resolve(name);
      if (Files.isDirectory(folder)) {
        try (Stream<Path> files = Files.walk(folder)) {
          files.filter(file -> file.toString().endsWith(".yaml")).sorted().forEach(found::add);
        }
      }
    }
    Stream.of(Documents.SHARED.resolve("reference/networks/published.yaml"))
        .filter(Files::exists)
        .forEach(found::add);
    return found;
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void resolvesWithoutWarningAndReadsBackAsWritten(Path file) {
    ScenarioDocument document = ScenarioDocument.read(file, Documents.POLICIES);
    Scenario scenario = document.resolve();
    assertThat(Documents.writtenAndRead(scenario)).isEqualTo(scenario);
    assertThat(document.warnings()).isEmpty();
    document.sweep().ifPresent(plan -> assertThat(plan.repeats()).isPositive());
  }
}
