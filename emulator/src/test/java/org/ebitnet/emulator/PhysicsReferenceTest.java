package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The reference cases of fidelity, noise, heralding and requests: other groups' code, closed forms
 * and a prototype.
 */
class PhysicsReferenceTest {
  static Stream<Arguments> cases() throws IOException {
    List<Arguments> cases = new ArrayList<>();
    List<String> lines = new ArrayList<>(Files.readAllLines(Reference.file("physics.jsonl")));
    lines.addAll(Files.readAllLines(Reference.file("noise.jsonl")));
    lines.addAll(Files.readAllLines(Reference.file("requests.jsonl")));
    for (String line : lines) {
      JsonNode json = new ObjectMapper().readTree(line);
      cases.add(Arguments.of(json.get("name").asText(), json.get("scenario"), json.get("expect")));
    }
    return cases.stream();
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void aRunGivesTheExpectedFigures(String name, JsonNode scenario, JsonNode expected) {
    JsonNode result = ResultJson.toTree(Fixtures.run(Fixtures.parse(scenario.toString())));
    assertThat(expected.properties()).isNotEmpty();
    for (Map.Entry<String, JsonNode> figure : expected.properties()) {
      assertThat(result.requiredAt("/" + figure.getKey().replace('.', '/')).asDouble())
          .as("%s of %s", figure.getKey(), name)
          .isCloseTo(
              figure.getValue().get("value").asDouble(),
              within(figure.getValue().get("tolerance").asDouble()));
    }
  }
}
