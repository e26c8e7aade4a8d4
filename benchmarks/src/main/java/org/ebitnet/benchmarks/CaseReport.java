package org.ebitnet.benchmarks;

import static org.ebitnet.benchmarks.Benchmarks.print;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whole commands as a user runs them, in fresh JVMs. A case and what it is compared with take
 * turns, so that the machine's drift falls on both. Rates are those of the step loop, compiling
 * included.
 */
final class CaseReport {
  private static final String OWN = "./ebitnet";
  private static final String LARGE = "benchmarks/scenarios/large.yaml";
  private static final String SLOW = "benchmarks/scenarios/slow-chain.yaml";
  private static final String HERALDED = "benchmarks/scenarios/heralded-chain.yaml";
  private static final String GRID = "testkit/reference/networks/grid.yaml --policy=maxweight-li";
  private static final String INLINE = " --engine=inline";
  private static final String TWO_JVMS = " --jvms=2";

  /** One command. Its arguments hold no spaces, and are separated by one. */
  private record Command(String launcher, String arguments, int steps) {}

  private final Harness harness;

  /** Another installation's launcher; empty for none. */
  private final String other;

  private final int turns;

  CaseReport(Harness harness, String other, boolean once) {
    this.harness = harness;
    this.other = other;
    turns = once || harness.smoke() ? 1 : 3;
  }

  void run() {
    // Builds the launcher if it is out of date, and lets it make its archive of classes.
    stepsPerSecond(new Command(OWN, SLOW + INLINE, 1_000));
    print("%nCases, in steps a second: %s", turns == 1 ? "one run of each" : "medians of three");
    print("  %-48s %12s %12s %7s", "", "steps/s", "compared", "ratio");
    String lateLarge = LARGE + " --set=staleness.heralding=5";
    String lateGrid = GRID + " --set=staleness.heralding=5 --set=staleness.delay=5";
    againstInline("Large, late heralds: two JVMs against inline", lateLarge, 120);
    againstInline("Grid, late news: two JVMs against inline", lateGrid, 16_000);
    againstOther("Grid, two JVMs", GRID + TWO_JVMS, 10_000, 10_000);
    againstOther("Large, inline", LARGE + INLINE, 1_500, 1_000);
    againstOther("Slow chain, greedy", SLOW + INLINE, 60_000_000, 3_000_000);
    againstOther("Slow chain, LI", SLOW + INLINE + " --policy=maxweight-li", 20_000_000, 2_000_000);
    againstOther("Slow chain, FI", SLOW + INLINE + " --policy=maxweight-fi", 30_000_000, 3_000_000);
    String paper = Networks.file(Networks.main(), "networks", ".yaml") + INLINE;
    String fullyInformed = paper + " --policy=maxweight-fi";
    againstOther(Networks.main() + ", FI", fullyInformed, 300_000, 300_000);
    againstOther(Networks.main() + ", LI", paper + " --policy=maxweight-li", 100_000, 100_000);
    row(
        Networks.main() + ", FI: with fidelity against without",
        new Command(
            OWN,
            fullyInformed + " --set=network.fidelity=0.99 --set=network.coherence=1ms",
            300_000),
        new Command(OWN, fullyInformed, 300_000));
    row("Heralded chain, swap-asap", new Command(OWN, HERALDED + INLINE, 6_000_000), null);
  }

  private void againstInline(String name, String arguments, int steps) {
    row(
        name,
        new Command(OWN, arguments + TWO_JVMS, steps),
        new Command(OWN, arguments + INLINE, steps));
  }

  /** The two may be given different lengths, so that each runs long enough to be compiled. */
  private void againstOther(String name, String arguments, int steps, int otherSteps) {
    row(
        name,
        new Command(OWN, arguments, steps),
        other.isEmpty() ? null : new Command(other, arguments, otherSteps));
  }

  private void row(String name, Command measured, @Nullable Command compared) {
    double[] rates = new double[turns];
    double[] comparedRates = new double[turns];
    for (int turn = 0; turn < turns; turn++) {
      rates[turn] = stepsPerSecond(measured);
      comparedRates[turn] = compared == null ? 0 : stepsPerSecond(compared);
    }
    if (compared == null) {
      print("  %-48s %,12.0f", name, median(rates));
    } else {
      print(
          "  %-48s %,12.0f %,12.0f %7.2f",
          name, median(rates), median(comparedRates), median(rates) / median(comparedRates));
    }
  }

  private double stepsPerSecond(Command command) {
    List<String> words = new ArrayList<>(List.of(command.launcher(), "run", "--json"));
    words.addAll(List.of(command.arguments().split(" ", -1)));
    words.add("--steps=" + harness.steps(command.steps()));
    try {
      Process process =
          new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      JsonNode result = new ObjectMapper().readTree(process.getInputStream());
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException("this command failed: " + String.join(" ", words));
      }
      return result.at("/timing/stepsPerSecond").asDouble();
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
