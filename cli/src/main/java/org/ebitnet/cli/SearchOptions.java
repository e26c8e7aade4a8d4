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
    stable,
    met
  }

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--criterion",
      paramLabel = "NAME",
      description =
          "backlog (the default): a load passes if the mean backlog stays under a limit. stable: if no backlog grows. met (the default with a deadline or maxWaiting): if enough requests are completed.")
  private @Nullable CriterionName criterion;

  @Option(
      names = "--met-share",
      paramLabel = "SHARE",
      description = "The share of requests that the criterion met asks for. Default: 0.95.")
  private @Nullable Double metShare;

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
    boolean byRequests =
        metShare != null
            || (!limitGiven
                && document.resolve().demands().stream()
                    .anyMatch(demand -> demand.rules().boundsBacklog()));
    CriterionName chosen =
        criterion != null ? criterion : byRequests ? CriterionName.met : CriterionName.backlog;
    if (limitGiven && chosen != CriterionName.backlog) {
      throw new BadInputException(
          "--backlog-limit cannot go with --criterion " + chosen + ", which has no limit");
    }
    if (metShare != null && chosen != CriterionName.met) {
      throw new BadInputException("--met-share cannot go with --criterion " + chosen);
    }
    CapacitySearch usual =
        switch (chosen) {
          case backlog -> CapacitySearch.STANDARD;
          case stable -> CapacitySearch.STABLE;
          case met -> CapacitySearch.MET;
        };
    boolean lengthGiven = !Collections.disjoint(overriddenPaths(), List.of("steps", "duration"));
    int steps = lengthGiven ? document.resolve().steps() : usual.steps();
    return new CapacitySearch(
        steps,
        backlogLimit,
        halvings,
        usual.criterion(),
        !lengthGiven,
        !limitGiven,
        pairs,
        metShare == null ? usual.metShare() : metShare);
  }

  boolean given() {
    return Stream.of("--pairs", "--criterion", "--backlog-limit", "--met-share", "--halvings")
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
