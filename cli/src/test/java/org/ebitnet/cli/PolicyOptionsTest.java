package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ebitnet.emulator.SteppedRun;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.ebitnet.scenarios.ScenarioDocument;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A scenario's options reach a plug-in and a program, through every command. */
class PolicyOptionsTest {
  private static final String SCENARIO =
      """
      steps: 200
      warmup: 0
      policy: rationed
      network: {rate: 5MHz, lifetime: inf, links: [[A, B]]}
      demands: [{pair: [A, B], rate: saturated}]
      """;

  /** {@link Rationed} as a program. It stores the first network that it is sent. */
  private static final String PROGRAM =
      """
      import json, sys
      options = json.load(open(sys.argv[1]))
      print(json.dumps({"protocol": 2, "name": "program", "sight": "own", "options": options}), flush=True)
      for message in map(json.loads, sys.stdin):
          if message["type"] == "network":
              told = message["options"]
              json.dump(told, open(sys.argv[1] + ".told", "w"))
          else:
              due = (message["step"] + 1) % told["every"] == 0
              print(json.dumps({"consume": [["A", "B", 1]] * due}), flush=True)
      """;

  private static final String EVERY = "\"every\": {\"type\": \"span\", \"default\": 1, \"min\": 1}";

  /** Consumes one ebit in the last of every so many steps. Its prepared form declares no option. */
  public static final class Rationed implements Policy {
    private record Prepared(int every) implements Policy {
      @Override
      public String name() {
        return "rationed";
      }

      @Override
      public Sight sight() {
        return Sight.OWN_QUEUES;
      }

      @Override
      public Decision decide(View view) {
        return (view.step() + 1) % every == 0
            ? Decision.builder().consume(0, 1).build()
            : Decision.NONE;
      }
    }

    @Override
    public String name() {
      return "rationed";
    }

    @Override
    public Sight sight() {
      return Sight.OWN_QUEUES;
    }

    @Override
    public List<String> optionNames() {
      return List.of("every");
    }

    @Override
    public Policy preparedFor(NetworkModel model) {
      return new Prepared(model.options().steps("every", 1, 1, 1000));
    }

    @Override
    public Decision decide(View view) {
      return preparedFor(view.model()).decide(view);
    }
  }

  @TempDir private Path folder;
  private Path scenario;
  private Path plugin;

  @BeforeEach
  void writeTheScenarioAndThePolicies() throws IOException {
    scenario = Files.writeString(folder.resolve("scenario.yaml"), SCENARIO);
    plugin = folder.resolve("plugin");
    Files.writeString(
        Files.createDirectories(plugin.resolve("META-INF/services"))
            .resolve(Policy.class.getName()),
        Rationed.class.getName());
    Files.writeString(folder.resolve("program.py"), PROGRAM);
  }

  @ParameterizedTest
  @CsvSource({"--engine=inline", "--engine=actors"})
  void anOptionReachesBothEngines(String engine) {
    assertThat(
            call("run", engine, "--set=policyOptions.every=4us")
                .json()
                .get("throughputPerStep")
                .asDouble())
        .isEqualTo(0.25);
  }

  @Test
  void aStoredRunKeepsItsOptionsAndHasAReplay() {
    Path out = folder.resolve("out");
    String digest =
        call("run", "--set=policyOptions.every=4", "--out=" + out, "--replay=0:8").digest();

    assertThat(
            Invocation.of("run", out.resolve("scenario.yaml"), "--plugin", plugin, "--json")
                .digest())
        .isEqualTo(digest)
        .isNotEqualTo(call("run").digest());
  }

  @Test
  void anOptionReachesASteppedRun() {
    Policy policy = new Rationed();
    Scenario withOption =
        ScenarioDocument.read(scenario, PolicyCatalog.builtIn().with(policy).names())
            .resolve()
            .withPolicyOptions(Map.of("every", "5"));
    SteppedRun run = new SteppedRun(withOption, policy);
    run.reset(2);
    while (!run.done()) {
      run.act(Map.of());
    }

    assertThat(run.result().throughputPerStep()).isEqualTo(0.2);
  }

  @Test
  void anOptionReachesDecideAndCapacity() throws IOException {
    Path states = Files.writeString(folder.resolve("states"), "{\"ebits\": [[\"A\",\"B\",1]]}");

    assertThat(
            call("decide", "--states=" + states, "--set=policyOptions.every=1")
                .json()
                .get("consume"))
        .hasSize(1);
    assertThat(
            call("decide", "--states=" + states, "--set=policyOptions.every=2")
                .json()
                .get("consume"))
        .isEmpty();
    assertThat(call("capacity", "--set=policyOptions.every=4").json().get("policyHz").asDouble())
        .isBetween(150e3, 250e3);
  }

  @ParameterizedTest
  @CsvSource({"run", "capacity", "sweep"})
  void badOptionsAreRefusedByName(String command) {
    String rest = command.equals("sweep") ? "--out=" + folder.resolve("out") : "--seed=1";
    String axis = "--set=sweep.axes.seed=[1, 2]";

    call(command, rest, axis, "--set=policyOptions.evry=2")
        .assertFails(2, "unknown option policyOptions.evry", "rationed has the option every");
    call(command, rest, axis, "--set=policyOptions.every=0")
        .assertFails(2, "policyOptions.every is '0'");
    call(command, rest, axis, "--set=policyOptions.every=2", "--policy=greedy")
        .assertFails(2, "greedy has no options");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({"--threads=2", "--jvms=2"})
  void theRunsOfASweepHaveTheirOwnOptions(String pool) throws IOException {
    Path out = folder.resolve("out");
    call(
            "sweep",
            pool,
            "--out=" + out,
            program(EVERY),
            "--set=sweep.axes={policy: [rationed, program], policyOptions.every: [2us, 4us, 5us]}")
        .json();

    List<String> lines = Files.readAllLines(out.resolve("results.csv"));
    int column = List.of(lines.get(0).split(",", -1)).indexOf("throughputPerStep");
    assertThat(lines.subList(1, lines.size()))
        .map(line -> line.split(",", -1)[column])
        .containsExactly("0.5", "0.25", "0.2", "0.5", "0.25", "0.2");
  }

  @Test
  void theReportSaysWhichOptionsDidNotApply() {
    Path out = folder.resolve("out");
    Invocation sweep =
        call(
            "sweep",
            "--out=" + out,
            "--set=sweep.axes={policy: [rationed, greedy], policyOptions.every: [2, 4]}");

    assertThat(sweep.err()).contains("policyOptions.every does not apply to greedy");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("Options that did not apply", "Option every");
  }

  @Test
  void aProgramIsToldEachValueInItsType() throws IOException {
    String options =
        EVERY
            + """
            , "share": 0.5, "eager": false, "label": "x", "unset": {"type": "whole"},
            "hops": {"type": "whole", "default": 2}, "turn": {"type": "span", "default": "3us"},
            "order": {"choices": ["asap", "slowest-last"], "default": "asap"}""";
    call(
            "run",
            program(options),
            "--policy=program",
            "--set=policyOptions={eager: yes, hops: inf, order: Slowest_Last}")
        .json();

    assertThat(new ObjectMapper().readTree(folder.resolve("options.told").toFile()))
        .hasToString(
            "{\"every\":1,\"share\":0.5,\"eager\":true,\"label\":\"x\",\"hops\":null,\"turn\":3,\"order\":\"slowest-last\"}");
    call("run", program(options), "--policy=program", "--set=policyOptions.order=late")
        .assertFails(2, "policyOptions.order is 'late'", "asap, slowest-last");
    call("run", program(options), "--policy=program", "--set=policyOptions.share=half")
        .assertFails(2, "policyOptions.share is 'half'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "a b": 1                           | one word
          "a": [1, 2]                        | choices
          "a": {"type": "time"}              | the type must be
          "a": {"deafult": 1}                | unknown key
          "a": {"min": "1ms"}                | min must be a number
          "a": {"choices": ["x"], "max": 1}  | only text has choices
          """)
  void aBadDeclarationIsExplained(String options, String cause) throws IOException {
    call("run", program(options)).assertFails(1, "did not introduce itself", cause);
  }

  private String program(String options) throws IOException {
    Path file = Files.writeString(folder.resolve("options"), "{" + options + "}");
    return "--external=python3 '" + folder.resolve("program.py") + "' '" + file + "'";
  }

  private Invocation call(String command, String... more) {
    List<Object> arguments =
        new ArrayList<>(List.of(command, scenario, "--plugin", plugin, "--json"));
    arguments.addAll(List.of(more));
    return Invocation.of(arguments.toArray());
  }
}
