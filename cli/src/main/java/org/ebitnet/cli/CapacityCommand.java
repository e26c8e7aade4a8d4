package org.ebitnet.cli;

import static org.ebitnet.emulator.warning.QuantityText.time;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCalls;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.Futures;
import org.ebitnet.study.capacity.Capacity;
import org.ebitnet.study.capacity.CapacityQuestion;
import org.ebitnet.study.capacity.CapacitySearch;
import org.ebitnet.study.capacity.LimitingLinks;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ebitnet capacity}. */
@Command(
    name = "capacity",
    description =
        "Finds the largest common rate of the first two pairs, or of all: the fluid bound, and what the policy reaches.",
    footer =
        "%nThe length of the runs follows from the rates, unless --steps or --duration is given.")
final class CapacityCommand implements Runnable {
  private static final int MOST_REPEATS = 1_000;

  @Mixin private Console console = new Console();
  @Mixin private ScenarioOptions scenarioOptions = new ScenarioOptions();

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Searches with N seeds, and gives the mean with its 95%% interval. Default: 1.")
  private int repeats = 1;

  @Mixin private SearchOptions searchOptions = new SearchOptions();
  @Mixin private PoolOptions poolOptions = new PoolOptions();
  @Mixin private UserPolicies userPolicies = new UserPolicies();

  @Override
  public void run() {
    poolOptions.check();
    if (repeats < 1 || repeats > MOST_REPEATS) {
      throw new BadInputException("--repeats must be from 1 to " + MOST_REPEATS);
    }
    try (UserPolicies policies = userPolicies) {
      ScenarioDocument document = scenarioOptions.document(policies.catalog());
      Scenario first = document.resolve();
      document.notes().forEach(console::note);
      // Preparing refuses bad options, before any other JVM is started.
      PolicyCalls.prepare(policies.choose(first, console), NetworkModel.of(first));
      CapacitySearch search = searchOptions.search(document, console);
      List<Scenario> seeded = new ArrayList<>();
      for (int repeat = 0; repeat < repeats; repeat++) {
        seeded.add(
            search.idle(document.with("seed", Long.toString(first.seed() + repeat)).resolve()));
      }
      List<Capacity> found =
          poolOptions.withPool(userPolicies, pool -> measure(search, seeded, pool));
      List<String> warnings = warnings(document, found);
      CapacityText text =
          new CapacityText(
              new CapacityQuestion(first, search),
              found,
              LimitingLinks.of(seeded.get(0), search.pairs()));
      if (scenarioOptions.json()) {
        console.out().println(WarningLines.addTo(text.json(), warnings));
      } else {
        text.print(console.out());
      }
      console.out().flush();
      explainStep(first, found.get(0).run());
      explainZeros(found);
      WarningLines.print(console, warnings);
    }
  }

  private List<Capacity> measure(CapacitySearch search, List<Scenario> seeded, RunPool pool) {
    long most = repeats * (search.halvings() + 1L);
    AtomicLong ended = new AtomicLong();
    try (ProgressDisplay progress = new ProgressDisplay(console.err(), "Runs", 0, most)) {
      Function<Scenario, CompletableFuture<RunResult>> runner =
          run ->
              pool.submit(run)
                  .whenComplete(
                      (result, failure) -> progress.show(Math.min(most, ended.incrementAndGet())));
      List<CompletableFuture<Capacity>> searches =
          seeded.stream().map(scenario -> search.start(scenario, runner, Runnable::run)).toList();
      return searches.stream().map(Futures::await).toList();
    }
  }

  /** Seeds repeat each other's warnings with other numbers, so the one with most speaks for all. */
  private static List<String> warnings(ScenarioDocument document, List<Capacity> found) {
    List<String> ofSearch =
        found.stream()
            .map(Capacity::warnings)
            .max(Comparator.comparingInt(List::size))
            .orElseThrow();
    return Stream.concat(document.warnings().stream(), ofSearch.stream()).distinct().toList();
  }

  private void explainStep(Scenario scenario, RunResult run) {
    if (run.stepSeconds() > scenario.stepSeconds()) {
      console.note(
          ("nearly every step of %s would be empty, so the search took steps of %s, which is"
                  + " still short beside every lifetime and every time between ebits")
              .formatted(time(scenario.stepSeconds()), time(run.stepSeconds())));
    }
  }

  private void explainZeros(List<Capacity> found) {
    long failing = found.stream().filter(Capacity::failsAtZeroLoad).count();
    if (failing > 0) {
      console.note(
          "even zero load fails"
              + share(failing)
              + ": the other pairs alone break the criterion, so the capacity is given as 0");
    }
    long full = found.stream().filter(each -> each.fluidBoundHz() == 0).count();
    if (full > 0) {
      console.note(
          "the fluid bound is 0"
              + share(full)
              + ": the links leave no ebits for the main pairs, under any policy");
    }
  }

  private String share(long count) {
    return repeats == 1 ? "" : " with " + count + " of " + repeats + " seeds";
  }
}
