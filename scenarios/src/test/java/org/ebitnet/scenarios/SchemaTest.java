package org.ebitnet.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.ebitnet.scenarios.text.TextDecoder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SchemaTest {
  private static final Path FILE = Documents.ROOT.resolve("scenarios/scenario.schema.json");
  private static final Schema SCHEMA =
      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12).getSchema(text(FILE));

  @ParameterizedTest
  @MethodSource("org.ebitnet.scenarios.ShippedScenariosTest#scenarios")
  void admitsShippedScenariosAndTheirResolvedForm(Path file) {
    String written =
        ScenarioWriter.toYaml(ScenarioDocument.read(file, Documents.POLICIES).resolve());
    assertThat(SCHEMA.validate(text(file), InputFormat.YAML)).isEmpty();
    assertThat(SCHEMA.validate(written, InputFormat.YAML)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"200kHz,200", "200kHz,-1kHz", "lifetime,lifespan", "steps: 1000,steps: 0"})
  void refusesMistakes(String right, String wrong) {
    assertThat(SCHEMA.validate(Documents.REPEATER.replace(right, wrong), InputFormat.YAML))
        .isNotEmpty();
  }

  @Test
  void knowsTheSameKeysAsTheReader() throws IOException {
    JsonNode root = new ObjectMapper().readTree(FILE.toFile());
    Set<String> paths = new TreeSet<>();
    collect(root, root, "", paths);
    assertThat(paths).containsExactlyInAnyOrderElementsOf(readerPaths());
    assertThat(root.at("/$defs/axis/anyOf/1/properties").fieldNames())
        .toIterable()
        .containsExactlyElementsOf(AxisReader.KEYS);
  }

  @Test
  void theManualNamesEveryKey() {
    String manual = text(Documents.ROOT.resolve("docs/scenario.md"));
    for (String path : readerPaths()) {
      assertThat(manual).contains("`" + path.substring(path.lastIndexOf('.') + 1) + "`");
    }
  }

  /** ScenarioKeysTest runs the cases, and so fails on a key that is read but never obeyed. */
  @Test
  void everyKeyHasACaseInWhichItChangesARun() {
    List<String> meantToChangeNoRun =
        List.of("$schema", "format", "sweep", "network.nodes.*.position", "demands.*.background");
    List<String> tried =
        text(Documents.ROOT.resolve("study/src/test/resources/scenario-keys.txt"))
            .lines()
            .map(line -> line.split("=", 2)[0].replaceAll("\\.\\d+", ".*") + ".")
            .toList();

    assertThat(readerPaths())
        .filteredOn(key -> meantToChangeNoRun.stream().noneMatch(key::startsWith))
        .filteredOn(key -> tried.stream().noneMatch(path -> path.startsWith(key + ".")))
        .as("keys without a line in scenario-keys.txt")
        .isEmpty();
  }

  private static List<String> readerPaths() {
    return FormatKey.ROOT.paths().stream().filter(path -> !path.endsWith(FormatKey.ITEM)).toList();
  }

  private static void collect(JsonNode root, JsonNode schema, String prefix, Set<String> paths) {
    if (schema.has("$ref")) {
      collect(root, root.at(schema.get("$ref").asText().substring(1)), prefix, paths);
    }
    schema.path("anyOf").forEach(choice -> collect(root, choice, prefix, paths));
    if (schema.has("items")) {
      collect(root, schema.get("items"), prefix + "*.", paths);
    }
    for (var property : schema.path("properties").properties()) {
      paths.add(prefix + property.getKey());
      collect(root, property.getValue(), prefix + property.getKey() + ".", paths);
    }
  }

  private static String text(Path file) {
    return TextDecoder.read(file, note -> {});
  }
}
