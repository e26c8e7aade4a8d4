package org.ebitnet.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.ebitnet.scenarios.Documents.fault;
import static org.ebitnet.scenarios.Documents.repeater;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ebitnet.model.Link;
import org.ebitnet.scenarios.text.YamlText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentWarningsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "two-spellings.json,differ only in Unicode form",
    "trailing-space.json,differ only in spacing",
    "unused-demands.yaml,leaves out 50 of the 60 recorded demands",
    "db-per-metre.yaml,Write 0.0002dB/m if you meant that"
  })
  void aLikelyMistakeIsWarnedOf(String name, String warning) {
    assertThat(fault(name).warnings()).singleElement().asString().contains(warning);
  }

  @Test
  void anAttenuationMayBeInDecibelsAMetre() {
    ScenarioDocument document =
        fault("db-per-metre.yaml").with("network.attenuation", "0.0002dB/m");
    assertThat(links(document).get(0).rateHz()).isCloseTo(1e4, withinPercentage(1e-9));
    assertThat(document.warnings()).isEmpty();
  }

  @Test
  void recordedDemandsThatSomePairReplaysAreNotMissed() {
    assertThat(
            fault("unused-demands.yaml")
                .with("demands.1", "{pair: [B, A], replay: ./unused-demands.csv}")
                .warnings())
        .isEmpty();
  }

  @Test
  void attributesAreNamedUntilTheScenarioChooses() {
    Path file = Documents.FAULTS.resolve("edge-rates.graphml");
    assertThat(TopologyFile.read(file).notes()).anyMatch(it -> it.contains("attenuation, rate"));
    ScenarioDocument document = on(file, "[0, 2]");
    assertThat(document.warnings()).singleElement().asString().contains("[rate, attenuation]");
    assertThat(document.with("network.attributes", "[]").warnings()).isEmpty();
    assertThat(links(document)).extracting(Link::rateHz).containsExactly(1e6, 1e6);
    assertThat(links(document.with("network.attributes", "[rate]")))
        .extracting(Link::rateHz)
        .containsExactly(100.0, 5.0);
    assertThat(document.with("network.attributes", "[attenuation]").warnings())
        .isNotEmpty()
        .allMatch(warning -> warning.contains("dB/m"));
    assertThatThrownBy(() -> document.with("network.attributes", "[fidelity]").resolve())
        .hasMessageContaining("no link in the file has the attribute fidelity");
  }

  @Test
  void anAttributeTakesTheUnitInItsNameAndYieldsToTheScenario() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("links.csv"),
            "from,to,km,Loss (dB/m),Fidelity,rate_kHz\nA,B,50,0.0002,0.9,\nB,C,50,0.0004,0.2,3\n");
    ScenarioDocument document =
        on(file, "[A, C]").with("network.attributes", "[rate, attenuation, fidelity]");
    assertThatThrownBy(document::resolve).hasMessageContaining("links.csv:3: fidelity: '0.2'");
    List<Link> links = links(document.with("network.links", "[{between: [B, C], fidelity: 0.8}]"));
    assertThat(links).extracting(Link::fidelity).containsExactly(0.9, 0.8);
    assertThat(links.get(0).rateHz()).isCloseTo(1e5, withinPercentage(1e-9));
    assertThat(links.get(1).rateHz()).isEqualTo(3000);
  }

  private static ScenarioDocument on(Path file, String pair) {
    return repeater(
        "network.links=null",
        "network.file=" + YamlText.scalar(file.toString()),
        "demands=[{pair: " + pair + ", rate: 1Hz}]");
  }

  private static List<Link> links(ScenarioDocument document) {
    return document.resolve().network().links();
  }
}
