package org.ebitnet.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ebitnet.extension.AttachedSwitches;
import org.ebitnet.extension.Pace;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Network;
import org.ebitnet.model.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that give switches to programs, and hold a run to the wall clock. */
final class LiveOptions {
  private static final double SLOWEST_PACE = 1e12;

  @Option(
      names = "--attach",
      paramLabel = "NODE=COMMAND",
      description = "One program decides for that switch, and may keep state. Repeatable.")
  private List<String> attached = new ArrayList<>();

  @Option(
      names = "--pace",
      paramLabel = "X",
      description =
          "Follows the wall clock, X real seconds to a simulated one, and never waits for an attached program.")
  private @Nullable Double pace;

  @Option(
      names = "--answers",
      paramLabel = "FILE",
      description =
          "Repeats a run without its attached programs, from the answers.jsonl that --out stored.")
  private @Nullable Path answers;

  /** Whether some switch is not decided for by a policy of the scenario. */
  boolean attaches() {
    return answers != null || !attached.isEmpty();
  }

  void check() {
    if (pace != null && !(pace > 0 && pace <= SLOWEST_PACE)) {
      throw new BadInputException(
          "--pace must be above 0 and at most 1e12; 1 is real time, and 10 is ten times as slow");
    }
    if (answers != null && !attached.isEmpty()) {
      throw new BadInputException(
          "--answers takes the place of the programs, so it cannot go with --attach");
    }
  }

  @Nullable Pace pace(Scenario scenario) {
    return pace == null ? null : new Pace(pace * scenario.stepSeconds());
  }

  /** Starts the programs, or opens their answers. Null if there are neither. */
  @Nullable AttachedSwitches open(
      Scenario scenario, Duration timeout, @Nullable Pace clock, boolean logged) {
    if (answers != null) {
      return AttachedSwitches.repeat(scenario, answers, logged);
    }
    return attached.isEmpty()
        ? null
        : AttachedSwitches.start(scenario, commands(scenario.network()), timeout, clock, logged);
  }

  private Map<String, String> commands(Network network) {
    Map<String, String> commands = new LinkedHashMap<>();
    for (String option : attached) {
      int sign = option.indexOf('=');
      if (sign < 0) {
        throw new BadInputException(
            "--attach takes NODE=COMMAND, as in --attach 'B=python3 switch.py', not '"
                + option
                + "'");
      }
      // A node's name may hold the sign too.
      for (int later = sign;
          later >= 0 && network.indexOf(option.substring(0, sign)) < 0;
          later = option.indexOf('=', later + 1)) {
        sign = network.indexOf(option.substring(0, later)) < 0 ? sign : later;
      }
      if (commands.put(option.substring(0, sign), option.substring(sign + 1)) != null) {
        throw new BadInputException(
            "the switch '"
                + option.substring(0, sign)
                + "' is attached twice; one program decides for it");
      }
    }
    return commands;
  }
}
