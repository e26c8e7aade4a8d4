package org.ebitnet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shell launcher, with a script in Java's place that prints the options which it is given. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  /** The real Java sizes the heap, as on a machine that has $MEMORY. */
  private static final String JAVA =
      """
      #!/bin/sh
      for option; do
        case $option in
          *PrintCommandLineFlags) exec "${REAL_JAVA:-true}" -XX:MaxRAM="$MEMORY" "$@" ;;
          *ArchiveClassesAtExit=*)
            echo try >>tries
            echo classes >"${option#*=}"
            eval "$WHILE_ARCHIVING"
            exit ;;
        esac
      done
      echo "$@"
      """;

  @TempDir private Path home;
  private final Map<String, String> environment = new HashMap<>();

  @BeforeEach
  void install() throws IOException {
    Path bin = Files.createDirectory(home.resolve("bin"));
    Files.copy(
        Path.of(System.getProperty("ebitnet.root"), "cli/src/main/bin/ebitnet"),
        bin.resolve("ebitnet"));
    assertThat(Files.writeString(bin.resolve("java"), JAVA).toFile().setExecutable(true)).isTrue();
    Files.createFile(Files.createDirectory(home.resolve("lib")).resolve("ebitnet-cli-0.jar"));
    environment.put("PATH", System.getenv("PATH"));
    environment.put("JAVA_HOME", home.toString());
  }

  @ParameterizedTest
  @CsvSource({"512m,'',false", "2g,'',true", "8g,-Xmx200m,false"})
  void theYoungGenerationIsLimitedOnlyWhereThatShrinksIt(
      String memory, String given, boolean limited) throws Exception {
    haveMemory(memory);
    environment.put("EBITNET_OPTS", given);
    assertThat(start("run").contains("-XX:MaxNewSize=128m")).isEqualTo(limited);
  }

  @Test
  void oneClassArchiveServesEveryCommandAndEverySizeOfMemory() throws Exception {
    haveMemory("8g");
    start("--version");
    haveMemory("512m");
    assertThat(start("run")).contains("-XX:SharedArchiveFile=");
    assertThat(home.resolve("tries")).hasContent("try");
  }

  /** The script's parent is the launcher's subshell, which Ctrl-C or a time limit also reaches. */
  @ParameterizedTest
  @CsvSource({"kill -TERM $PPID; exec sleep 60,0", "kill -KILL $PPID,1"})
  void anInterruptedFirstStartIsMadeGoodByTheNext(String interruption, int leftOver)
      throws Exception {
    environment.put("WHILE_ARCHIVING", interruption);
    assertThat(start("run")).isEmpty();
    assertThat(archives()).hasSize(leftOver);
    environment.remove("WHILE_ARCHIVING");
    assertThat(start("run")).contains("-XX:SharedArchiveFile=");
    assertThat(archives()).singleElement().asString().endsWith(".jsa");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit 1", "rm \"${option#*=}\""})
  void aJavaThatMakesNoArchiveIsAskedAgainOnlyWithOtherOptions(String failure) throws Exception {
    environment.put("WHILE_ARCHIVING", failure);
    environment.put("JAVA_TOOL_OPTIONS", "-Xshare:off");
    start("run");
    assertThat(start("run")).contains("-jar").doesNotContain("-XX:SharedArchiveFile=");
    assertThat(home.resolve("tries")).hasContent("try");
    environment.keySet().removeAll(List.of("WHILE_ARCHIVING", "JAVA_TOOL_OPTIONS"));
    assertThat(start("run")).contains("-XX:SharedArchiveFile=");
    assertThat(archives()).hasSize(1);
  }

  @Test
  void aStartDuringTheFirstLeavesTheArchiveToIt() throws Exception {
    environment.put("WHILE_ARCHIVING", "WHILE_ARCHIVING= sh bin/ebitnet run >second");
    assertThat(start("run")).contains("-XX:SharedArchiveFile=");
    assertThat(home.resolve("second")).content().contains("-jar").doesNotContain("SharedArchive");
    assertThat(home.resolve("tries")).hasContent("try");
  }

  private void haveMemory(String size) {
    environment.put("REAL_JAVA", System.getProperty("java.home") + "/bin/java");
    environment.put("MEMORY", size);
  }

  /** The options with which Java was started. */
  private String start(String command) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder("sh", "bin/ebitnet", command).directory(home.toFile());
    builder.environment().clear();
    builder.environment().putAll(environment);
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    process.waitFor();
    return out;
  }

  private List<Path> archives() throws IOException {
    try (Stream<Path> files = Files.list(home.resolve("lib"))) {
      return files.filter(file -> file.toString().contains(".jsa")).toList();
    }
  }
}
