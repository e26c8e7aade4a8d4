package org.ebitnet.benchmarks;

import static org.ebitnet.benchmarks.Benchmarks.print;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Lattices of real hardware, on which every switch has the same work to do whatever the size. */
final class ScaleReport {
  private static final Path FOLDER = Path.of("benchmarks/target");
  private static final String INLINE = " --engine=inline";

  /**
   * The steps of a run, times its nodes. Such a run takes some tens of seconds under {@code
   * swap-asap}.
   */
  private static final int NODE_STEPS = 40_000_000;

  private final Comparisons table;
  private final List<Integer> sides;
  private final int largest;

  ScaleReport(Comparisons table) {
    this.table = table;
    sides = table.harness.smoke() ? List.of(8, 16) : List.of(10, 32, 100);
    largest = sides.get(sides.size() - 1);
  }

  void speeds() {
    table.begin("Scale, in steps a second");
    table.againstOther(
        "1,024 nodes, swap-asap, inline", lattice(32, "swap-asap") + INLINE, 20_000, 20_000);
    table.againstOther("1,024 nodes, accord, inline", lattice(32, "accord") + INLINE, 4_000, 600);
    table.againstOther(
        "random-512, inline",
        "testkit/reference/networks/random-512.json" + INLINE,
        20_000,
        20_000);
    String nodes = "%,d nodes, ".formatted(largest * largest);
    String large = lattice(largest, "swap-asap");
    CaseReport.actorsAgainstInline(table, nodes + "swap-asap", large, 4_000);
    CaseReport.actorsAgainstInline(table, nodes + "accord", lattice(largest, "accord"), 1_000);
    table.speeds(
        nodes + "swap-asap: two JVMs against inline",
        new Command(Command.OWN, large + " --jvms=2", 8_000),
        new Command(Command.OWN, large + INLINE, 8_000));
    table.row(
        nodes + "accord: seconds of set-up and results",
        new Command(Command.OWN, lattice(largest, "accord") + INLINE, 10, "-Xmx1g"),
        table.inOther(lattice(largest, "accord") + INLINE, 10),
        Command.Outcome::secondsOutsideTheLoop);
  }

  void growth() {
    costs();
    String large = lattice(largest, "swap-asap");
    print("%nLive heap in MB, %,d nodes, swap-asap", largest * largest);
    print(
        "  One JVM:   %s",
        LiveHeap.megabytes(new Command(Command.OWN, large, 100_000_000), table.harness));
    print(
        "  Four JVMs: %s",
        LiveHeap.megabytes(
            new Command(Command.OWN, large + " --jvms=4", 100_000_000), table.harness));
  }

  private void costs() {
    table.begin("Microseconds for one step of one switch, inline");
    List<String> lines = new ArrayList<>(List.of("policy,nodes,microseconds"));
    for (String policy : List.of("swap-asap", "accord")) {
      for (int side : sides) {
        int steps = NODE_STEPS / side / side / (policy.equals("accord") ? 4 : 1);
        double cost =
            table.row(
                "%,d nodes, %s".formatted(side * side, policy),
                new Command(Command.OWN, lattice(side, policy) + INLINE, steps),
                null,
                outcome ->
                    1e6 / outcome.stepsPerSecond() / outcome.result().get("switches").size());
        lines.add(String.format(Locale.ROOT, "%s,%d,%.3f", policy, side * side, cost));
      }
    }
    try {
      Files.write(FOLDER.resolve("cost-against-size.csv"), lines);
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
  }

  /** Writes the scenario, and gives the arguments that run it. */
  private static String lattice(int side, String policy) {
    Path file = FOLDER.resolve("lattice-" + side + ".json");
    try {
      Process writer =
          new ProcessBuilder("python3", "testkit/reference/lattice.py", String.valueOf(side))
              .redirectOutput(file.toFile())
              .start();
      if (writer.onExit().join().exitValue() != 0) {
        throw new IllegalStateException("lattice.py failed");
      }
    } catch (IOException failed) {
      throw new UncheckedIOException(failed);
    }
    return file + " --policy=" + policy;
  }
}
