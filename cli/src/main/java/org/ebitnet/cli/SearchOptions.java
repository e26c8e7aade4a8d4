package org.ebitnet.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.capacity.CapacitySearch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** How a capacity is measured. */
final class SearchOptions {
  /** Spelled as they are typed. */
  enum CriterionName {
    backlog,
    stable
  }

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--criterion",
      paramLabel = "NAME",
      description =
          "backlog (the default): a load passes if the mean backlog stays under a limit. stable: if no backlog grows.")
  private CriterionName criterion = CriterionName.backlog;

  @Option(
      names = "--pairs",
      paramLabel = "WHICH",
      description =
          "Whose common rate is searched. first-two (the default), or all: every listed pair, but no background pair.")
  private CapacitySearch.Pairs pairs = CapacitySearch.Pairs.FIRST_TWO;

  @Option(
      names = "--backlog-limit",
      paramLabel = "DEMANDS",
      description =
          "The mean backlog per pair that a load must stay under. Default: 2, and more for batches.")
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
    boolean limitGiven = parsed().hasMatchedOption("--backlog-limit");
    if (limitGiven && criterion == CriterionName.stable) {
      throw new BadInputException(
          "--backlog-limit cannot go with --criterion stable, which has no limit");
    }
    CapacitySearch usual =
        criterion == CriterionName.stable ? CapacitySearch.STABLE : CapacitySearch.STANDARD;
    boolean lengthGiven = !Collections.disjoint(overriddenPaths(), List.of("steps", "duration"));
    int steps = lengthGiven ? document.resolve().steps() : usual.steps();
    return new CapacitySearch(
        steps, backlogLimit, halvings, usual.criterion(), !lengthGiven, !limitGiven, pairs);
  }

  boolean given() {
    return Stream.of("--pairs", "--criterion", "--backlog-limit", "--halvings")
        .anyMatch(parsed()::hasMatchedOption);
  }

  /** The scenario's keys that the command line sets. */
  List<String> overriddenPaths() {
    List<String> paths = new ArrayList<>();
    for (String setting : parsed().<List<String>>matchedOptionValue("--set", List.of())) {
      paths.add(setting.split("=", 2)[0].strip());
    }
    for (String key : List.of("policy", "seed", "steps", "duration")) {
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
