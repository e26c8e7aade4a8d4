package org.ebitnet.benchmarks;

import static org.ebitnet.benchmarks.Benchmarks.print;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Rows of a table. A command and what it is compared with take turns, so that the machine's drift
 * falls on both.
 */
final class Comparisons {
  final Harness harness;

  /** Another installation's launcher; empty for none. */
  private final String other;

  private final int turns;

  Comparisons(Harness harness, String other, boolean once) {
    this.harness = harness;
    this.other = other;
    turns = once || harness.smoke() ? 1 : 3;
  }

  void begin(String title) {
    // Builds the launcher if it is out of date, and lets it make its archive of classes.
    new Command(Command.OWN, "scenarios/examples/grid.yaml", 100).run(harness);
    print("%n%s: %s", title, turns == 1 ? "one run of each" : "medians of three");
    print("  %-56s %12s %12s %7s", "", "", "compared", "ratio");
  }

  /**
   * The same command for the other installation, with a length of its own; null if there is none.
   */
  @Nullable Command inOther(String arguments, int steps) {
    return other.isEmpty() ? null : new Command(other, arguments, steps);
  }

  /**
   * In steps a second. The two may be given different lengths, so that each runs long enough to be
   * compiled.
   */
  void againstOther(String name, String arguments, int steps, int otherSteps) {
    speeds(name, new Command(Command.OWN, arguments, steps), inOther(arguments, otherSteps));
  }

  void speeds(String name, Command measured, @Nullable Command compared) {
    row(name, measured, compared, Command.Outcome::stepsPerSecond);
  }

  /** Gives the measured command's figure. */
  double row(
      String name,
      Command measured,
      @Nullable Command compared,
      ToDoubleFunction<Command.Outcome> figure) {
    double[] own = new double[turns];
    double[] others = new double[turns];
    for (int turn = 0; turn < turns; turn++) {
      own[turn] = figure.applyAsDouble(measured.run(harness));
      others[turn] = compared == null ? 0 : figure.applyAsDouble(compared.run(harness));
    }
    if (compared == null) {
      print("  %-56s %,12.2f", name, median(own));
    } else {
      print(
          "  %-56s %,12.2f %,12.2f %7.2f",
          name, median(own), median(others), median(own) / median(others));
    }
    return median(own);
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
