package org.ebitnet.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ebitnet.scenarios.Documents.generated;
import static org.ebitnet.scenarios.Documents.repeater;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Node;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Traffic;
import org.ebitnet.model.Window;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioDocumentTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"Y", "no", "007", "1e3", "null", "~", "1.10", "Zürich", "New York", "😀"})
  void namesAreTextAsTyped(String name) {
    Scenario scenario =
        Documents.parse(Documents.REPEATER.replace("B", name))
            .with("controller.at", name)
            .resolve();
    assertThat(scenario.network().name(1)).isEqualTo(name);
    assertThat(scenario.controllerAt()).hasValue(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"})
  void encodingsAndLineEndsMakeNoDifference(String charset) throws IOException {
    String text = Documents.REPEATER.replace("B", "Zürich").replace("10us", "10 µs");
    Path file =
        Files.writeString(
            folder.resolve("s.yaml"), text.replace("\n", "\r\n"), Charset.forName(charset));
    ScenarioDocument document = ScenarioDocument.read(file, Documents.POLICIES);
    assertThat(document.resolve()).isEqualTo(Documents.parse("\uFEFF" + text).resolve());
    assertThat(document.notes()).hasSize(charset.equals("windows-1252") ? 1 : 0);
  }

  @Test
  void aStrayByteInUtf8IsRefused() throws IOException {
    Path file =
        Files.write(
            folder.resolve("s.yaml"),
            new byte[] {'#', (byte) 0xC3, (byte) 0xBC, '\n', '#', (byte) 0xFC});
    assertThatThrownBy(() -> ScenarioDocument.read(file, Documents.POLICIES))
        .hasMessageContaining("s.yaml:2: this line is not UTF-8");
  }

  @Test
  void jsonMayBeIndentedWithTabs() {
    String json =
        "{\n\t\"policy\": \"Greedy\",\n\t\"network\": {\"links\": [[\"A\", \"B\"], [\"B\", \"C\"]]},\n"
            + "\t\"demands\": [{\"pair\": [\"A\", \"C\"], \"rate\": \"200kHz\"}]\n}";
    assertThat(Documents.parse(json).resolve()).isEqualTo(repeater().resolve());
    assertThatThrownBy(() -> Documents.parse(json.replace("kHz", "")).resolve())
        .hasMessageStartingWith("test.yaml:4: demands.0.rate");
  }

  @Test
  void tabsMayStandBetweenTheWordsOfALine() {
    String text =
        Documents.REPEATER
            .replace(": ", ":\t")
            .replace(", ", ",\t")
            .replace("1us\n", "1us\t# note\n\t\n")
            .replace("]\n", "]\t\n");
    assertThat(Documents.parse(text).resolve()).isEqualTo(repeater().resolve());
  }

  @ParameterizedTest
  @ValueSource(strings = {"#", "#x"})
  void aLongFileMaySplitAnEmojiBetweenBuffers(String comment) {
    assertThat(
            Documents.parse(comment + "😀".repeat(140_000) + "\n" + Documents.REPEATER).resolve())
        .isEqualTo(repeater().resolve());
  }

  @Test
  void anchorsAndMergesWork() {
    Scenario scenario =
        repeater("demands=[&d {pair: [A, C], rate: 5kHz}, {<<: *d, pair: [A, B]}]").resolve();
    assertThat(scenario.demands().get(1).traffic().rateHz()).isEqualTo(5000);
    assertThat(scenario.demands().get(1).second()).isEqualTo(1);
  }

  @Test
  void anOverrideLeavesTheOriginalAlone() {
    ScenarioDocument original = repeater();
    Scenario changed =
        Documents.with(
                original, "staleness.delay=7", "network.links.1.rate=2MHz", "demands.*.batch=3")
            .resolve();
    assertThat(changed.staleness()).isEqualTo(Staleness.delayed(7));
    assertThat(changed.network().links()).containsExactly(Link.of(0, 1, 1e6), Link.of(1, 2, 2e6));
    assertThat(changed.demands().get(0).traffic()).isEqualTo(new Traffic.Poisson(2e5, 3));
    assertThat(original.resolve()).isEqualTo(repeater().resolve());
  }

  @Test
  void fewerStepsBringBackTheDefaultWarmUp() {
    assertThat(repeater("steps=50").resolve().warmup()).isEqualTo(5);
    assertThat(repeater("steps=50").notes()).singleElement().asString().contains("warmup of 100");
    assertThat(repeater("steps=500").resolve().warmup()).isEqualTo(100);
    assertThatThrownBy(() -> repeater("steps=50", "warmup=60").resolve())
        .hasMessageContaining("less than steps");
  }

  @Test
  void attenuationScalesOnlyTheCommonRate() {
    List<Link> links =
        repeater(
                "network.attenuation=0.2 dB/km", "network.length=50km", "network.links.1.rate=3kHz")
            .resolve()
            .network()
            .links();
    assertThat(links.get(0).rateHz()).isCloseTo(1e5, within(1e-6));
    assertThat(links.get(1).rateHz()).isEqualTo(3000);
  }

  @Test
  void nodesAndLinksOfAGeneratedNetworkCanBeChanged() {
    Network network =
        generated(
                "{kind: chain, nodes: 3}",
                "network.slots=9",
                "network.nodes=[{name: n1, lifetime: inf, slots: 2}]",
                "network.links=[{between: [n2, n1], delay: 4, outages: [{from: 3}]}]")
            .resolve()
            .network();
    assertThat(network.nodes()).extracting(Node::slots).containsExactly(9L, 2L, 9L);
    assertThat(network.nodes().get(1).lifetimeSeconds()).isInfinite();
    assertThat(network.links().get(1))
        .isEqualTo(
            new Link(1, 2, 1e6, OptionalDouble.empty(), 4, List.of(new Window(3, Window.FOREVER))));
  }

  @Test
  void aRouteMayBeWrittenFromEitherEnd() {
    assertThat(repeater("demands.0.routes=[[C, B, A]]").resolve()).isEqualTo(repeater().resolve());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "step,count\n3,2\n7,1\n",
        "7 1\n3 1\n3 1\n",
        "Monday\n\nCount;Step\r\n2,0;3\r\n1;7\r\n;\r\n",
        "time (µs)\n3\n3.9\n7\n",
        "time,count\n0.003ms,2\n7us,1\n",
        "from,to,step,count\nA,C,3,2\nA,B,5,9\nC,A,7,1\n"
      })
  void demandsAreReplayedFromAFile(String csv) throws IOException {
    Files.writeString(folder.resolve("log.csv"), csv);
    Traffic traffic = replaying().resolve().demands().get(0).traffic();
    assertThat(((Traffic.Replay) traffic).arrivals())
        .containsExactly(new Traffic.Arrival(3, 2), new Traffic.Arrival(7, 1));
    assertThat(traffic.rateHz()).isCloseTo(3000, within(1e-6));
  }

  @Test
  void aReplayedColumnIsNotTakenForStepsInSilence() throws IOException {
    for (String csv : new String[] {"timestamp_ms,count\n1,2\n", "count\n0\n2\n"}) {
      Files.writeString(folder.resolve("log.csv"), csv);
      assertThatThrownBy(() -> replaying().resolve())
          .hasMessageContaining("log.csv:1: this header does not say when");
    }
    Files.writeString(folder.resolve("log.csv"), "t,k\n1,2\n");
    assertThat(replaying().notes()).anyMatch(note -> note.contains("the first holds steps"));
  }

  @Test
  void aBlankCountIsRefusedAndUnknownColumnsOfEndsAreReported() throws IOException {
    Files.writeString(folder.resolve("log.csv"), "step,count\n1,2\n2,\n");
    assertThatThrownBy(() -> replaying().resolve())
        .hasMessageContaining("log.csv:3: the count is blank");
    Files.writeString(folder.resolve("log.csv"), "step,count,alice,bob\n1,2,A,B\n");
    assertThat(replaying().notes()).anyMatch(note -> note.contains("every row counts"));
  }

  @Test
  void variantsOfADocumentReadAFileOnce() throws IOException {
    Path log = Files.writeString(folder.resolve("log.csv"), "3,2\n");
    ScenarioDocument document = replaying();
    Scenario first = document.resolve();
    Files.delete(log);
    assertThat(document.with("seed", "2").resolve()).isEqualTo(first.withSeed(2));
  }

  private ScenarioDocument replaying() {
    return ScenarioDocument.parse(
        Documents.REPEATER.replace("rate: 200kHz", "replay: log.csv"),
        "s.yaml",
        folder,
        Documents.POLICIES);
  }
}
