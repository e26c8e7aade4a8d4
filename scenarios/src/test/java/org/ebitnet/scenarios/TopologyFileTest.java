package org.ebitnet.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ebitnet.scenarios.Documents.repeater;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.routing.HopGraph;
import org.ebitnet.scenarios.topology.Topology;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TopologyFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Zürich,New York,1.5\nNew York,007,20\n",
        "My links\n\nLength (m);To;From\r\n1500;New York;Zürich\r\n20.000,0;007;New York\r\n;;\r\n",
        "Zürich;New York;1 500 m\nNew York;007;20\n",
        "sep=;\nCity;Other city;Distance [km]\nZürich;New York;1,5\nNew York;007;20\n",
        "# links\n3\n2\nZürich \"New York\" 1,5  # short\n\"New York\"   007 20 km\n",
        "3 2\nZürich \"New York\" 1500m\n\"New York\" 007 20\n",
        "u\tv\tdist\nZürich\tNew York\t1.5\nNew York\t007\t20\n",
        "Zürich \"New York\" {'colour': 'red', 'length': 1.5}\n\"New York\" 007 {'length': 20}\n",
        """
      Creator "x" graph [ # comment
       edge [ source 1 target 2 dist 1.5 ] edge [ source 2 target "c" length_m 2e4 ]
       node [ id 1 label "Z&#252;rich" Note "a [b] 5"x7 disk" ] node [ id 2 label "New York" ] node [ id "c" label "007" ] ]
      """,
        """
      <graphml><key id="k" for="edge" attr.name="Length"><default>20</default></key>
      <key id="n" for="node" attr.name="label"/><graph><node id="a"><data key="n">Zürich</data></node>
      <node id="New York"/><node id="007"/><edge source="a" target="New York"><data key="k">1.5</data></edge>
      <edge source="New York" target="007"/></graph></graphml>
      """,
        """
      {"nodes": [{"id": [0, 1], "name": "Zürich"}, {"id": "New York"}, {"id": "007"}], "edges": [
       {"source": [0, 1], "target": "New York", "km": 1.5}, {"source": "New York", "target": "007", "length": 20}]}
      """,
        """
      {"nodes": [{"id": "Zürich"}, {"id": "New York"}, {"id": "007"}],
       "links": [{"source": 0, "target": 1, "dist": 1.5}, {"source": 1, "target": 2, "dist": 20}]}
      """,
        """
      {"nodes": [{"name": "Zürich"}, {"name": "New York"}, {"name": "007"}, {"name": "m", "type": "BSMNode"}],
       "qconnections": [{"node1": "Zürich", "node2": "New York", "distance": 1500}],
       "qchannels": [{"source": "New York", "destination": "m", "distance": 5000},
                     {"source": "007", "destination": "m", "distance": 15000}]}
      """
      })
  void everyFormatGivesTheSameGraph(String text) throws IOException {
    Topology topology = read(text);
    assertThat(topology.nodes())
        .extracting(Topology.Site::name)
        .containsExactly("Zürich", "New York", "007");
    assertThat(topology.links())
        .containsExactly(
            new Topology.Fibre(0, 1, OptionalDouble.of(1500)),
            new Topology.Fibre(1, 2, OptionalDouble.of(20_000)));
    assertThat(TopologyFile.isTopology(folder.resolve("graph"))).isTrue();
  }

  @Test
  void oddGraphsAreMadeSimpleAndReported() throws IOException {
    Topology topology =
        read(
            """
        graph [ node [ id 0 label "A" Longitude 0 Latitude 0 ] node [ id 1 label "A" Longitude 0 Latitude 90 ]
          node [ id 2 label "A#1" ] node [ id 3 ] node [ id 4 ]
          edge [ source 0 target 1 ] edge [ source 1 target 2 ] edge [ source 2 target 2 ]
          edge [ source 2 target 3 km 9 ] edge [ source 3 target 2 km 4 ] ]
        """);
    assertThat(topology.nodes())
        .extracting(Topology.Site::name)
        .containsExactly("A#0", "A#1#", "A#1", "3", "4");
    // From the equator to the pole is a quarter of a circle of the Earth's mean radius.
    assertThat(topology.links())
        .extracting(Topology.Fibre::lengthMetres)
        .containsExactly(
            OptionalDouble.of(10_007_557), OptionalDouble.empty(), OptionalDouble.of(4000));
    assertThat(String.join(" ", topology.notes()))
        .contains(
            "repeated labels",
            "1 self-loop",
            "1 parallel edge",
            "from coordinates",
            "network.length",
            "2 components");
  }

  @Test
  void nodesMayBeCalledUAndV() throws IOException {
    assertThat(read("u v\nv w\n").links()).hasSize(2);
    assertThat(read("u v\na b\n").links()).hasSize(1);
  }

  @Test
  void aLinkBetweenNode1AndNode2IsNoHeader() throws IOException {
    assertThat(read("core,switch3,5\nswitch1,switch2,7\nswitch3,switch4,6\n").links()).hasSize(3);
    StringBuilder chain = new StringBuilder();
    for (int node = 3; node < 43; node++) {
      chain.append("node" + node + ",node" + (node + 1) + "\n");
    }
    assertThat(read("node1,node2\n" + chain + "node2,node3\n").links()).hasSize(42);
    assertThat(read("node1,node2\n" + chain + "node1,node2\n").links())
        .as("a repeated header")
        .hasSize(40);
  }

  @Test
  void aGuessAboutTheHeaderIsReported() throws IOException {
    assertThat(read("source,target\nsource,relay\nrelay,target\n").notes())
        .anyMatch(note -> note.contains("line 1 for a link"));
    assertThat(read("Links\n2024\nnode1,node2\nc,d\n").notes())
        .anyMatch(note -> note.contains("line 3 for the header, and skipped the 2 rows"));
  }

  @Test
  void aMidpointStationIsFoldedWhateverItsCaseAndSpacing() throws IOException {
    String json =
        """
        {"nodes": [{"name": "a"}, {"name": "b"}, {"name": "m ", "type": "BsmNode"}], "qchannels": [
         {"source": "a", "destination": "m", "distance": 5}, {"source": "b", "destination": " m", "distance": 7}]}
        """;
    assertThat(read(json).links()).containsExactly(new Topology.Fibre(0, 1, OptionalDouble.of(12)));
  }

  @Test
  void aDictionaryMayBeSplitByTheSeparator() throws IOException {
    assertThat(read("a,b,{'weight': 1, 'length': 3}\n").links().get(0).lengthMetres())
        .hasValue(3000);
  }

  @Test
  void weightsAreLengthsOnlyIfTheUserSaysSo() throws IOException {
    assertThat(read("source,target,weight\nA,B,7\nB,C,7\n").links().get(0).lengthMetres())
        .isEmpty();
    Scenario scenario =
        repeater("network.links=null", "network.lengthUnit=m")
            .with("network.file", "'" + folder.resolve("graph") + "'")
            .resolve();
    assertThat(scenario.network().links().get(0).lengthMetres()).hasValue(7);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      A B 1/New York Boston 300                        | graph:2: 'Boston' in column 3 is not a length
      A,B,far/B,C,2                                    | graph:1: 'far' in column 3 is not a length
      A;B;1,5/B;C;1.129                                | graph:2: the length 1.129 is ambiguous
      A;B;1,500                                        | graph:1: length: '1,500' is ambiguous
      from,to,km/A,B,1,5                               | graph:2: this row has more cells than the header
      A,B/B,"C                                         | graph:2: a quoted cell is not closed
      A B -3                                           | is negative
      graph [/node [ id 1 ]                            | graph:2: the file ends with a [ still open
      graph [ node [ id 1 ]/edge [ source 1 target 2 ] ] | graph:2: this edge ends at '2'
      graph [ node [ id 1 ]/node [ id 1 ] ]            | graph:2: the node id '1' is repeated
      <graphml>/<node id="a">                          | graph:2: this is not valid XML
      <gexf></gexf>                                    | neither GraphML nor SNDlib
      {"elements": []}                                 | not a topology
      """)
  void aBrokenFileIsRefusedAtItsLine(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replaceAll("(?<!<)/", "\n")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void xmlLoadsNoEntity() throws IOException {
    Path other = Files.writeString(folder.resolve("other.txt"), "LOADED");
    String xml =
        """
        <!DOCTYPE graphml [<!ENTITY e SYSTEM "%s">]>
        <graphml><graph><node id="a"><data key="label">&e;</data></node><node id="b"/>
        <edge source="a" target="b"/></graph></graphml>
        """
            .formatted(other.toUri());
    assertThatThrownBy(() -> read(xml))
        .hasMessageContaining("Entities are never loaded")
        .hasMessageNotContaining("LOADED");
  }

  @Test
  void aJsonScenarioIsNotATopology() throws IOException {
    Path json = Files.writeString(folder.resolve("s.json"), "{\"network\": {\"links\": []}}");
    Path bare = Files.writeString(folder.resolve("scenario"), Documents.REPEATER);
    assertThat(TopologyFile.isTopology(json)).isFalse();
    assertThat(TopologyFile.isTopology(bare)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a,b\n", "no,\"x\ny: [\"\nno,#1\nno,null\n", "a,b\nc,d\nd,e\ne,f\nf,g\n"})
  void aStarterScenarioResolvesOnAnyGraph(String edges) throws IOException {
    Path file = Files.writeString(folder.resolve("it's #1.csv"), edges);
    assertThat(Documents.parse(StarterScenario.of(file)).resolve().demands()).isNotEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.5,97724,2e-6", "40,1585,1e-4", "120,500,5e-4", "900,100,2e-3", ",3981,5e-5"})
  void aStarterScenarioFitsTheLengths(
      @Nullable String kilometres, double linkHz, double stepSeconds) throws IOException {
    String edges = "A,B,%s\nB,C,%1$s\nC,D,%1$s\n".formatted(kilometres == null ? "" : kilometres);
    Scenario scenario =
        Documents.parse(StarterScenario.of(Files.writeString(folder.resolve("g.csv"), edges)))
            .resolve();
    assertThat(scenario.network().links().get(0).rateHz()).isCloseTo(linkHz, withinPercentage(0.1));
    assertThat(scenario.stepSeconds()).isEqualTo(stepSeconds);
  }

  /** Interoute's 148 distinct edges include two self-loops; the ring's midpoints are folded. */
  @ParameterizedTest
  @CsvSource({
    "Abilene.gml,11,14",
    "Surfnet.gml,50,68",
    "Surfnet.graphml,50,68",
    "Geant2012.gml,40,61",
    "Renater2010.graphml,43,56",
    "Garr201201.gml,61,75",
    "Kdl.gml,754,895",
    "Interoute.graphml,110,146",
    "Ntt.gml,47,63",
    "Ai3.gml,10,9",
    "africa_nosc.gml,136,164",
    "polska_edges.json,12,18",
    "polska_links.json,12,18",
    "germany50.xml,50,88",
    "nsfnet_chen.txt,14,22",
    "sequence_starlight.json,9,10",
    "sequence_ring_topo.json,4,4"
  })
  void realFilesLoadAndGetAStarterScenario(String name, int nodes, int links) {
    Path file = Documents.SHARED.resolve("topologies").resolve(name);
    assumeTrue(Files.exists(file), () -> "needs " + file);
    ScenarioDocument starter = Documents.parse(StarterScenario.of(file));
    Scenario scenario = starter.resolve();
    assertThat(starter.warnings()).isEmpty();
    assertThat(TopologyFile.isTopology(file)).isTrue();
    assertThat(scenario.network().nodes()).hasSize(nodes);
    assertThat(scenario.network().links()).hasSize(links);
    HopGraph graph = TopologyFile.read(file).hopGraph();
    int widest =
        IntStream.range(0, nodes)
            .flatMap(node -> Arrays.stream(graph.hopsFrom(node)))
            .max()
            .orElseThrow();
    assertThat(scenario.demands())
        .isNotEmpty()
        .allMatch(pair -> graph.hopsFrom(pair.first())[pair.second()] == Math.min(3, widest));
  }

  private Topology read(String text) throws IOException {
    return TopologyFile.read(Files.writeString(folder.resolve("graph"), text));
  }
}
