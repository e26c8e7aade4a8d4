package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A first scenario has real hardware, and gives a sound result as it is. */
class InitCommandTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A,B",
        "A,B B,C C,D",
        "A,B,30 B,C,30 C,A,30",
        "A,B,0 B,C,0 C,D,0",
        "A,B,0.5 B,C,0.2 C,D,1",
        "A,B,0.01 B,C,100 C,D,3",
        "A,B,900 B,C,2500 C,D,400"
      })
  void aSmallTopologyIsServed(String edges) throws IOException {
    assertServed(Files.writeString(folder.resolve("edges.csv"), edges.replace(' ', '\n')));
  }

  @Test
  void everyRealTopologyIsServed() throws IOException {
    try (Stream<Path> files = Files.list(Reference.shared("topologies"))) {
      for (Path file : files.filter(it -> !it.endsWith("SOURCES.tsv")).sorted().toList()) {
        assertServed(file);
      }
    }
  }

  /** A third of the run is enough to show it. */
  private void assertServed(Path topology) throws IOException {
    String text = Invocation.of("init", topology).text();
    assertThat(text).contains("  qubits:", "  fidelity:", "  coherence:", "  heralding: fibre");
    Path scenario = Files.writeString(folder.resolve("first.yaml"), text);
    JsonNode run =
        Invocation.of("run", scenario, "--json", "--engine=inline", "--steps=5000").json();
    assertThat(run.get("warnings")).as(text).isEmpty();
    for (JsonNode pair : run.get("pairs")) {
      assertThat(pair.get("served").asDouble())
          .as(text)
          .isGreaterThan(0.9 * pair.get("arrived").asDouble());
      assertThat(pair.get("secretKeyHz").asDouble()).as(text).isPositive();
    }
  }
}
