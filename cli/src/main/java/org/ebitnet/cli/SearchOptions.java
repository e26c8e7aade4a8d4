package org.ebitnet.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.capacity.CapacitySearch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** How a capacity is measured. */
final class SearchOptions {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--backlog-limit",
      paramLabel = "DEMANDS",
      description = "The mean backlog per pair that a load must stay under. Default: 2.")
  private double backlogLimit = CapacitySearch.STANDARD.backlogLimit();

  @Option(
      names = "--halvings",
      paramLabel = "N",
      description = "How often to halve the range from 0 to the fluid bound. Default: 8.")
  private int halvings = CapacitySearch.STANDARD.halvings();

  /** The file's steps are for a single run, so only the command line changes those of a search. */
  CapacitySearch search(ScenarioDocument document, Console console) {
    if (overriddenPaths().contains("warmup")) {
      console.note("warmup is ignored, since a capacity search drops the first tenth of each run");
    }
    boolean given = overriddenPaths().contains("steps");
    int steps = given ? document.resolve().steps() : CapacitySearch.STANDARD.steps();
    return new CapacitySearch(steps, backlogLimit, halvings);
  }

  boolean given() {
    return parsed().hasMatchedOption("--backlog-limit") || parsed().hasMatchedOption("--halvings");
  }

  /** The scenario's keys that the command line sets. */
  List<String> overriddenPaths() {
    List<String> paths = new ArrayList<>();
    for (String setting : parsed().<List<String>>matchedOptionValue("--set", List.of())) {
      paths.add(setting.split("=", 2)[0].strip());
    }
    for (String key : List.of("policy", "seed", "steps")) {
      if (parsed().hasMatchedOption("--" + key)) {
        paths.add(key);
      }
    }
    return paths;
  }

  private ParseResult parsed() {
    return Objects.requireNonNull(command).commandLine().getParseResult();
  }
}
