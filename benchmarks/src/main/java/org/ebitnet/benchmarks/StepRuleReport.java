package org.ebitnet.benchmarks;

import static org.ebitnet.benchmarks.Benchmarks.print;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.warning.ScenarioWarnings;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.testkit.DrawnScenario;

/**
 * Halves the step of random scenarios, and counts how often the warning of a coarse step was right.
 * The rule was worked out on seeds below 3,000, so measure it on others.
 */
final class StepRuleReport {
  private static final List<String> POLICIES =
      List.of("accord", "swap-asap", "nested", "longest-queue", "maxweight-fi", "maxweight-li");

  private static final Pattern WARNING =
      Pattern.compile("too coarse for .* set step to (\\S+ \\S+)");
  private static final double TENTH = 0.1;

  private static final int PILOT_STEPS = 1_500;
  private static final int FEWEST_PILOT_DELIVERIES = 30;
  private static final int DELIVERIES_IN_A_RUN = 500;
  private static final int MOST_STEPS = 8_000;

  /** Runs are repeated until a change is this many standard errors from a tenth, or so often. */
  private static final double ERRORS = 2;

  private static final int FEWEST_REPEATS = 4;
  private static final int MOST_REPEATS = 16;

  private enum Truth {
    MOVES,
    STAYS,
    UNCLEAR
  }

  /** {@code advicePasses} says whether a run at the advised step is free of the warning. */
  private record Trial(Truth truth, boolean warnedBefore, boolean warned, boolean advicePasses) {}

  private final RandomCases cases;
  private final List<Trial> trials = new ArrayList<>();

  StepRuleReport(RandomCases cases) {
    this.cases = cases;
  }

  void run() {
    print("%nHalving the step, seeds %d to %d", cases.firstSeed(), cases.lastSeed());
    for (int seed = cases.firstSeed(); seed <= cases.lastSeed(); seed++) {
      try {
        tryOut(coarse(seed));
      } catch (BadInputException refused) {
        // The coarser step or the poorer memory made the scenario impossible.
      }
    }
    for (Truth truth : Truth.values()) {
      print(
          "  %-8s %3d scenarios: %3d warned of before a run, %3d by a run",
          truth,
          count(trial -> trial.truth() == truth),
          count(trial -> trial.truth() == truth && trial.warnedBefore()),
          count(trial -> trial.truth() == truth && trial.warned()));
    }
    print(
        "  The advised step passed in %d of %d",
        count(trial -> trial.warned() && trial.advicePasses()), count(Trial::warned));
  }

  /** With a step of up to twelve times the usual, and often with poorer memories. */
  private DrawnScenario coarse(int seed) {
    SplittableRandom random = new SplittableRandom(~seed);
    List<String> policies = cases.policiesOr(POLICIES);
    DrawnScenario drawn =
        DrawnScenario.of(seed).with("policy", policies.get(random.nextInt(policies.size())));
    for (String path : List.of("network.lifetime", "network.coherence", "network.cutoff")) {
      double factor = random.nextBoolean() ? 1 : StrictMath.pow(0.1, random.nextDouble());
      drawn = drawn.has(path) ? drawn.times(path, factor) : drawn;
    }
    drawn = drawn.times("step", 0.7 * StrictMath.pow(12 / 0.7, random.nextDouble()));
    if (!drawn.has("network.cutoff")) {
      return drawn;
    }
    // A cut-off that is rounded by much has a warning of its own.
    Scenario scenario = drawn.scenario();
    int steps = Math.max(1, scenario.network().hardware().cutoffSteps());
    return drawn.with("network.cutoff", steps * scenario.stepSeconds() + "s");
  }

  private void tryOut(DrawnScenario drawn) {
    Scenario whole = drawn.scenario();
    long delivered = run(whole, PILOT_STEPS, 0).demands().served();
    if (delivered < FEWEST_PILOT_DELIVERIES) {
      return;
    }
    long needed = (long) DELIVERIES_IN_A_RUN * PILOT_STEPS / delivered;
    int steps = (int) Math.max(PILOT_STEPS, Math.min(MOST_STEPS, needed));
    Scenario halved = drawn.times("step", 0.5).scenario();
    List<RunResult> before = new ArrayList<>();
    List<RunResult> after = new ArrayList<>();
    Truth truth = Truth.UNCLEAR;
    while (truth == Truth.UNCLEAR && before.size() < MOST_REPEATS) {
      for (int more = 0; more < FEWEST_REPEATS; more++) {
        before.add(run(whole, steps, before.size()));
        after.add(run(halved, 2 * steps, after.size()));
      }
      truth =
          either(
              truth(before, after, RunResult::throughputHz),
              truth(before, after, RunResult::secretKeyHz));
    }
    Optional<String> advice = advisedStep(before.get(0));
    if (truth == Truth.MOVES && advice.isEmpty()) {
      print(
          "  Missed: %.0f Hz become %.0f, and %.1f Hz of key %.1f, in%n%s",
          of(before, RunResult::throughputHz).getMean(),
          of(after, RunResult::throughputHz).getMean(),
          of(before, RunResult::secretKeyHz).getMean(),
          of(after, RunResult::secretKeyHz).getMean(),
          drawn.yaml().indent(4).stripTrailing());
    }
    trials.add(
        new Trial(
            truth,
            ScenarioWarnings.ofStep(whole, PolicyCatalog.builtIn().named(whole.policy()))
                .isPresent(),
            advice.isPresent(),
            advice
                .map(step -> run(drawn.with("step", step).scenario(), MOST_STEPS, 0))
                .flatMap(StepRuleReport::advisedStep)
                .isEmpty()));
  }

  private static Truth truth(
      List<RunResult> before, List<RunResult> after, ToDoubleFunction<RunResult> figure) {
    DescriptiveStatistics first = of(before, figure);
    DescriptiveStatistics second = of(after, figure);
    double excess = Math.abs(second.getMean() - first.getMean()) - TENTH * first.getMean();
    double margin =
        ERRORS * Math.sqrt((first.getVariance() + second.getVariance()) / before.size());
    return excess > margin ? Truth.MOVES : excess <= -margin ? Truth.STAYS : Truth.UNCLEAR;
  }

  private static Truth either(Truth throughput, Truth key) {
    return throughput == Truth.MOVES || key == Truth.STAYS ? throughput : key;
  }

  private static DescriptiveStatistics of(
      List<RunResult> runs, ToDoubleFunction<RunResult> figure) {
    return new DescriptiveStatistics(runs.stream().mapToDouble(figure).toArray());
  }

  private static Optional<String> advisedStep(RunResult result) {
    return result.warnings().stream()
        .map(WARNING::matcher)
        .filter(Matcher::find)
        .map(found -> found.group(1))
        .findFirst();
  }

  private static RunResult run(Scenario scenario, int steps, int repeat) {
    return RandomCases.run(
        scenario.withSteps(steps, steps / 10).withSeed(scenario.seed() + repeat));
  }

  private long count(Predicate<Trial> which) {
    return trials.stream().filter(which).count();
  }
}
