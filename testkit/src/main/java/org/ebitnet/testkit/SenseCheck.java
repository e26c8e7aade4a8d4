package org.ebitnet.testkit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Link;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Traffic;

/**
 * Tests {@link SenseProperty properties} on scenarios, allowing for chance. A property holds once a
 * comparison is within its tolerance, and fails once it is four standard deviations beyond it, with
 * deliveries taken as Poisson counts. In between, longer runs are made.
 */
public final class SenseCheck {
  /** The policies for which every property must hold. */
  public static final List<String> POLICIES =
      List.of("accord", "swap-asap", "nested", "buffer-space", "longest-queue");

  private static final double MUCH = 0.1;
  private static final double JUMP = 0.2;
  private static final double SMALL_CHANGE = 1.03;
  private static final double DEVIATIONS = 4;

  /** Fewer deliveries than this in both runs together show nothing. */
  private static final int FEWEST_DELIVERIES = 100;

  private static final List<String> WIDE_GRAPHS =
      List.of(
          "{kind: chain, nodes: 6}",
          "{kind: grid, rows: 3, columns: 3}",
          "{kind: grid, rows: 4, columns: 4}",
          "{kind: ring, nodes: 10}",
          "{kind: chain, nodes: 8}");

  private final Function<Scenario, List<Double>> pairsHz;
  private final Function<Scenario, OptionalDouble> fluidBoundHz;
  private final List<Double> lengths;
  private final Map<Scenario, List<Double>> known = new HashMap<>();

  public enum Verdict {
    HOLDS,
    FAILS,
    /** Even the longest runs cannot tell. */
    UNCLEAR,
    /** The scenario has nothing to change, such as no second route. */
    DOES_NOT_APPLY
  }

  /** A verdict, and the figures behind it. */
  public record Finding(Verdict verdict, String evidence) {}

  /**
   * Two counts of deliveries in equal times.
   *
   * @param leastRatio the least share of the larger count, if {@code eitherWay}, or else of {@code
   *     before}, that the other must reach
   */
  private record Comparison(double before, double after, double leastRatio, boolean eitherWay) {
    Verdict verdict() {
      double high = eitherWay ? Math.max(before, after) : before;
      double low = eitherWay ? Math.min(before, after) : after;
      double shortfall = leastRatio * high - low;
      if (shortfall > DEVIATIONS * Math.sqrt(leastRatio * (high + low))) {
        return Verdict.FAILS;
      }
      return shortfall <= 0 && high + low >= FEWEST_DELIVERIES ? Verdict.HOLDS : Verdict.UNCLEAR;
    }
  }

  /**
   * The emulator and the bound are passed in, since their modules' tests depend on this one.
   *
   * @param pairsHz runs a scenario, and gives each pair's throughput
   * @param fluidBoundHz {@code FluidBound::commonRateHz}
   * @param lengths the runs that are tried in turn, as multiples of a scenario's duration
   */
  public SenseCheck(
      Function<Scenario, List<Double>> pairsHz,
      Function<Scenario, OptionalDouble> fluidBoundHz,
      List<Double> lengths) {
    this.pairsHz = pairsHz;
    this.fluidBoundHz = fluidBoundHz;
    this.lengths = List.copyOf(lengths);
  }

  /**
   * A random scenario to test. Where its qubits allow, its step may be up to four times the usual,
   * since a policy may behave differently where links make an ebit in most steps. Every third is
   * made prone to stalls.
   */
  public static DrawnScenario scenario(int seed, String policy) {
    DrawnScenario drawn = DrawnScenario.of(seed).with("policy", policy);
    Link link = drawn.scenario().network().links().get(0);
    drawn = drawn.times("step", Math.min(link.qubits(), 1 + seed % 4));
    return seed % 3 == 0 ? proneToStalls(drawn, link, seed / 3) : drawn;
  }

  /** Long routes, saturated pairs, and qubits that nothing but the policy frees for a long time. */
  private static DrawnScenario proneToStalls(DrawnScenario drawn, Link link, int variant) {
    String pair = "{pair: farthest, rate: saturated}";
    // Each qubit makes its own attempts, so the link keeps its rate if each succeeds less often.
    DrawnScenario limited =
        link.qubits() == Link.UNLIMITED_QUBITS
            ? timesIfPresent(drawn.with("network.qubits", 4), "network.efficiency", 0.25)
            : drawn;
    return timesIfPresent(limited, "network.lifetime", 30)
        .with("network.links", "null")
        .with("network.generate", WIDE_GRAPHS.get(variant % WIDE_GRAPHS.size()))
        .with("network.length", link.lengthMetres().orElseThrow() + "m")
        .with("network.cutoff", "null")
        .with("network.swapSuccess", variant % 3 == 0 ? 0.9 : 1)
        .with("demands", variant % 2 == 0 ? List.of(pair) : List.of(pair, pair));
  }

  public Finding check(SenseProperty property, DrawnScenario drawn) {
    return switch (property) {
      case MORE_QUBITS -> eased(drawn, timesIfPresent(drawn, "network.qubits", 2));
      case FASTER_LINKS -> eased(drawn, drawn.withLinkRatesTimes(1.5));
      case LONGER_COHERENCE -> eased(drawn, timesIfPresent(drawn, "network.coherence", 3));
      case ONE_MORE_ROUTE -> eased(drawn, drawn.with("routing.routes", 2));
      case SMALL_CHANGE_OF_RATE -> nudged(drawn, drawn.withLinkRatesTimes(SMALL_CHANGE));
      case SMALL_CHANGE_OF_STEP -> nudged(drawn, drawn.times("step", 1 / SMALL_CHANGE));
      case UNDER_THE_FLUID_BOUND -> bounded(longer(drawn, lengths.get(0)));
      case STEADY -> steady(drawn);
    };
  }

  private static DrawnScenario timesIfPresent(DrawnScenario drawn, String path, double factor) {
    return drawn.has(path) ? drawn.times(path, factor) : drawn;
  }

  private Finding eased(DrawnScenario drawn, DrawnScenario changed) {
    return changed.scenario().equals(drawn.scenario())
        ? new Finding(Verdict.DOES_NOT_APPLY, "")
        : compare(drawn, changed, 1 - MUCH, false);
  }

  private Finding nudged(DrawnScenario drawn, DrawnScenario changed) {
    return compare(drawn, changed, 1 - JUMP, true);
  }

  private Finding compare(
      DrawnScenario drawn, DrawnScenario changed, double leastRatio, boolean eitherWay) {
    return settle(
        length ->
            new Comparison(
                deliveries(longer(drawn, length)),
                deliveries(longer(changed, length)),
                leastRatio,
                eitherWay));
  }

  /** A run's first half is the whole of a run that is half as long. */
  private Finding steady(DrawnScenario drawn) {
    DoubleFunction<Comparison> quarters =
        length -> {
          Scenario whole = longer(drawn, length);
          int quarter = whole.steps() / 4;
          return new Comparison(
              deliveries(whole.withSteps(2 * quarter, quarter)),
              deliveries(whole.withSteps(4 * quarter, 3 * quarter)),
              1 - MUCH,
              true);
        };
    Finding finding = settle(quarters);
    double longest = lengths.get(lengths.size() - 1);
    boolean stopped =
        finding.verdict() == Verdict.UNCLEAR
            && quarters.apply(longest).after() == 0
            && quarters.apply(4 * longest).after() == 0;
    return stopped ? new Finding(Verdict.FAILS, "the last quarter delivers nothing") : finding;
  }

  private Finding settle(DoubleFunction<Comparison> atLength) {
    Comparison comparison = atLength.apply(lengths.get(0));
    int round = 0;
    while (comparison.verdict() == Verdict.UNCLEAR && round + 1 < lengths.size()) {
      comparison = atLength.apply(lengths.get(++round));
    }
    return new Finding(
        comparison.verdict(),
        String.format(
            Locale.ROOT,
            "%.0f deliveries become %.0f, at %s times the duration",
            comparison.before(),
            comparison.after(),
            lengths.get(round)));
  }

  /** The first pair's rate against the most that it could have beside the others' rates. */
  private Finding bounded(Scenario scenario) {
    double seconds = measuredSeconds(scenario);
    List<Demand> served = new ArrayList<>();
    for (Demand demand : scenario.demands()) {
      double count = run(scenario).get(served.size()) * seconds;
      double surelyHz = Math.max(0, count - DEVIATIONS * Math.sqrt(count)) / seconds;
      // The bound keeps the rates of background pairs, and varies that of the other.
      served.add(
          new Demand(
              demand.first(),
              demand.second(),
              new Traffic.Poisson(surelyHz, 1),
              demand.routes(),
              !served.isEmpty()));
    }
    double firstHz = served.get(0).traffic().rateHz();
    OptionalDouble boundHz = fluidBoundHz.apply(scenario.withDemands(served));
    return new Finding(
        boundHz.isPresent() && firstHz <= boundHz.getAsDouble() ? Verdict.HOLDS : Verdict.FAILS,
        String.format(
            Locale.ROOT,
            "the first pair gets %.0f Hz or more, of at most %.0f Hz",
            firstHz,
            boundHz.orElse(0)));
  }

  private Scenario longer(DrawnScenario drawn, double length) {
    return drawn.times("duration", length).scenario();
  }

  private double deliveries(Scenario scenario) {
    return run(scenario).stream().mapToDouble(hertz -> hertz).sum() * measuredSeconds(scenario);
  }

  private List<Double> run(Scenario scenario) {
    return known.computeIfAbsent(scenario, pairsHz);
  }

  private static double measuredSeconds(Scenario scenario) {
    return (scenario.steps() - scenario.warmup()) * scenario.stepSeconds();
  }
}
