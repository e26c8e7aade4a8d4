package org.ebitnet.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.ebitnet.emulator.ActorEngine;
import org.ebitnet.emulator.Engine;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.replay.ReplayWindow;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;
import org.ebitnet.report.Report;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.ReplayFile;
import org.ebitnet.study.RunFolder;
import org.ebitnet.study.RunSummaryJson;
import org.ebitnet.study.Stability;
import org.ebitnet.study.bottleneck.Diagnosis;
import org.ebitnet.study.bottleneck.WrittenScenario;
import org.ebitnet.study.capacity.StabilityCheck;
import org.ebitnet.study.explain.Explanation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ebitnet run}. */
@Command(
    name = "run",
    description =
        "Runs a scenario once, and shows each pair's throughput, backlog, wait and fidelity.")
final class RunCommand implements Runnable {
  /** Spelled as they are typed. */
  enum EngineName {
    actors,
    inline
  }

  @Spec private @Nullable CommandSpec spec;
  @Mixin private Console console = new Console();
  @Mixin private ScenarioOptions scenarioOptions = new ScenarioOptions();

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description =
          "actors (the default): an actor for each switch. inline: the same result from one thread, faster.")
  private EngineName engineName = EngineName.actors;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Writes summary.json, scenario.yaml, tables in CSV and report.html there.")
  private @Nullable Path folder;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Writes every message and operation as JSON lines.")
  private @Nullable Path traceFile;

  @Option(
      names = "--replay",
      paramLabel = "FROM:UNTIL",
      description = "Adds a player of these steps to the report, as in 100:150. Needs --out.")
  private @Nullable String replaySteps;

  @Mixin private ExplainOptions explainOptions = new ExplainOptions();
  @Mixin private LiveOptions liveOptions = new LiveOptions();
  @Mixin private ClusterOptions clusterOptions = new ClusterOptions();
  @Mixin private UserPolicies userPolicies = new UserPolicies();

  @Override
  public void run() {
    clusterOptions.check();
    explainOptions.check();
    liveOptions.check();
    if (explainOptions.asked() && liveOptions.attaches()) {
      throw new BadInputException(
          "--explain runs other scenarios, for which an attached program has given no answers; use --external, or leave one out");
    }
    if (clusterOptions.given() && engineName == EngineName.inline) {
      throw new BadInputException(
          "--engine inline uses one thread, so it cannot go with --jvms or --listen");
    }
    try (UserPolicies policies = userPolicies) {
      ScenarioDocument document = scenarioOptions.document(policies.catalog());
      Scenario scenario = document.resolve();
      document.notes().forEach(console::note);
      Policy policy = policies.choose(scenario, console);
      if (folder != null) {
        RunFolder.check(folder);
      }
      ReplayWindow window = replayWindow(scenario, policy);
      List<String> overrides = Objects.requireNonNull(spec).findOption("--set").getValue();
      WrittenScenario written = new WrittenScenario(document, document.sourceText(), overrides);
      try (LiveRun live = new LiveRun(liveOptions, scenario, policies, folder)) {
        Consumer<Engine> work = engine -> runAndStore(engine, document, written, live, window);
        if (clusterOptions.given()) {
          clusterOptions.withEngine(scenario, policies, work);
        } else {
          work.accept(engineName == EngineName.inline ? new InlineEngine() : new ActorEngine());
        }
      }
    }
  }

  private @Nullable ReplayWindow replayWindow(Scenario scenario, Policy policy) {
    if (replaySteps == null) {
      return null;
    }
    if (folder == null) {
      throw new BadInputException("--replay adds a player to the report, so it needs --out DIR");
    }
    ReplayFile.check(folder);
    return ReplayWindow.parse(replaySteps, scenario, policy);
  }

  private void runAndStore(
      Engine engine,
      ScenarioDocument document,
      WrittenScenario written,
      LiveRun live,
      @Nullable ReplayWindow window) {
    Scenario scenario = live.scenario;
    RunResult result = emulate(engine, live).withMoreWarnings(document.warnings());
    Stability stability = StabilityCheck.of(scenario, result);
    Diagnosis diagnosis = Diagnosis.of(scenario, result, stability);
    ObjectNode findings = diagnosis.json(written::change).setAll(live.json());
    // What is known is shown before it is stored, so that a full disk cannot lose it.
    if (!scenarioOptions.json()) {
      new RunText(console.out(), result, stability).print(scenario, diagnosis, written);
      live.print(console.out());
      console.out().flush();
    }
    WarningLines.print(console, result.warnings());
    if (explainOptions.asked()) {
      Explanation explanation =
          explainOptions.explain(written, result, diagnosis, userPolicies.catalog());
      findings.setAll(explanation.json());
      if (!scenarioOptions.json()) {
        ExplanationTable.print(console.out(), explanation);
      }
    }
    if (scenarioOptions.json()) {
      ObjectNode json = RunSummaryJson.of(result, stability).setAll(findings);
      // The series are for --out; they would bury the rest.
      json.remove(List.of("backlog", "throughputSeries"));
      console.out().println(json);
    }
    if (folder != null) {
      RunFolder.write(folder, scenario, result, findings);
      live.store(folder, result);
      try {
        if (window != null) {
          ReplayFile.write(folder, live.replay(folder, window, result));
        }
      } finally {
        // A replay that fails must not cost the run its report.
        Report.write(folder);
        console.err().println("Wrote " + folder);
      }
    }
  }

  private RunResult emulate(Engine engine, LiveRun live) {
    try (TraceFile trace = traceFile == null ? null : new TraceFile(traceFile)) {
      return live.run(engine, console.err(), trace);
    }
  }
}
