package org.ebitnet.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.GreedyPolicy;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunFolderTest {
  private static final Scenario SCENARIO = TestNetworks.ofRoutes("ABC").withPolicy("greedy");
  private static final RunResult RESULT = new InlineEngine().run(SCENARIO, new GreedyPolicy());

  @TempDir Path dir;

  @Test
  void readsBackWhatItWrote() throws IOException {
    Path out = dir.resolve("new/folder");
    RunFolder.write(out, SCENARIO, RESULT);
    assertThat(RunFolder.read(out)).isEqualTo(new RunFolder(SCENARIO, RESULT));
    assertThat(Files.readAllLines(out.resolve("backlog.csv")))
        .hasSize(1 + SCENARIO.steps())
        .startsWith("step,meanBacklog,maxBacklog,seconds", "0,0,0,0");
  }

  @Test
  void replacesAnEarlierRunAndDropsItsReport() throws IOException {
    RunFolder.write(dir, SCENARIO.withSeed(9), RESULT);
    Files.writeString(dir.resolve("report.html"), "of the earlier run");
    Files.writeString(dir.resolve("notes.txt"), "mine");
    RunFolder.write(dir, SCENARIO, RESULT);
    assertThat(RunFolder.read(dir).scenario()).isEqualTo(SCENARIO);
    assertThat(dir.resolve("report.html")).doesNotExist();
    assertThat(dir.resolve("notes.txt")).hasContent("mine");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scenario.yaml",
        "summary.json",
        "backlog.csv",
        "pairs.csv",
        "report.html",
        "sweep.json"
      })
  void refusesToOverwriteAnythingElse(String name) throws IOException {
    Files.writeString(dir.resolve(name), "mine");
    assertThatThrownBy(() -> RunFolder.write(dir, SCENARIO, RESULT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("choose another folder");
    assertThat(dir.toFile().list()).containsExactly(name);
    assertThat(dir.resolve(name)).hasContent("mine");
  }

  @Test
  void keepsAUsersTableThatLiesBesideAnEarlierRun() throws IOException {
    RunFolder.write(dir, SCENARIO, RESULT);
    Files.writeString(dir.resolve("pairs.csv"), "mine");
    assertThatThrownBy(() -> RunFolder.check(dir)).hasMessageContaining("pairs.csv");
  }

  @Test
  void refusesAStoredScenarioThatWasEdited() throws IOException {
    RunFolder.write(dir, SCENARIO, RESULT);
    Files.writeString(dir.resolve("scenario.yaml"), "# my note\n", StandardOpenOption.APPEND);
    assertThatThrownBy(() -> RunFolder.check(dir)).hasMessageContaining("edited");
  }

  @Test
  void refusesAFileInPlaceOfAFolder() throws IOException {
    Path file = Files.createFile(dir.resolve("file"));
    assertThatThrownBy(() -> RunFolder.check(file.resolve("below")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("is not a folder");
  }
}
