package org.ebitnet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.ebitnet.cluster.ClusterEngine;
import org.ebitnet.emulator.Engine;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.Monitor;
import org.ebitnet.emulator.RunOptions;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.replay.Replay;
import org.ebitnet.emulator.replay.ReplayWindow;
import org.ebitnet.emulator.warning.QuantityText;
import org.ebitnet.extension.AttachedSwitches;
import org.ebitnet.extension.Pace;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.MixedPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.study.files.WholeFile;
import org.jspecify.annotations.Nullable;

/** One run with its attached programs and its pace, if it has any. Closing it ends the programs. */
final class LiveRun implements AutoCloseable {
  private static final String ANSWERS = "answers.jsonl";

  /**
   * Java runs a step many times too slowly until it has compiled it, which takes about this long.
   */
  private static final Duration WARMING_UP = Duration.ofSeconds(2);

  /** Steps that may take longer than this on the wall clock need no warming up. */
  private static final double SLOW_STEP_SECONDS = 0.02;

  final Scenario scenario;
  private final PolicyCatalog catalog;
  private final @Nullable Pace pace;
  private final @Nullable AttachedSwitches attached;

  /** Takes the folder that the run will be stored in, if any. */
  LiveRun(LiveOptions options, Scenario given, UserPolicies policies, @Nullable Path folder) {
    if (folder != null
        && options.attaches()
        && Files.exists(folder.resolve(ANSWERS))
        && !holdsAnswers(folder)) {
      throw new BadInputException(
          "%s holds an %s that the run would overwrite; choose another folder"
              .formatted(folder, ANSWERS));
    }
    catalog = policies.catalog();
    pace = options.pace(given);
    attached = options.open(given, policies.timeout(), pace, folder != null);
    scenario = attached == null ? given : attached.scenario();
  }

  Policy policy() {
    return policyWith(attached == null ? Map.of() : attached.policies());
  }

  RunResult run(Engine engine, PrintWriter err, @Nullable Consumer<String> trace) {
    RunResult result;
    if (pace == null) {
      try (ProgressDisplay progress = new ProgressDisplay(err, "Steps", 0, scenario.steps())) {
        result = engine.run(scenario, policy(), new RunOptions(progress::show, trace));
      }
    } else {
      warmUp(engine instanceof ClusterEngine ? new InlineEngine() : engine, pace);
      try (PaceDisplay progress = new PaceDisplay(err, scenario, pace)) {
        result = engine.run(scenario, pace.holding(policy()), new RunOptions(progress, trace));
      }
      result = result.withMoreWarnings(pace.warning().stream().toList());
    }
    if (attached == null) {
      return result;
    }
    attached.finish(result.digest());
    return result.withMoreWarnings(attached.warnings());
  }

  /** The fields {@code attached} and {@code pacing} of the result. */
  ObjectNode json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.set("attached", attached == null ? json.arrayNode() : attached.json());
    return json.set("pacing", pace == null ? null : pace.json());
  }

  /** The same for people. */
  void print(PrintWriter out) {
    ObjectNode json = json();
    for (JsonNode each : json.get("attached")) {
      out.printf(
          "%-10s %s gave %s answers",
          "Attached",
          TextTable.safe(each.get("node").asText()),
          TextTable.count(each.get("answers").asLong()));
      out.println(
          each.get("answers").asLong() == 0
              ? ""
              : ", which acted after %s on average and %s at most"
                  .formatted(
                      asTime(each.get("meanLatenessSteps")), asTime(each.get("maxLatenessSteps"))));
    }
    if (pace != null) {
      out.printf(
          "%-10s at most %s behind the wall clock%n",
          "Pace", QuantityText.time(json.at("/pacing/maxLagSeconds").asDouble()));
    }
  }

  /** Stores the answers, or removes those of an earlier run. */
  void store(Path folder, RunResult result) {
    AttachedSwitches switches = attached;
    if (switches != null) {
      WholeFile.write(folder.resolve(ANSWERS), out -> switches.writeTo(out, result.digest()));
    } else if (holdsAnswers(folder)) {
      try {
        Files.delete(folder.resolve(ANSWERS));
      } catch (IOException e) {
        throw new RunFailedException(
            "cannot replace " + folder.resolve(ANSWERS) + ": " + WholeFile.reason(e), e);
      }
    }
  }

  /** Does the run again for a replay, from the answers that it has stored. */
  String replay(Path folder, ReplayWindow window, RunResult result) {
    try (AttachedSwitches again =
        attached == null
            ? null
            : AttachedSwitches.repeat(scenario, folder.resolve(ANSWERS), false)) {
      return Replay.record(
          scenario, policyWith(again == null ? Map.of() : again.policies()), window, result);
    }
  }

  @Override
  public void close() {
    if (attached != null) {
      attached.close();
    }
  }

  private Policy policyWith(Map<Integer, ? extends Policy> switches) {
    return MixedPolicy.of(catalog.named(scenario.policy()), scenario.network(), catalog, switches);
  }

  /** Does short runs, whose results are dropped, without the programs. */
  private void warmUp(Engine engine, Pace real) {
    long end = System.nanoTime() + WARMING_UP.toNanos();
    int steps = Math.min(16, scenario.steps());
    while (real.stepSeconds() < SLOW_STEP_SECONDS) {
      long start = System.nanoTime();
      Policy policy =
          new Pace(0).holding(policyWith(attached == null ? Map.of() : attached.forWarmingUp()));
      engine.run(
          scenario.withSteps(steps, 0),
          policy,
          new RunOptions(Monitor.of(PaceDisplay.stepsBetweenLines(real), done -> {}, null), null));
      long now = System.nanoTime();
      if (now + (now - start) > end || steps == scenario.steps()) {
        break;
      }
      steps = (int) Math.min(scenario.steps(), 2L * steps);
    }
  }

  private String asTime(JsonNode steps) {
    return QuantityText.time(steps.asDouble() * scenario.stepSeconds());
  }

  private static boolean holdsAnswers(Path folder) {
    try (InputStream in = Files.newInputStream(folder.resolve(ANSWERS))) {
      return new String(in.readNBytes(AttachedSwitches.START_OF_FILE.length()), UTF_8)
          .equals(AttachedSwitches.START_OF_FILE);
    } catch (IOException absent) {
      return false;
    }
  }
}
