package org.ebitnet.benchmarks;

import static org.ebitnet.benchmarks.Benchmarks.print;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.warning.RoutedNetwork;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.Stability;
import org.ebitnet.study.bottleneck.Diagnosis;
import org.ebitnet.study.bottleneck.Easing;
import org.ebitnet.study.bottleneck.Limit;
import org.ebitnet.study.bottleneck.WrittenScenario;
import org.ebitnet.study.capacity.StabilityCheck;
import org.ebitnet.testkit.StrainedScenarios;

/**
 * Eases the limit that a run names first, on random scenarios whose pairs ask for too much, and
 * counts how often that raises the throughput by a tenth. The rules were tuned on seeds from 1,000
 * to 1,229.
 */
final class LimitReport {
  private static final PolicyCatalog POLICIES = PolicyCatalog.builtIn();
  private static final double GAIN = 1.1;

  private final RandomCases cases;

  /** For each kind of first limit, whether its easing passed in each scenario. */
  private final Map<Limit.Kind, List<Boolean>> passes = new EnumMap<>(Limit.Kind.class);

  /** The same for twice the rate on every link, whatever was named. */
  private final List<Boolean> controls = new ArrayList<>();

  private int keptUp;
  private int undecided;
  private int refused;

  LimitReport(RandomCases cases) {
    this.cases = cases;
  }

  void run() {
    print("%nEasing the first limit, seeds %d to %d", cases.firstSeed(), cases.lastSeed());
    List<String> policies = cases.policiesOr(POLICIES.names());
    for (int seed = cases.firstSeed(); seed <= cases.lastSeed(); seed++) {
      try {
        tryOut(seed, StrainedScenarios.of(seed, policies).yaml());
      } catch (BadInputException impossible) {
        // A poorer memory can put minFidelity out of reach.
        refused++;
      }
    }
    passes.forEach((kind, passed) -> print("  %-9s %s", kind, tally(passed)));
    print("  All       %s", tally(passes.values().stream().flatMap(List::stream).toList()));
    print("  No limit was named in %d, besides %d that kept up", undecided, keptUp);
    print("  The model refused the scenario or its easing in %d", refused);
    print("  Doubling every link, whatever was named: %s", tally(controls));
  }

  private void tryOut(int seed, String yaml) {
    ScenarioDocument document =
        ScenarioDocument.parse(yaml, "drawn", Path.of("."), POLICIES.names());
    WrittenScenario written = new WrittenScenario(document, yaml, List.of());
    Scenario scenario = document.resolve();
    RunResult result = RandomCases.run(scenario);
    Stability stability = StabilityCheck.of(scenario, result);
    List<Limit> limits = Diagnosis.of(scenario, result, stability).limits();
    if (limits.isEmpty()) {
      if (stability.verdict() == Stability.Verdict.STABLE) {
        keptUp++;
      } else {
        undecided++;
      }
      return;
    }
    Limit first = limits.get(0);
    Optional<String> change = Optional.ofNullable(first.easing()).flatMap(written::change);
    if (change.isEmpty()) {
      refused++;
      return;
    }
    boolean passed = raises(written.with(change.get()), result);
    passes.computeIfAbsent(first.kind(), kind -> new ArrayList<>()).add(passed);
    if (!passed) {
      print("  Seed %d gains under a tenth: %s", seed, first.sentence());
    }
    RoutedNetwork network = new RoutedNetwork(scenario);
    written
        .change(Easing.ofLinks(network, network.links()))
        .ifPresent(doubled -> controls.add(raises(written.with(doubled), result)));
  }

  private static boolean raises(ScenarioDocument eased, RunResult before) {
    double hertz = RandomCases.run(eased.resolve()).throughputHz();
    return hertz > 0 && hertz >= GAIN * before.throughputHz();
  }

  private static String tally(List<Boolean> passed) {
    return Collections.frequency(passed, true) + " of " + passed.size();
  }
}
