package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnPolicyTest {
  private static final Path EXAMPLES = Reference.root().resolve("examples");
  private static final String PYTHON =
      "python3 '" + EXAMPLES.resolve("python-policy/on_demand.py") + "'";

  private final Path dumbbell = Reference.file("networks/dumbbell.yaml");
  @TempDir private Path folder;

  @Test
  void theJavaAndPythonExamplesGiveOneDigestOnEveryEngine() {
    Path jar = folder.resolve("on demand.jar");
    Path sources = EXAMPLES.resolve("java-policy");
    tool(
        "javac",
        "-cp",
        System.getProperty("java.class.path"),
        "-d",
        folder.toString(),
        sources.resolve("OnDemand.java").toString());
    tool(
        "jar",
        "cf",
        jar.toString(),
        "-C",
        folder.toString(),
        "OnDemand.class",
        "-C",
        sources.toString(),
        "META-INF");
    Invocation first = run("--plugin", jar, "on-demand", "--engine=inline");
    assertThat(first.json().get("throughputPerStep").asDouble()).isGreaterThan(0.4);
    for (String engine : List.of("--engine=inline", "--engine=actors", "--jvms=2")) {
      assertThat(run("--plugin", jar, "on-demand", engine).digest()).isEqualTo(first.digest());
      assertThat(run("--external", PYTHON, "on-demand-py", engine).digest())
          .isEqualTo(first.digest());
    }
  }

  @Test
  void theApiExampleRuns() throws IOException, InterruptedException {
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                EXAMPLES.resolve("java-api/CompareDelays.java").toString(),
                Reference.root().resolve("scenarios/examples/repeater.yaml").toString())
            .redirectErrorStream(true)
            .start();
    assertThat(java.inputReader().lines())
        .hasSize(3)
        .last()
        .asString()
        .startsWith("delay 20: backlog ");
    assertThat(java.waitFor()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          exit 3                                   | 30 | exited with code 3
          sleep 600                                | 1  | no answer within 1.0 s
          echo hello                               | 30 | is not JSON
          echo '{"swaps": [["A","D","C",1]]}'      | 30 | no route passes
          echo '{"consume": [["A","E",0.5]]}'      | 30 | whole number
          echo '{"swap": []}'                      | 30 | unknown key "swap"
          """)
  void aProgramThatFailsEndsTheRunAndIsEnded(String answer, int timeout, String cause)
      throws IOException {
    Path pid = folder.resolve("pid");
    Path script =
        Files.writeString(
            folder.resolve("policy.sh"),
            "echo $$ > '%s'; echo '{\"protocol\": 1, \"name\": \"bad\", \"sight\": \"full\"}'; read -r network; while read -r view; do %s; done"
                .formatted(pid, answer));
    run("--external", "sh '" + script + "'", "bad", "--external-timeout=" + timeout)
        .assertFails(1, "policy bad", "step 0", cause);
    assertThat(ProcessHandle.of(Long.parseLong(Files.readString(pid).strip()))).isEmpty();
  }

  @Test
  void whatIsNoPolicyIsRefused() throws IOException {
    run("--plugin", folder.resolve("absent.jar"), "x", "--json").assertFails(2, "does not exist");
    run("--plugin", dumbbell, "x", "--json").assertFails(2, "not a readable jar");
    run("--plugin", folder, "x", "--json").assertFails(2, "META-INF/services");
    run("--external", folder.resolve("absent"), "x", "--json").assertFails(2, "cannot start");
    run("--external", "echo 'a", "x", "--json").assertFails(2, "never closed");
    run("--external", "echo $HOME", "x", "--json")
        .assertFails(1, "did not introduce itself", "\"$HOME\" is not JSON");
    run(
            "--external",
            "echo '{\"protocol\": 1, \"name\": \"Greedy\", \"sight\": \"own\"}'",
            "x",
            "--json")
        .assertFails(2, "two policies");
  }

  @Test
  void aScenarioCannotStartAProgram() {
    Path marker = folder.resolve("started");
    Invocation.of("run", dumbbell, "--set", "policy=touch " + marker).assertFails(2, "policy");
    assertThat(marker).doesNotExist();
  }

  private Invocation run(String option, Object value, String policy, String extra) {
    return Invocation.of(
        "run", dumbbell, "--steps", 120, "--json", option, value, "--policy", policy, extra);
  }

  private static void tool(String name, String... arguments) {
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
