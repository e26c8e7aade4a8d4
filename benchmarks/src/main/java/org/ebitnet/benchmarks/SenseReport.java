package org.ebitnet.benchmarks;

import static org.ebitnet.benchmarks.Benchmarks.print;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.capacity.FluidBound;
import org.ebitnet.testkit.DrawnScenario;
import org.ebitnet.testkit.SenseCheck;
import org.ebitnet.testkit.SenseCheck.Finding;
import org.ebitnet.testkit.SenseCheck.Verdict;
import org.ebitnet.testkit.SenseProperty;

/** Tests every {@link SenseProperty} on many random scenarios, and prints those that fail one. */
final class SenseReport {
  private static final List<Double> LENGTHS = List.of(0.5, 2.0, 6.0);

  private final RandomCases cases;

  SenseReport(RandomCases cases) {
    this.cases = cases;
  }

  /** Whether nothing failed. */
  boolean run() {
    boolean sound = true;
    for (String policy : cases.policiesOr(SenseCheck.POLICIES)) {
      sound &= run(policy);
    }
    return sound;
  }

  private boolean run(String policy) {
    print("%nSense under %s, seeds %d to %d", policy, cases.firstSeed(), cases.lastSeed());
    Map<SenseProperty, List<Verdict>> verdicts = new EnumMap<>(SenseProperty.class);
    for (int seed = cases.firstSeed(); seed <= cases.lastSeed(); seed++) {
      SenseCheck check = new SenseCheck(SenseReport::pairsHz, FluidBound::commonRateHz, LENGTHS);
      DrawnScenario drawn = SenseCheck.scenario(seed, policy);
      boolean failed = false;
      for (SenseProperty property : SenseProperty.values()) {
        Finding finding = check.check(property, drawn);
        verdicts.computeIfAbsent(property, unused -> new ArrayList<>()).add(finding.verdict());
        if (finding.verdict() == Verdict.FAILS) {
          print("  Seed %d fails %s: %s", seed, property, finding.evidence());
          failed = true;
        }
      }
      if (failed) {
        print("%s", drawn.yaml().indent(4).stripTrailing());
      }
    }
    verdicts.forEach(
        (property, seen) ->
            print(
                "  %-22s holds %3d, fails %3d, unclear %3d",
                property,
                Collections.frequency(seen, Verdict.HOLDS),
                Collections.frequency(seen, Verdict.FAILS),
                Collections.frequency(seen, Verdict.UNCLEAR)));
    return verdicts.values().stream().noneMatch(seen -> seen.contains(Verdict.FAILS));
  }

  private static List<Double> pairsHz(Scenario scenario) {
    return RandomCases.run(scenario).pairs().stream().map(RunResult.Pair::throughputHz).toList();
  }
}
