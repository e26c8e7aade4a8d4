package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What protocol 2 shows an external program and lets it order, and what it keeps from it. */
class ExternalQubitsTest {
  private static final Path EXAMPLES = Reference.root().resolve("examples/python-policy");
  private static final Path REPEATER = EXAMPLES.resolve("noisy-repeater.yaml");
  private static final String EXAMPLE = "python3 '" + EXAMPLES.resolve("purify_first.py") + "'";
  private static final String PROTOCOL_1 = "\"protocol\": 1, \"sight\": \"local\"";
  private static final String PROTOCOL_2 =
      "\"protocol\": 2, \"sight\": \"local\", \"usesQubits\": true";

  @TempDir private Path folder;

  /** One round takes 0.9 to 0.92640, and a swap of two such ebits gives 0.86002. */
  @ParameterizedTest
  @CsvSource({"0", "1"})
  void theExampleDeliversPurifiedEbitsOnEveryEngine(int heralding) {
    String[] settings = {
      "steps=200",
      "network.coherence=inf",
      "demands.0.minFidelity=0.85",
      "staleness.heralding=" + heralding
    };
    JsonNode inline = run(EXAMPLE, "purify-first", "inline", settings).json();
    assertThat(inline.get("throughputPerStep").asDouble()).isGreaterThan(0.1);
    assertThat(inline.get("lowestFidelity").asDouble()).isCloseTo(0.86002, within(1e-5));
    assertThat(inline.get("meanFidelity").asDouble()).isCloseTo(0.86002, within(1e-5));
    assertThat(run(EXAMPLE, "purify-first", "actors", settings).digest())
        .isEqualTo(inline.get("digest").asText());
  }

  @Test
  void protocol1IsSentTheReleasedKeysAlone() throws IOException {
    List<String> lines = transcript(PROTOCOL_1, "steps=2");
    JsonNode network = new ObjectMapper().readTree(lines.get(0));
    assertThat(keys(network)).isEqualTo("type queues transitions demands");
    assertThat(keys(network.at("/queues/0"))).isEqualTo("pair physical rank ebitsPerStep survival");
    assertThat(keys(network.at("/demands/0"))).isEqualTo("pair demandPerStep routes");
    assertThat(keys(new ObjectMapper().readTree(lines.get(1))))
        .isEqualTo("type step node ebits demands memory lastSwaps ebitAges demandAges notes");
  }

  @Test
  void protocol3IsSentChannelsLabelsAndTheAgeOfStatuses() throws IOException {
    String declaration = PROTOCOL_2.replace("2", "3");
    List<String> lines =
        transcript(declaration, "steps=8", "network.qubits=3", "staleness.delay=4");

    JsonNode view = new ObjectMapper().readTree(lines.get(lines.size() - 1));
    assertThat(view.get("longestStatusAge").asInt()).isEqualTo(4);
    assertThat(view.get("qubits").findValuesAsText("channel"))
        .isNotEmpty()
        .isSubsetOf("0", "1", "2");
    assertThat(view.get("qubits").findValuesAsText("label")).containsOnly("0");
  }

  @Test
  void protocol3IsSentTheNoiseAndEachQubitsCorrelations() throws IOException {
    List<String> lines =
        transcript(
            PROTOCOL_2.replace("2", "3"),
            "steps=8",
            "network.fidelity=null",
            "network.errors={x: 0.01, y: 0.02, z: 0.04}",
            "network.coherence=inf",
            "network.dephasing=50us",
            "network.purification=dejmps");
    JsonNode network = new ObjectMapper().readTree(lines.get(0));
    JsonNode qubits = new ObjectMapper().readTree(lines.get(lines.size() - 1)).get("qubits");

    assertThat(network.get("purification").asText()).isEqualTo("dejmps");
    assertThat(network.at("/links/0/errors")).hasToString("{\"x\":0.01,\"y\":0.02,\"z\":0.04}");
    assertThat(network.at("/nodes/0/dephasingSteps").asDouble()).isCloseTo(50, within(1e-6));
    assertThat(qubits).isNotEmpty();
    for (JsonNode qubit : qubits) {
      double phase = Math.exp(-2 * qubit.get("ageSteps").asInt() / 50.0);
      assertThat(qubit.at("/correlations/x").asDouble()).isCloseTo(0.88 * phase, within(1e-9));
      assertThat(qubit.at("/correlations/y").asDouble()).isCloseTo(0.9 * phase, within(1e-9));
      assertThat(qubit.at("/correlations/z").asDouble()).isCloseTo(0.94, within(1e-9));
    }
  }

  @Test
  void aProgramThatSubscribesAndSleepsIsAskedOnlyForNewsOfItsSources() throws IOException {
    List<String> lines =
        transcript(
            "\"protocol\": 3, \"sight\": \"local\", \"subscribes\": true",
            "steps=50",
            "network.rate=0Hz",
            "demands.0={pair: [A, C], rate: 1Hz, arrivals: [[20, 1]]}",
            "staleness={heralding: 1, delay: 4}");

    assertThat(lines.get(1)).isEqualTo("{\"type\":\"subscribe\"}");
    assertThat(
            lines.stream()
                .skip(2)
                .map(line -> line.replaceAll(".*step\":(\\d+),\"node\":\"(\\w).*", "$2$1")))
        .containsExactly("A0", "B0", "C0", "A20", "C20", "B25");
    assertThat(lines.get(lines.size() - 1)).contains("\"demandAges\":[[\"A\",\"C\",4]]");
  }

  @Test
  void protocol2IsSentTheHardwareAndItsOwnQubits() throws IOException {
    List<String> lines =
        transcript(
            PROTOCOL_2,
            "steps=8",
            "network.cutoff=20us",
            "network.qubits=3",
            "network.swapNoise=0.01",
            "demands.0.minFidelity=0.7",
            "staleness.heralding=2");
    JsonNode network = new ObjectMapper().readTree(lines.get(0));
    assertThat(network.get("links").get(1))
        .hasToString(
            "{\"between\":[\"B\",\"C\"],\"fidelity\":0.9,\"qubits\":3,\"purify\":0,\"heraldingSteps\":2}");
    assertThat(
            List.of(
                "/cutoffSteps",
                "/buffer",
                "/nodes/1/swapNoise",
                "/demands/0/saturated",
                "/demands/0/minFidelity",
                "/queues/0/floorFidelity"))
        .map(pointer -> network.at(pointer).toString())
        .containsExactly("20", "null", "0.01", "true", "0.7", "0.7");
    assertThat(network.at("/nodes/0/coherenceSteps").asDouble()).isCloseTo(2000, within(1e-6));

    JsonNode view = new ObjectMapper().readTree(lines.get(lines.size() - 1));
    assertThat(view.get("qubits")).isNotEmpty();
    for (JsonNode qubit : view.get("qubits")) {
      assertThat(keys(qubit)).isEqualTo("id farEnd ageSteps fidelity link farQubit");
      assertThat(qubit.get("link"))
          .containsExactlyInAnyOrder(view.get("node"), qubit.get("farEnd"));
      double werner = (4 * 0.9 - 1) / 3 * Math.exp(-2 * qubit.get("ageSteps").asInt() / 2000.0);
      assertThat(qubit.get("fidelity").asDouble()).isCloseTo((1 + 3 * werner) / 4, within(1e-9));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          network.links.0={between: [A, B], outages: [{from: 10}]}
          demands.0.arrivals=[[2, 1], [10, 50]]
          """)
  void aProgramIsSentNothingOfAnEventBeforeItHappens(String eventInStep10) throws IOException {
    String demand = "demands.0={pair: [A, C], rate: 100kHz, arrivals: [[2, 1]]}";
    List<String> without = transcript(PROTOCOL_2, "steps=20", demand);
    List<String> with = transcript(PROTOCOL_2, "steps=20", demand, eventInStep10);
    assertThat(with).isNotEqualTo(without);
    assertThat(beforeStep10(with)).hasSize(1 + 3 * 10).isEqualTo(beforeStep10(without));
  }

  @Test
  void decideShowsASwitchItsQubitsAndPrintsItsOrders() throws IOException {
    String atRepeater =
        """
        {"node": "B", "qubits": [{"id": 1, "farEnd": "A"}, {"id": 2, "farEnd": "C"},
         {"id": 3, "farEnd": "C", "fidelity": 0.8}, {"id": 4, "farEnd": "C", "fidelity": 0.8, "ageSteps": 1},
         {"id": 5, "farEnd": "A", "ageSteps": 11}]}""";
    String atEnd =
        "{\"node\": \"A\", \"qubits\": [{\"id\": 7, \"farEnd\": \"C\", \"farQubit\": 8}]}";
    assertThat(decide("purify-first", atRepeater.replace("\n", ""), atEnd).text().lines())
        .containsExactly(
            "{\"swaps\":[],\"consume\":[],\"swapQubits\":[[1,2]],\"discard\":[5],\"purify\":[[4,3]]}",
            "{\"swaps\":[],\"consume\":[],\"consumeQubits\":[7]}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          greedy       | {"qubits": []}                                                  | must name the "node"
          greedy       | {"node": "B", "qubits": [{"id": 1}]}                            | an id and a farEnd
          greedy       | {"node": "B", "qubits": [{"id": 1, "farEnd": "B"}]}             | shares no queue
          greedy       | {"node": "B", "qubits": [{"id": 1, "farEnd": "A", "age": 1}]}   | unknown key "age"
          greedy       | {"node": "B", "qubits": [{"id": 1, "farEnd": "A", "fidelity": 2}]} | 0.25 to 1
          greedy       | {"node": "B", "qubits": [{"id": 1, "farEnd": "A"}, {"id": 1, "farEnd": "C"}]} | two qubits
          greedy       | {"node": "B", "qubits": [{"id": 1, "farEnd": "A", "correlations": [1, 1, 1]}]} | x, y and z
          greedy       | {"node": "B", "qubits": [{"id": 1, "farEnd": "A", "correlations": {"x": 1, "y": 0, "z": 1}}]} | no ebit has
          greedy       | {"node": "B", "qubits": [{"id": 1, "farEnd": "A", "fidelity": 1, "correlations": {"x": 0, "y": 0, "z": 1}}]} | another fidelity
          greedy       | {"node": "B", "ebits": [["A", "B", 2]], "qubits": []}           | qubits lists 0
          maxweight-fi | {"node": "B"}                                                   | at the controller
          """)
  void decideRefusesAViewThatNoSwitchCouldHave(String policy, String view, String cause)
      throws IOException {
    Path states = Files.write(folder.resolve("states"), List.of("{}", view));
    Invocation.of("decide", REPEATER, "--states", states, "--policy", policy)
        .assertFails(2, "states:2", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "protocol": 4, "sight": "own"                      | {}                   | 1, 2 or 3
          "protocol": 1, "sight": "own", "usesQubits": true  | {}                   | "protocol": 2
          "protocol": 2, "sight": "full", "usesQubits": true | {}                   | holds no qubits
          "protocol": 2, "sight": "own"                      | {"discard": [1]}     | "usesQubits": true
          "protocol": 2, "sight": "own", "usesQubits": true  | {"purify": [[1, 2]]} | "purifies": true
          "protocol": 2, "sight": "own", "usesQubits": true  | {"swapQubits": [1]}  | two qubit ids
          "protocol": 2, "sight": "own", "usesQubits": true  | {"discard": [-1]}    | not in its view
          """)
  void aProgramThatBreaksTheRulesIsToldWhich(String declaration, String answer, String cause)
      throws IOException {
    run(program(declaration, answer), "scripted", "inline").assertFails(1, cause);
  }

  /** All that a program which orders nothing is sent. */
  private List<String> transcript(String declaration, String... settings) throws IOException {
    Files.deleteIfExists(folder.resolve("transcript"));
    String answer = declaration.contains("subscribes") ? "{\"sleepUntil\": \"forever\"}" : "{}";
    run(program(declaration, answer), "scripted", "inline", settings).text();
    return Files.readAllLines(folder.resolve("transcript"));
  }

  private String program(String declaration, String answer) throws IOException {
    String script =
        """
        echo '{"name": "scripted", %s}'
        while read -r line; do
          echo "$line" >> '%s'
          case $line in *'"type":"view"'*) echo '%s' ;; esac
          case $line in *'"type":"subscribe"'*) echo '{"subscriptions": {"A": [], "B": ["C"], "C": []}}' ;; esac
        done
        """
            .formatted(declaration, folder.resolve("transcript"), answer);
    return "sh '" + Files.writeString(folder.resolve("policy.sh"), script) + "'";
  }

  private Invocation decide(String policy, String... views) throws IOException {
    Path states = Files.write(folder.resolve("states"), List.of(views));
    return Invocation.of(
        "decide", REPEATER, "--states", states, "--external", EXAMPLE, "--policy", policy);
  }

  private static Invocation run(String program, String policy, String engine, String... settings) {
    List<Object> arguments = new ArrayList<>(List.of("run", REPEATER, "--json"));
    arguments.addAll(List.of("--external", program, "--policy", policy, "--engine", engine));
    List.of(settings).forEach(setting -> arguments.add("--set=" + setting));
    return Invocation.of(arguments.toArray());
  }

  private static List<String> beforeStep10(List<String> lines) {
    return lines.stream().takeWhile(line -> !line.contains("\"step\":10,")).toList();
  }

  private static String keys(JsonNode json) {
    return String.join(" ", json.properties().stream().map(field -> field.getKey()).toList());
  }
}
