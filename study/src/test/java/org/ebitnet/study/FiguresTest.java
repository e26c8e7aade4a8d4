package org.ebitnet.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ebitnet.emulator.Figure;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.InlinePool;
import org.ebitnet.emulator.ResultJson;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.policy.GreedyPolicy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.files.Csv;
import org.ebitnet.study.sweep.Sweep;
import org.ebitnet.study.sweep.SweepFolder;
import org.ebitnet.study.sweep.SweepResults;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whatever is declared must reach every place in which users look for figures. */
class FiguresTest {
  private static final String SCENARIO =
      """
      step: 1ms
      steps: 300
      policy: greedy
      network: {rate: 400Hz, lifetime: 20ms, fidelity: 0.97, failures: {up: 50, down: 5}, links: [[A, B], [B, C]]}
      demands: [{pair: [A, B], rate: 50Hz}, {pair: [A, C], rate: 100Hz, batch: 2, deadline: 9}]
      sweep: {axes: {seed: [1]}}
      """;

  @TempDir static Path folder;
  private static RunResult result;

  @BeforeAll
  static void storeARunAndASweepOfIt() {
    ScenarioDocument document =
        ScenarioDocument.parse(SCENARIO, "figures", folder, PolicyCatalog.builtIn().names());
    result = new InlineEngine().run(document.resolve(), new GreedyPolicy());
    RunFolder.write(folder.resolve("run"), document.resolve(), result);
    try (InlinePool pool = new InlinePool(PolicyCatalog.builtIn(), 1);
        SweepFolder sweep = SweepFolder.open(folder.resolve("sweep"), Sweep.ofRuns(document, ""))) {
      sweep.complete(pool, tally -> {});
    }
  }

  static List<Figure> figures() {
    return Figures.ALL;
  }

  @ParameterizedTest
  @MethodSource("figures")
  void aFigureIsInTheJsonTheTablesAndTheManual(Figure figure) throws IOException {
    int row = figure.scope().rows(result) - 1;
    double value = figure.of(result, row);
    String cell = Csv.number(value);
    String field = "/" + figure.name().replace('.', '/');
    JsonNode json = new ObjectMapper().readTree(folder.resolve("run/summary.json").toFile());

    switch (figure.scope()) {
      case RUN -> {
        assertThat(json.at(field).asDouble(Double.NaN)).isEqualByComparingTo(Double.valueOf(value));
        assertThat(Files.readAllLines(folder.resolve("run/totals.csv")))
            .contains(figure.name() + "," + cell);
        assertThat(
                SweepResults.read(folder.resolve("sweep"))
                    .outcome(0)
                    .orElseThrow()
                    .get(figure.name()))
            .isEqualByComparingTo(Double.valueOf(value));
        assertThat(lastRow("sweep/results.csv").getOrDefault(figure.name(), "")).isEqualTo(cell);
      }
      case PAIR -> {
        assertThat(json.at("/pairs/" + row + field).asDouble(Double.NaN))
            .isEqualByComparingTo(Double.valueOf(value));
        assertThat(lastRow("run/pairs.csv")).containsEntry(figure.name(), cell);
        assertThat(lastRow("sweep/pairs.csv")).containsEntry(figure.name(), cell);
      }
      case LINK -> {
        assertThat(json.at("/links/" + row + field).asDouble(Double.NaN))
            .isEqualByComparingTo(Double.valueOf(value));
        assertThat(lastRow("run/links.csv")).containsEntry(figure.name(), cell);
      }
    }
    assertThat(
            Files.readString(Reference.root().resolve("docs/running.md"))
                + Files.readString(Reference.root().resolve("docs/requests.md")))
        .contains("`" + field.substring(field.lastIndexOf('/') + 1) + "`");
  }

  @Test
  void aStoredResultKeepsItsFiguresAndItsRevision() {
    ObjectNode json = ResultJson.toTree(result);

    assertThat(ResultJson.read(json.toString())).isEqualTo(result);
    assertThat(result.revision()).isEqualTo(RunResult.REVISION);
    assertThat(ResultJson.read(json.without("revision").toString()).revision()).isEqualTo(1);
  }

  @Test
  void aPairKeepsItsAddedFiguresInAJournal() throws IOException {
    PairFigures pair =
        new PairFigures(
            "A", "B", Double.NaN, 2, 3, 4, 5, 6, 7, 8, Map.of("later", 9.0, "none", Double.NaN));
    ObjectMapper mapper = new ObjectMapper();

    assertThat(mapper.readValue(mapper.writeValueAsString(pair), PairFigures.class))
        .isEqualTo(pair);
  }

  private static Map<String, String> lastRow(String file) throws IOException {
    CSVFormat headed = CSVFormat.RFC4180.builder().setHeader().get();
    try (CSVParser parser = CSVParser.parse(Files.readString(folder.resolve(file)), headed)) {
      List<CSVRecord> rows = parser.getRecords();
      return rows.get(rows.size() - 1).toMap();
    }
  }
}
