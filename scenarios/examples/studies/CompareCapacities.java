import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Link;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Traffic;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.Mean;
import org.ebitnet.study.capacity.FluidBound;

/**
 * Prints a Markdown table of the capacities of accord and its baselines on some scenario files. A
 * capacity here is the sum of all pairs' rates, at the largest rate that they can all have while
 * the mean backlog per pair stays under a limit. See docs/accord.md.
 *
 * <pre>java -cp 'lib/*' CompareCapacities.java LIMIT SEEDS [KEY=VALUE]... SCENARIO...</pre>
 */
public final class CompareCapacities {
  /** The baselines, and then accord. */
  private static final List<String> POLICIES =
      List.of("swap-asap", "nested", "maxweight-li", "accord");

  private static final int ACCORD = POLICIES.size() - 1;
  private static final PolicyCatalog CATALOG = PolicyCatalog.builtIn();

  /** The search halves the logarithm of the range from this share of the fluid bound to all. */
  private static final double LOWEST_SHARE = 1.0 / 128;

  private static final int HALVINGS = 5;

  /**
   * A run is long enough for so many demands of each pair, within these numbers of steps. All three
   * are multiplied by the limit, since a longer backlog takes longer to build up.
   */
  private static final double DEMANDS_PER_RUN = 150;

  private static final int FEWEST_STEPS = 1_500;
  private static final int MOST_STEPS = 10_000;

  private final int backlogLimit;
  private final int seeds;

  private CompareCapacities(int backlogLimit, int seeds) {
    this.backlogLimit = backlogLimit;
    this.seeds = seeds;
  }

  public static void main(String[] args) {
    if (args.length < 3 || !(args[0] + " " + args[1]).matches("[1-9]\\d{0,3} [1-9]\\d{0,3}")) {
      System.err.println("usage: CompareCapacities.java LIMIT SEEDS [KEY=VALUE]... SCENARIO...");
      System.err.println("LIMIT and SEEDS are whole numbers from 1 to 9999");
      System.exit(2);
    }
    try {
      new CompareCapacities(Integer.parseInt(args[0]), Integer.parseInt(args[1]))
          .compare(List.of(args).subList(2, args.length));
    } catch (BadInputException refusal) {
      System.err.println("error: " + refusal.getMessage());
      System.exit(2);
    }
  }

  private void compare(List<String> arguments) {
    List<String> settings = arguments.stream().takeWhile(text -> text.contains("=")).toList();
    List<String> files = arguments.subList(settings.size(), arguments.size());
    if (files.isEmpty()) {
      throw new BadInputException("name at least one scenario file");
    }
    List<Scenario> scenarios = files.stream().map(file -> read(file, settings)).toList();
    System.out.println(
        "| Network | Pairs | Qubits | `swapSuccess` | Fluid bound | `"
            + String.join("` | `", POLICIES)
            + "` | Of the best baseline |");
    System.out.println("| --- ".repeat(POLICIES.size() + 6) + "|");
    double[][] sums = new double[POLICIES.size()][seeds];
    double[] bestSums = new double[seeds];
    double boundSum = 0;
    for (int index = 0; index < files.size(); index++) {
      Scenario scenario = scenarios.get(index);
      double bound = fluidBoundHz(scenario);
      double[][] capacities =
          POLICIES.stream()
              .map(policy -> capacitiesHz(scenario.withPolicy(policy), bound))
              .toArray(double[][]::new);
      double[] best = bestBaseline(capacities);
      int pairs = scenario.demands().size();
      printRow(describe(files.get(index), scenario), pairs * bound, capacities, best);
      boundSum += pairs * bound;
      add(best, bestSums);
      for (int policy = 0; policy < sums.length; policy++) {
        add(capacities[policy], sums[policy]);
      }
    }
    printRow("Sum | | |", boundSum, sums, bestSums);
  }

  private static Scenario read(String file, List<String> settings) {
    ScenarioDocument document = ScenarioDocument.read(Path.of(file), CATALOG.names());
    for (String setting : settings) {
      String[] keyAndValue = setting.split("=", 2);
      document = document.with(keyAndValue[0], keyAndValue[1]);
    }
    return document.resolve();
  }

  private double[] capacitiesHz(Scenario scenario, double boundHz) {
    return IntStream.range(0, seeds)
        .mapToObj(repeat -> scenario.withSeed(scenario.seed() + repeat))
        .mapToDouble(seeded -> scenario.demands().size() * commonRateHz(seeded, boundHz))
        .toArray();
  }

  /**
   * Bisects, and then interpolates the logarithms of the two nearest rates and their backlogs. It
   * gives 0 if no rate passed.
   */
  private double commonRateHz(Scenario scenario, double boundHz) {
    double passing = LOWEST_SHARE * boundHz;
    double failing = boundHz;
    double passingBacklog = Double.NaN;
    double failingBacklog = Double.POSITIVE_INFINITY;
    for (int halving = 0; halving < HALVINGS && boundHz > 0; halving++) {
      double rateHz = Math.sqrt(passing * failing);
      double backlog = run(scenario, rateHz).meanBacklogPerPair();
      if (backlog < backlogLimit) {
        passing = rateHz;
        passingBacklog = Math.max(backlog, Double.MIN_NORMAL);
      } else {
        failing = rateHz;
        failingBacklog = backlog;
      }
    }
    if (Double.isNaN(passingBacklog)) {
      return 0;
    }
    double part =
        Math.log(backlogLimit / passingBacklog)
            / (Math.log(failingBacklog) - Math.log(passingBacklog));
    return passing * Math.pow(failing / passing, part);
  }

  private RunResult run(Scenario scenario, double rateHz) {
    double wanted = DEMANDS_PER_RUN / (rateHz * scenario.stepSeconds());
    int steps = (int) (backlogLimit * Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, wanted)));
    return new InlineEngine()
        .run(at(scenario, rateHz).withSteps(steps, steps / 10), CATALOG.named(scenario.policy()));
  }

  /** The library varies the first two pairs, so this finds where they can just match the rest. */
  private static double fluidBoundHz(Scenario scenario) {
    double servable = 0;
    double tooHigh = FluidBound.commonRateHz(at(scenario, 0)).orElse(0);
    for (int halving = 0; halving < 20; halving++) {
      double rateHz = (servable + tooHigh) / 2;
      if (FluidBound.commonRateHz(at(scenario, rateHz)).orElse(0) >= rateHz) {
        servable = rateHz;
      } else {
        tooHigh = rateHz;
      }
    }
    return tooHigh;
  }

  private static Scenario at(Scenario scenario, double rateHz) {
    Traffic traffic = new Traffic.Poisson(rateHz, 1);
    return scenario.withDemands(
        scenario.demands().stream().map(demand -> demand.withTraffic(traffic)).toList());
  }

  /** The capacities, by seed, of the baseline whose mean is highest. */
  private static double[] bestBaseline(double[][] capacities) {
    double[] best = capacities[0];
    for (int policy = 1; policy < ACCORD; policy++) {
      if (Mean.of(capacities[policy]).value() > Mean.of(best).value()) {
        best = capacities[policy];
      }
    }
    return best;
  }

  private static void add(double[] values, double[] sums) {
    Arrays.setAll(sums, seed -> sums[seed] + values[seed]);
  }

  private static String describe(String file, Scenario scenario) {
    int qubits = scenario.network().links().get(0).qubits();
    return String.join(
        " | ",
        Path.of(file).getFileName().toString().replaceFirst("\\.[^.]*$", ""),
        Integer.toString(scenario.demands().size()),
        qubits == Link.UNLIMITED_QUBITS ? "inf" : Integer.toString(qubits),
        Double.toString(scenario.network().hardware().swapSuccess()));
  }

  private static void printRow(String heading, double boundHz, double[][] hertz, double[] best) {
    StringBuilder row = new StringBuilder("| " + heading + " | " + text("%.0f", boundHz));
    for (double[] bySeed : hertz) {
      row.append(" | ").append(text("%.0f", bySeed));
    }
    double[] ratios =
        IntStream.range(0, best.length).mapToDouble(i -> hertz[ACCORD][i] / best[i]).toArray();
    boolean defined = Arrays.stream(ratios).allMatch(Double::isFinite);
    System.out.println(row + " | " + (defined ? text("%.2f", ratios) : "") + " |");
  }

  /** The mean, and half the width of its 95% interval if there are several samples. */
  private static String text(String format, double... samples) {
    Mean mean = Mean.of(samples);
    String value = String.format(Locale.ROOT, format, mean.value());
    return mean.margin().isEmpty()
        ? value
        : value + " ± " + String.format(Locale.ROOT, format, mean.margin().getAsDouble());
  }
}
