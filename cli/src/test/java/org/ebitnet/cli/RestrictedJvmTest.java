package org.ebitnet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs in a JVM of their own that is denied something. */
@DisabledOnOs(OS.WINDOWS)
class RestrictedJvmTest {
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin/java").toString();

  private final Path repeater = Reference.root().resolve("scenarios/examples/repeater.yaml");
  @TempDir private Path folder;

  /**
   * A limit on the size of files takes part of a write and refuses the rest, as a full disk does.
   */
  @Test
  void aTraceThatCannotBeWrittenInFullEndsWithAWholeLine() throws Exception {
    Path whole = folder.resolve("whole.jsonl");
    Path cut = folder.resolve("cut.jsonl");
    Invocation.of("run", repeater, "--steps=200", "--engine=inline", "--trace", whole).text();
    List<String> limited = List.of("sh", "-c", "ulimit -f 101 && exec \"$@\"", "sh", JAVA);
    run(limited, "--engine=inline", "--trace=" + cut).assertFails(1, "cannot write the trace");
    assertThat(cut).content().endsWith("}\n");
    assertThat(whole).content().startsWith(Files.readString(cut));
  }

  @Test
  void withoutUnsafeTheActorsPointToTheInlineEngineWhichWorks() throws Exception {
    List<String> withoutUnsafe = List.of(JAVA, "--limit-modules=java.se");
    run(withoutUnsafe).assertFails(1, "needs sun.misc.Unsafe", "--engine inline");
    assertThat(run(withoutUnsafe, "--engine=inline").digest())
        .isEqualTo(Invocation.of("run", repeater, "--steps=200", "--json").digest());
  }

  private Invocation run(List<String> java, String... options)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(java);
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Ebitnet.class.getName()));
    command.addAll(List.of("run", repeater.toString(), "--steps=200", "--json"));
    command.addAll(List.of(options));
    Path errors = folder.resolve("errors");
    Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Invocation(process.waitFor(), out, Files.readString(errors));
  }
}
