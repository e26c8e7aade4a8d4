package org.ebitnet.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A released scenario keeps its result. Each row of each table in {@code released-runs} is what a
 * release prints for {@code ebitnet run SCENARIO --policy POLICY --json}. It is recorded again only
 * to correct a wrong result. Fidelity does not enter the digest, so it has columns of its own.
 */
class ReleasedDigestsTest {
  private static final Path FOLDER =
      Reference.root().resolve("cli/src/test/resources/released-runs");

  @ParameterizedTest
  @MethodSource("rows")
  void aRunGivesTheReleasedFigures(List<String> columns, String row) {
    String[] cells = row.split(",", -1);
    String scenario = cells[0];
    Path file = FOLDER.resolve(scenario + ".yaml");
    JsonNode result =
        Invocation.of("run", file, "--policy", cells[1], "--engine=inline", "--json").json();

    String figures = columns.stream().skip(1).map(name -> cell(name, result)).collect(joining(","));
    assertThat(scenario + "," + figures).as(String.join(",", columns)).isEqualTo(row);
  }

  static List<Arguments> rows() throws IOException {
    List<Arguments> rows = new ArrayList<>();
    try (Stream<Path> files = Files.list(FOLDER)) {
      for (Path table : files.filter(file -> file.toString().endsWith(".csv")).sorted().toList()) {
        List<String> lines = Files.readAllLines(table);
        List<String> columns = List.of(lines.get(0).split(",", -1));
        for (int line = 1; line < lines.size(); line++) {
          rows.add(argumentSet(table.getFileName() + ":" + (line + 1), columns, lines.get(line)));
        }
      }
    }
    return rows;
  }

  private static String cell(String column, JsonNode result) {
    return switch (column) {
      case "policy", "digest" -> values(result, column);
      case "ebits" ->
          values(
              result.get(column), "generated", "lost", "swapped", "consumed", "wasted", "stored");
      case "demands" -> values(result.get(column), "arrived", "served", "waiting");
      case "orders" ->
          values(result.get(column), "issued", "failed", "noEbit", "lostConflict", "noDemand");
      case "messages" -> values(result.get("messages"), "sent");
      case "bytes" -> values(result.get("messages"), "bytes");
      case "qubits" ->
          values(result.get(column), "made", "swapped", "consumed", "lost", "discarded", "stored");
      case "fidelity" -> values(result, "meanFidelity", "lowestFidelity", "secretKeyHz");
      case "pairFidelities" ->
          String.join(" ", result.get("pairs").findValuesAsText("meanFidelity"));
      default -> throw new IllegalArgumentException("unknown column " + column);
    };
  }

  private static String values(JsonNode parent, String... fields) {
    return Stream.of(fields).map(field -> parent.get(field).asText()).collect(joining(" "));
  }
}
