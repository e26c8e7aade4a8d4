package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Saves the tutorial's files, runs its commands, and looks for the lines that it shows of each. */
class TutorialTest {
  private static final Pattern FILE =
      Pattern.compile("as `(\\S+\\.yaml)`.*?```yaml\n(.*?)```", Pattern.DOTALL);
  private static final Pattern COMMAND =
      Pattern.compile("```console\n\\$ ebitnet ([^\n]*)\n(.*?)…\n```", Pattern.DOTALL);

  @TempDir private Path folder;

  @Test
  void everyCommandPrintsWhatTheTutorialShowsAndWarnsOfNothing() throws IOException {
    String tutorial = Files.readString(Reference.root().resolve("docs/tutorial.md"));
    for (Matcher file = FILE.matcher(tutorial); file.find(); ) {
      Files.writeString(folder.resolve(file.group(1)), file.group(2));
    }
    int commands = 0;
    for (Matcher command = COMMAND.matcher(tutorial); command.find(); commands++) {
      Invocation result =
          Invocation.of(Stream.of(command.group(1).split(" ", -1)).map(this::inFolder).toArray());
      assertThat(result.text().lines().map(String::stripTrailing))
          .as(command.group(1))
          .containsSubsequence(command.group(2).lines().toList());
      assertThat(result.err()).doesNotContain("warning");
    }
    assertThat(commands).isEqualTo(tutorial.split("\\$ ebitnet", -1).length - 1).isPositive();
    assertThat(folder.resolve("cutoffs/report.html")).isNotEmptyFile();
  }

  private Object inFolder(String word) {
    return word.endsWith(".yaml") || word.equals("cutoffs") ? folder.resolve(word) : word;
  }
}
