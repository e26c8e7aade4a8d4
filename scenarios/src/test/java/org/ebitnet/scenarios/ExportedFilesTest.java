package org.ebitnet.scenarios;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.topology.Topology;
import org.ebitnet.scenarios.topology.TopologyFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as other programs export them. In the tables below, ¶ ends a line of the file. */
class ExportedFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      matrix.csv           | 5 | 0~1 0~2 0~4 1~2 2~3 3~4
      matrix-named.csv     | 4 | A~B A~D B~C C~D
      id-column.csv        | 4 | 1~2=20km 1~3=30km 2~3=15km 3~4=9km
      german-header.csv    | 3 | A~B=800m B~C=1.2km
      unit-column.csv      | 3 | A~B=800m B~C=2km
      r-default-header.csv | 3 | A~B B~C
      trivial.tgf          | 3 | Delft~Leiden Leiden~Haarlem
      links-by-index.json  | 3 | 2~0 0~1
      graph.dot            | 2 | A~B
      reopened.dot         | 5 | A~B A~C B~D
      strict.dot           | 3 | A~B=50km B~C=5km
      entity.dot           | 3 | R&D~Zürich Zürich~Den Haag
      subgraph-attributes.dot | 3 | A~B B~C
      dict-of-dicts.json   | 3 | A~B=12.5km B~C=7km
      label-length.gml     | 2 | A~B=12.5km
      sndlib-native.txt    | 2 | A~B=17.626km
      tuples.edgelist      | 6 | (0, 0)~(1, 0) (0, 0)~(0, 1) (0, 1)~(1, 1) (0, 1)~(0, 2) (0, 2)~(1, 2) (1, 0)~(1, 1) (1, 1)~(1, 2)
      """)
  void aFileThatWasOnceMisreadGivesItsGraph(String name, int nodes, String links) {
    Path file = Documents.FAULTS.resolve(name);
    Topology topology = TopologyFile.read(file);
    assertThat(TopologyFile.isTopology(file)).isTrue();
    assertThat(topology.nodes()).hasSize(nodes);
    assertThat(links(topology)).isEqualTo(links);
    assertThat(topology.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"node-table.csv,a table of nodes", "line.geojson,this is GeoJSON"})
  void aFileThatHoldsNoGraphIsRefusedAsWhatItIs(String name, String message) {
    Path file = Documents.FAULTS.resolve(name);
    assertThat(TopologyFile.isTopology(file)).isTrue();
    assertThatThrownBy(() -> TopologyFile.read(file)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      0 20 0¶20 0 5¶0 5 0                                       | 0~1=20km 1~2=5km
      4¶0¶7 0¶0 8 0¶inf 0 9 0                                   | 1~0=7km 2~1=8km 3~2=9km
      0.000e+00 1.000e+00 0.0¶1.000e+00 0 1¶0 1 0               | 0~1 1~2
      m;A;B;C¶A;-;800;¶B;800;-;2,5¶C;;2,5;-                     | A~B=800m B~C=2.5m
      Campus¶,A,B,C¶C,0,1,0¶A,0,1,0¶B,1,0,1                     | C~B A~B
      `  A B C¶A 0 1 0¶B 1 0 1¶C 0 1 0`                         | A~B B~C
      "V1","V2","V3"¶0,1,0¶1,0,1¶0,1,0                          | V1~V2 V2~V3
      ,0,1,2¶0,0,1,1¶1,1,0,0¶2,1,0,0                            | 0~1 0~2
      0,1,2¶0,1,1¶1,0,0¶1,0,0                                   | 0~1 0~2
      A,0,3,0¶B,3,0,4¶C,0,4,0                                   | A~B=3km B~C=4km
      0 1 2¶1 2 5¶2 3 7                                         | 0~1=2km 1~2=5km 2~3=7km
      1 2 3¶2 3 4¶3 4 5                                         | 1~2=3km 2~3=4km 3~4=5km
      source,target,km¶0,1,1¶1,0,1¶1,2,0                        | 0~1=1km 1~2=0m
      ,0,1¶0,A,B¶1,B,C                                          | A~B B~C
      "","V1","V2"¶"1","A","B"¶"2","B","C"                      | A~B B~C
      "from" "to" "km"¶"1" "A" "B" 5¶"2" "B" "C" 6              | A~B=5km B~C=6km
      Nr;P;Q;Strecke [m]¶1;1;2;20¶2;2;3;30                      | 1~2=20m 2~3=30m
      Откуда;Куда;Длина (м)¶A;B;800¶B;C;900                     | A~B=800m B~C=900m
      甲,乙,长度（米）¶A,B,800¶B,C,900                           | A~B=800m B~C=900m
      mistä;mihin;pituus_m¶A;B;800¶B;C;900                      | A~B=800m B~C=900m
      Von;Nach;Entfernung in Metern¶A;B;800¶B;C;900             | A~B=800m B~C=900m
      source,target,cost per km,height (m)¶A,B,8,3¶B,C,9,3      | A~B B~C
      a,b,cost¶A,B,8¶B,C,9                                      | A~B B~C
      source,target,Distance (miles)¶A,B,1                      | A~B=1.609344km
      Von;Nach;Wert;Maß¶A;B;800;m¶B;C;2;km                      | A~B=800m B~C=2km
      1 -> 2¶2 -> 3                                             | 1~2 2~3
      (0, 0),(1, 0),{'length': 3}¶(1, 0),('a', 1),{}            | (0, 0)~(1, 0)=3km (1, 0)~('a', 1)
      #a.py¶# GMT Sun¶# ¶0 1 2¶1 2¶2                            | 0~1 0~2 1~2
      1 2¶2 3¶3 1¶#¶1 3                                         | 1~2 2~3 3~1
      1 New York¶2 Boston¶#¶1 2 300 km                          | New York~Boston=300km
      // x¶strict graph "a b" { edge [km=2] A--B -- {C; D}; A:p -- "E F" [km="3"] } | A~B=2km B~C=2km B~D=2km A~E F=3km
      digraph { rankdir=LR¶subgraph s { 1 [label=<<b>Zürich</b>>] } /* c */ 1->2 [label="5 km", len=9] } | Zürich~2=5km
      graph { subgraph s { edge [km=2] } edge [km=3] subgraph s { A--B } { subgraph s { B--C } } } | A~B=2km B~C=3km
      graph { subgraph s { A { B } } C -- subgraph s { D } }    | C~A C~B C~D
      graph { edge [km=2, label="4 km"] A--B [km="", label=x] } | A~B
      strict graph { A--B [km=1] edge [km=3] B--A; B--C [km=1] C--B [km=9] } | A~B=1km B~C=9km
      strict digraph { A->B [km=1] B->A [km=5] }                | A~B=1km
      graph { A--B [key=k, km=1] B--A [key=k, km=5] A--B [km=7] } | A~B=5km
      graph g { A node [label="\\G\\N"] A--B; node [label=R] C--D } | A~gB C~D
      graph { "Z&#252;rich" -- "Den\\nHaag" [label=<5&nbsp;<i>km</i>>] } | Zürich~Den Haag=5km
      graph { a [label="x\\\\ny&amp;lt;"] b [label=<<table><tr><td>\\n</td><td>\\N</td></tr></table>>] a--b } | x\\ny&lt;~\\n b
      `graph { node [shape=record] a [label="{<p> A|1}"] a:p -- b }` | A 1~b
      graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 label "3 km" length 4 ] ] | 0~1=4km
      graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 label "100M" ] ] | 0~1
      graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 LabelGraphics [ text "3 Km" ] ] ] | 0~1=3km
      <graphml><node id="A"/><node id="B"/><edge source="A" target="B"><EdgeLabel>800 m</EdgeLabel></edge></graphml> | A~B=800m
      {"nodes": ["A", "B"], "links": [{"source": "A", "target": "B", "label": "2 kilometres"}]} | A~B=2km
      Source,Target,Label¶A,B,3 km¶B,C,spare                    | A~B=3km B~C
      source;target;km;rate;cost¶A;B;1.125;1.500;3,5¶B;C;2.5;0.5;4 | A~B=1.125km B~C=2.5km
      {"0": [1, 2], "1": [0], "2": [0], "3": []}                | 0~1 0~2
      {"A": {"B": {"0": {"km": 5}, "1": {"km": 3}}}, "B": {"C": {}}} | A~B=3km B~C
      {"A": {"A": 0, "B": 1, "C": 0}, "B": {"A": 1, "C": "2 km"}} | A~B B~C=2km
      {"nodes": [{"id": "A"}, {"id": "B"}], "adjacency": [[{"id": "B", "km": 2}], [{"id": "A", "km": 2}]]} | A~B=2km
      {"nodes": [{"id": 2}, {"id": 0}, {"id": 1}], "links": [{"source": 2, "target": 0}, {"source": 0, "target": 1}]} | 2~0 0~1
      {"nodes": ["A", "B"], "links": [{"source": "A", "target": "B", "Länge": 8, "unit": "m"}]} | A~B=8m
      """)
  void isReadWithoutDoubt(String lines, String links) throws IOException {
    Topology topology = read(lines);
    assertThat(links(topology)).isEqualTo(links);
    assertThat(topology.warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      mistä,mihin¶A,B¶B,C                     | may be a header or a title
      0,1,2¶0,1,5¶1,2,7¶2,3,4                 | may be a header or a title
      V1,V2¶V3,V4¶V4,V5                       | looks like the links below it
      P;Q;Strecke¶A;B;8¶B;C;9                 | Took the column 'Strecke' for the links' length
      0,1,2¶A,B,5¶B,C,6                       | Took the column '2' for the links' length
      Ramo,Qui,Là,Tratta (km)¶L1,A,B,2¶L2,B,C,3 | Took the columns 'Qui' and 'Là'
      1,2¶2.0,1                               | how the number is written
      Von;Nach;Länge (m)¶A;B;800¶B;C;1.200    | If it separates thousands
      from;to;length¶A;B;800 m¶B;C;1.200 m    | If it separates thousands
      from;to;rate¶A;B;800¶B;C;1.200          | the rate 1.200Hz as a decimal point
      from;to;rate¶A;B;2,5 kHz¶B;C;1.200 kHz  | graph:3: the rate 1.200 is ambiguous
      from;to;rate¶A;B;1.200¶B;C;1.200.000    | graph:2: the rate 1.200 is ambiguous
      graph { R-1 -- S }                      | a hyphen ends a name
      A,B¶b,A                                 | differ only in case
      A,B,7,20¶B,C,7,30                       | ignored the others
      # lengths in metres¶A B 800¶B C 900     | speaks of 'metres'
      A B 80000¶B C 900                       | half round the Earth
      0 2 0 0¶3 0 1 0¶0 1 0 4¶0 0 4 0         | two lengths for 1 link
      A,Den Haag¶DenHaag,A                    | differ only in spacing
      A,Delft¶delft,A                         | differ only in case
      {"nodes": [{"id": 2}, {"id": 0}, {"id": 1}], "links": [{"source": 0, "target": 1}, {"source": 1, "target": 2}]} | places in the list
      """)
  void isReadWithAWarning(String lines, String warning) throws IOException {
    assertThat(read(lines).warnings()).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Delft,52.0,4.3¶Leiden,52.1,4.5                | a table of nodes
      Ort;Breite;Länge¶Delft;52,0;4,3¶Leiden;52,1;4,5 | a table of nodes
      name,type¶Delft,router¶Leiden,router          | a table of nodes
      0,Delft¶1,Leiden¶2,Haarlem                    | a table of nodes
      step,count¶40,3¶120,1¶125,3                   | events in time
      0 5 0 0¶5 0 6 0¶0 six 0 7¶0 0 7 0             | graph:3: this seems to be a matrix, but 'six'
      ,a,b,c,d¶A,0,1,0,1¶B,1,0,1,0¶C,0,1,0,1¶D,1,0,1,0 | rows and columns do not match
      id,i,j,km¶1,1,2,20¶2,1,3,30¶Total,2,5,50      | graph:4: this row seems to hold totals
      name,x,y¶A,1,1¶B,1,2                          | a table of nodes
      A,B¶source,target¶B,C                         | graph:1: this row is as wide as the links
      3 2¶1 2¶2 3                                   | the numbers of nodes and links
      1,1,2,20¶2,1,3,30¶3,2,3,15                    | number the links
      K,P,Q,km¶1,1,2,20¶2,1,3,30¶3,2,3,15           | number the links
      0 1 1 0¶1 0 1 0¶1 1 0 1                       | 3 rows and 4 columns
      ,A,B,C,D¶A,0,5,0,0¶B,5,0,6,0¶C,0,6,0,7        | matrix
      0 1 2 3¶1 0 5 0¶2 5 0 6¶3 0 6 0               | leave the corner empty
      0 1 2¶1 3¶2 3                                 | each node's neighbours
      0 1 4¶1 0 2¶2 1 3¶3 2 4¶4 3 0                 | each node's neighbours
      source,target,length,unit¶A,B,8,furlong       | 'furlong' is not a unit of length
      source,target,length_km,unit¶A,B,8,m          | Remove one
      source,target,Luftlinie (m),Weg (m)¶A,B,8,9   | Name the right one
      p edge 3 2¶e 1 2¶e 2 3                        | the DIMACS format
      graph 1 2.5 3¶node A 1 1¶edge A B 4           | Graphviz's plain output
      *Vertices 2¶1 "a"                             | Pajek's format
      [[0, 1], [1, 0]]                              | a bare JSON list
      {"name": "g", "_subgraph_cnt": 0, "objects": []} | Graphviz's JSON
      {"id": "A", "children": [{"id": "B"}]}        | a tree of nested children
      {"edges": [["A", "B"], ["B", "C"]]}           | no list of nodes
      {"source": ["A", "B"], "target": ["B", "C"]}  | this JSON is not a topology
      from;to;km;fidelity¶A;B;1.200;0,97            | graph:2: the length 1.200 is ambiguous
      from;to;km;cost¶A;B;1.200;3,5                 | graph:2: the length 1.200 is ambiguous
      from;to;length¶A;B;1.200 km¶B;C;7,5 km        | graph:2: the length 1.200 is ambiguous
      {"elements": {"nodes": []}}                   | Cytoscape's JSON
      graph {¶A -- B¶                               | Was it cut short?
      graph {¶A -- ;¶}                              | graph:2: expected a name
      ?SNDlib native format¶NODES (¶A ( 1 2 )       | Was it cut short?
      """)
  void isRefused(String lines, String message) {
    assertThatThrownBy(() -> read(lines))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anAmbiguousRateStopsOnlyAScenarioThatUsesIt() {
    ScenarioDocument document = Documents.fault("rate-thousands.yaml");
    assertThatThrownBy(document::resolve)
        .hasMessageContaining("rate-thousands.csv:2: the rate 1.500 is ambiguous");
    ScenarioDocument without =
        Documents.with(document, "network.attributes=[]", "network.rate=1kHz");
    assertThat(without.resolve().network().links()).hasSize(2);
  }

  @Test
  void aLinkThatShowsAtBothItsEndsIsNoParallelEdge() {
    assertThat(TopologyFile.read(Documents.FAULTS.resolve("dict-of-dicts.json")).notes())
        .noneMatch(note -> note.contains("parallel"));
  }

  @Property(tries = 1500, seed = "1")
  void anyTableIsReadOrRefusedCleanly(@ForAll Random random) {
    String[] cells = {
      "0", "0", "1", "1", "2", "2.5", "A", "B", "", "source", "target", "km", "id", "unit", "#",
      "(0, 1)", "{}", "graph", "{", "}", "--", "[", "\"", "NODES (", ")"
    };
    int kinds = random.nextInt(4, cells.length + 1);
    String separator = random.nextBoolean() ? "," : " ";
    StringBuilder text = new StringBuilder();
    for (int rows = random.nextInt(6); rows > 0; rows--) {
      text.append(
              random
                  .ints(random.nextInt(1, 6), 0, kinds)
                  .mapToObj(i -> cells[i])
                  .collect(joining(separator)))
          .append('\n');
    }
    for (TopologyFormat format : TopologyFormat.values()) {
      try {
        assertThat(format.read(text.toString(), "graph", "", List.of()).links()).isNotEmpty();
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith("graph");
      }
    }
  }

  private Topology read(String lines) throws IOException {
    return TopologyFile.read(Files.writeString(folder.resolve("graph"), lines.replace('¶', '\n')));
  }

  private static String links(Topology topology) {
    return topology.links().stream()
        .map(
            link ->
                topology.nodes().get(link.first()).name()
                    + "~"
                    + topology.nodes().get(link.second()).name()
                    + link.lengthMetres().stream()
                        .mapToObj(metres -> "=" + Quantities.formatLength(metres))
                        .collect(joining()))
        .collect(joining(" "));
  }
}
