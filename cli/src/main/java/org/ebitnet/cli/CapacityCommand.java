package org.ebitnet.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.Quantities;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.Futures;
import org.ebitnet.study.Mean;
import org.ebitnet.study.capacity.Capacity;
import org.ebitnet.study.capacity.CapacitySearch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ebitnet capacity}. */
@Command(
    name = "capacity",
    description =
        "Finds the largest common rate of the first two pairs: the fluid bound, and what the policy reaches.",
    footer = "%nEach load is tried for 3000 steps, unless --steps is given.")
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
  @Mixin private PolicyOptions policyOptions = new PolicyOptions();

  @Override
  public void run() {
    poolOptions.check();
    if (repeats < 1 || repeats > MOST_REPEATS) {
      throw new BadInputException("--repeats must be from 1 to " + MOST_REPEATS);
    }
    try (PolicyOptions policies = policyOptions) {
      ScenarioDocument document = scenarioOptions.document(policies.catalog());
      Scenario first = document.resolve();
      document.notes().forEach(console::note);
      policies.choose(first.policy(), console);
      CapacitySearch search = searchOptions.search(document, console);
      List<Scenario> seeded = new ArrayList<>();
      for (int repeat = 0; repeat < repeats; repeat++) {
        seeded.add(
            search.idle(document.with("seed", Long.toString(first.seed() + repeat)).resolve()));
      }
      List<Capacity> found =
          poolOptions.withPool(policyOptions, pool -> measure(search, seeded, pool));
      if (scenarioOptions.json()) {
        console.out().println(json(search, found));
      } else {
        print(search, found);
      }
      explainZeros(found);
    }
  }

  private List<Capacity> measure(CapacitySearch search, List<Scenario> seeded, RunPool pool) {
    long most = repeats * (search.halvings() + 1L);
    AtomicLong ended = new AtomicLong();
    try (ProgressDisplay progress = new ProgressDisplay(console.err(), "Runs", 0, most)) {
      Function<Scenario, CompletableFuture<RunResult>> runner =
          run ->
              pool.submit(run)
                  .whenComplete((result, failure) -> progress.show(ended.incrementAndGet()));
      List<CompletableFuture<Capacity>> searches =
          seeded.stream().map(scenario -> search.start(scenario, runner, Runnable::run)).toList();
      return searches.stream().map(Futures::await).toList();
    }
  }

  private void print(CapacitySearch search, List<Capacity> found) {
    RunResult first = found.get(0).run();
    String pairs =
        pairs(found.get(0)).stream()
            .map(ends -> String.join(" - ", ends))
            .collect(Collectors.joining(" and "));
    console
        .out()
        .printf(
            "The largest rate for %s%s%n%n",
            found.get(0).pairs() > 1 ? "each of " : "", TextTable.safe(pairs));
    TextTable table = new TextTable("Fluid bound", text(mean(found, Capacity::fluidBoundHz)));
    table.add(first.policy(), text(mean(found, Capacity::policyHz)));
    table.print(console.out());
    console
        .out()
        .printf(
            "%nA rate passes if the mean backlog per pair stays under %s for %s steps. %s%n",
            search.backlogLimit(),
            TextTable.count(search.steps()),
            repeats == 1
                ? "One seed; --repeats gives an interval."
                : "Means of " + repeats + " seeds, ± 95%.");
  }

  private void explainZeros(List<Capacity> found) {
    long failing = found.stream().filter(Capacity::failsAtZeroLoad).count();
    if (failing > 0) {
      console.note(
          "even zero load fails"
              + share(failing)
              + ": the other pairs alone pass the backlog limit, so the capacity is given as 0");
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

  private static ObjectNode json(CapacitySearch search, List<Capacity> found) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("format", 1);
    json.put("policy", found.get(0).run().policy());
    ArrayNode pairs = json.putArray("pairs");
    pairs(found.get(0)).forEach(ends -> ends.forEach(pairs.addArray()::add));
    put(json, "fluidBoundHz", mean(found, Capacity::fluidBoundHz));
    put(json, "policyHz", mean(found, Capacity::policyHz));
    json.put("failsAtZeroLoad", found.stream().anyMatch(Capacity::failsAtZeroLoad))
        .put("steps", search.steps())
        .put("backlogLimit", search.backlogLimit())
        .put("halvings", search.halvings());
    ArrayNode seeds = json.putArray("repeats");
    for (Capacity each : found) {
      seeds
          .addObject()
          .put("seed", each.run().seed())
          .put("fluidBoundHz", each.fluidBoundHz())
          .put("policyHz", each.policyHz())
          .put("failsAtZeroLoad", each.failsAtZeroLoad());
    }
    return json;
  }

  private static void put(ObjectNode json, String name, Mean mean) {
    json.put(name, mean.value());
    mean.margin().ifPresent(margin -> json.put(name + "Ci95", margin));
  }

  private static List<List<String>> pairs(Capacity found) {
    return found.run().pairs().stream().limit(found.pairs()).map(RunResult.Pair::pair).toList();
  }

  private static Mean mean(List<Capacity> found, ToDoubleFunction<Capacity> rate) {
    return Mean.of(found.stream().mapToDouble(rate).toArray());
  }

  private static String text(Mean mean) {
    String value = Quantities.formatRate(TextTable.rounded(mean.value()));
    return mean.margin().isEmpty()
        ? value
        : value + " ± " + Quantities.formatRate(TextTable.rounded(mean.margin().getAsDouble()));
  }
}
