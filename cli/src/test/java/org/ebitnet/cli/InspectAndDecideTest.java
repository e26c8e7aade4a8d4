package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InspectAndDecideTest {
  private static final String VIEW =
      "{\"ebits\": [[\"A\",\"B\",2],[\"C\",\"B\",1]], \"demands\": [[\"A\",\"C\",1.2]]}";

  private final Path repeater = Reference.file("networks/repeater-saturated.yaml");
  @TempDir private Path folder;

  @Test
  void inspectShowsQueuesRanksAndTheMatrix() {
    JsonNode json = Invocation.of("inspect", repeater, "--json").json();
    assertThat(
            List.of(
                "/topology/nodes",
                "/topology/links",
                "/cyclic",
                "/queues/2/pair",
                "/queues/2/physical",
                "/queues/2/rank",
                "/transitions/0/swap",
                "/transitions/0/rank",
                "/matrix"))
        .map(pointer -> json.at(pointer).toString())
        .containsExactly(
            "3",
            "2",
            "false",
            "[\"A\",\"C\"]",
            "false",
            "2",
            "[\"A\",\"B\",\"C\"]",
            "1",
            "[[-1],[-1],[1]]");
    assertThat(Invocation.of("inspect", Reference.file("networks/chain4.yaml")).text())
        .contains(
            "A - B - C - D", "M    A[B]C  B[C]D  A[B]D  A[C]D", "A-C     +1      0      0     -1");
  }

  @Test
  void aLargerScenarioLeadsWithItsRoutesAndListsTheRestWhenAsked() {
    Path grid = Reference.file("networks/grid.yaml");
    String brief = Invocation.of("inspect", grid).text();

    assertThat(brief).containsSubsequence("Routes", "Link", "--all").doesNotContain("Parent");
    assertThat(Invocation.of("inspect", grid, "--all").text()).contains("Parent");
  }

  @Test
  void aBareTopologyIsInspectedAndItsStarterScenarioServesDemand() throws IOException {
    Path edges = Files.writeString(folder.resolve("edges.csv"), "from,to\nA,B\nB,C\nC,B\nC,D\n");
    JsonNode json = Invocation.of("inspect", edges, "--json").json();
    assertThat(json.fieldNames()).toIterable().containsExactly("topology");
    assertThat(json.at("/topology/links").asInt()).isEqualTo(3);
    Path scenario =
        Files.writeString(
            Files.createDirectory(folder.resolve("elsewhere")).resolve("s.yaml"),
            Invocation.of("init", edges).text());
    assertThat(
            Invocation.of("run", scenario, "--json", "--engine", "inline")
                .json()
                .at("/demands/served")
                .asInt())
        .isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"maxweight-fi", "quadratic-li"})
  void decideAnswersEachLine(String policy) throws IOException {
    Path states =
        Files.writeString(
            folder.resolve("states.jsonl"), VIEW + "\r\n\r\n{}\r\n", StandardCharsets.UTF_16);
    assertThat(
            Invocation.of("decide", repeater, "--states", states, "--policy", policy)
                .text()
                .lines())
        .containsExactly(
            "{\"swaps\":[[\"A\",\"B\",\"C\",1]],\"consume\":[[\"A\",\"C\",1]]}",
            "{\"swaps\":[],\"consume\":[]}");
  }

  @Test
  void anAnswerBeyondTheSolversRangeSaysThatItIsUnproven() throws IOException {
    Path states = Files.writeString(folder.resolve("s"), VIEW.replaceAll("[\\d.]+]", "1e14]"));
    assertThat(
            Invocation.of("decide", repeater, "--states", states)
                .json()
                .get("unproven")
                .asBoolean())
        .isTrue();
  }

  @Test
  void greedyOrdersAll() throws IOException {
    assertThat(
            Invocation.of(
                    "decide",
                    repeater,
                    "--states",
                    Files.writeString(folder.resolve("s"), VIEW),
                    "--policy",
                    "greedy")
                .text())
        .contains("[\"A\",\"B\",\"C\",\"all\"]", "[\"A\",\"C\",\"all\"]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"ebits": [["A","X",1]]}             | no node "X"
          {"ebits": [["A","B",-1]]}            | from 0
          {"ebits": [["A","B",1],["B","A",1]]} | twice
          {"ebits": [["A","B"]]}               | 2 node names and a count
          {"demands": [["A","B",1]]}           | not one of the scenario's pairs
          {"ebit": []}                         | unknown key "ebit"
          {"ebits": [                          | not JSON
          """)
  void aBadViewIsNamedByItsLine(String view, String cause) throws IOException {
    Path states = Files.write(folder.resolve("states.jsonl"), List.of(VIEW, view));
    Invocation.of("decide", repeater, "--states", states).assertFails(2, "states.jsonl:2", cause);
  }
}
