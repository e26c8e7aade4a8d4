package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Programs that are a switch. PaceTest has the timing, against a fake clock. */
@DisabledOnOs(OS.WINDOWS)
class AttachTest {
  private static final String SCENARIO =
      Reference.root().resolve("scenarios/examples/kilohertz.yaml").toString();
  private static final String STATEFUL =
      "Centre=python3 '"
          + Reference.root().resolve("examples/python-policy/stateful_switch.py")
          + "'";
  private static final String HELLO =
      "import sys, time\nprint('{\"protocol\": 1, \"name\": \"mine\", \"sight\": \"own\"}', flush=True)\nsys.stdin.readline()\n";

  @TempDir Path folder;

  @AfterEach
  void noProcessIsLeftBehind() {
    assertThat(
            ProcessHandle.current()
                .descendants()
                .filter(child -> child.info().command().orElse("").contains("python")))
        .isEmpty();
  }

  @Test
  void storedAnswersRepeatARunWithoutItsProgram() throws IOException {
    JsonNode first =
        run(
                "--attach",
                STATEFUL,
                "--set=staleness.decision=3",
                "--out",
                folder,
                "--replay",
                "100:110")
            .json();
    Path answers = folder.resolve("answers.jsonl");
    String stored = Files.readString(answers);
    JsonNode again =
        Invocation.of(
                "run",
                folder.resolve("scenario.yaml"),
                "--answers",
                answers,
                "--out",
                folder,
                "--json")
            .json();

    assertThat(first.at("/pairs/0/served").asInt()).isPositive();
    assertThat(first.at("/attached/0").toString())
        .contains("\"answers\":800", "\"meanLatenessSteps\":3.0");
    assertThat(again.get("digest")).isEqualTo(first.get("digest"));
    assertThat(again.get("attached")).isEqualTo(first.get("attached"));
    assertThat(answers).hasContent(stored);
    run("--answers", answers, "--seed", 2).assertFails(2, "from another run", "seed 1");
    run("--answers", answers, "--set=staleness.decision=3", "--set=network.swapSuccess=0.9")
        .assertFails(2, "from another run", "does not hold in step");
    run("--answers", answers, "--set=staleness.decision=3", "--set=demands.1.rate=400Hz")
        .assertFails(2, "from another run", "digest");
    run("--out", folder).text();
    assertThat(answers).doesNotExist();
  }

  /** The steps are so long that none waits for Java to warm up. */
  @Test
  void aPacedRunGoesOnWithoutAProgramThatDiesAndRepeatsFromItsAnswers() throws IOException {
    String dying =
        program("for line in range(2):\n  sys.stdin.readline()\n  print('{}', flush=True)");
    JsonNode paced =
        Invocation.of(
                "run",
                SCENARIO,
                "--steps=40",
                "--pace=800",
                "--attach=Campus=" + dying,
                "--attach",
                STATEFUL,
                "--out",
                folder.resolve("run"),
                "--json")
            .json();
    JsonNode again =
        Invocation.of(
                "run",
                SCENARIO,
                "--steps=40",
                "--engine=inline",
                "--answers",
                folder.resolve("run/answers.jsonl"),
                "--json")
            .json();

    assertThat(paced.at("/timing/loopSeconds").asDouble()).isGreaterThanOrEqualTo(40 * 25e-6 * 800);
    assertThat(paced.at("/pacing/stepsBehind").isInt()).isTrue();
    assertThat(paced.get("warnings").toString()).contains("the program attached to 'Campus' ended");
    assertThat(again.get("digest")).isEqualTo(paced.get("digest"));
    assertThat(again.get("attached")).isEqualTo(paced.get("attached"));
  }

  @Test
  void badOptionsAndProgramsGetAClearError() throws IOException {
    run("--attach", "Nowhere=true").assertFails(2, "\"Nowhere\"", "no node has that name");
    run("--attach", "python3 x.py").assertFails(2, "NODE=COMMAND");
    run("--attach", STATEFUL, "--policy", "maxweight-fi").assertFails(2, "'Centre'", "controller");
    run("--pace", "0").assertFails(2, "--pace must be above 0");
    run("--answers", SCENARIO).assertFails(2, "holds no answers");
    run(
            "--attach",
            "Centre="
                + program(
                    "sys.stdin.readline()\nprint('{\"swap\": []}', flush=True)\ntime.sleep(60)"))
        .assertFails(1, "policy mine failed at switch Centre in step 0", "unknown key \"swap\"");
  }

  private String program(String body) throws IOException {
    return "python3 '"
        + Files.writeString(Files.createTempFile(folder, "switch", ".py"), HELLO + body)
        + "'";
  }

  private static Invocation run(Object... options) {
    return Invocation.of(
        Stream.concat(
                Stream.of("run", SCENARIO, "--steps=800", "--engine=inline", "--json"),
                Stream.of(options))
            .toArray());
  }
}
