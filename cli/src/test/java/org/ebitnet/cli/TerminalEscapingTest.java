package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TerminalEscapingTest {
  private static final String OVERRIDE = Character.toString(0x202E);
  private static final String ESCAPE = Character.toString(0x1B);

  @TempDir Path folder;

  @Test
  void aNameCannotReorderTheOutputAndSurvivesInJson() throws IOException {
    Path scenario =
        Files.writeString(
            folder.resolve("bidi.json"),
            """
            {"steps": 20, "network": {"links": [["%sabc", "B"], ["B", "C"]]},
             "demands": [{"pair": ["%1$sabc", "C"], "rate": "100kHz"}]}
            """
                .formatted(OVERRIDE));
    assertThat(Invocation.of("inspect", scenario).text())
        .contains("u202eabc")
        .doesNotContain(OVERRIDE);
    assertThat(Invocation.of("run", scenario, "--engine", "inline").text())
        .doesNotContain(OVERRIDE);
    Invocation json = Invocation.of("inspect", scenario, "--json");
    assertThat(json.text()).doesNotContain(OVERRIDE);
    assertThat(json.json().at("/topology/nodeNames/0").asText()).isEqualTo(OVERRIDE + "abc");
  }

  @Test
  void aFileNameInAnErrorStaysOnOneLine() {
    Invocation refused = Invocation.of("run", "a" + ESCAPE + "[2J\nb.yaml");
    assertThat(refused.err()).hasLineCount(1).contains("u001b[2J").doesNotContain(ESCAPE);
  }
}
