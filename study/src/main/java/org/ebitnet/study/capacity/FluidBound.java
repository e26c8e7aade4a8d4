package org.ebitnet.study.capacity;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.apiguardian.api.API;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Window;
import org.ebitnet.study.capacity.CapacitySearch.Pairs;
import org.ebitnet.study.capacity.FluidProgram.Cut;

/**
 * The demand that a network could serve if no ebit were lost, memory had no limit, and links had
 * their mean factors and no outages. It does count failed swaps, and the least that the scenario's
 * purification can cost. No policy can keep a higher load stable on the same routes. A saturated
 * pair takes what is left, and so adds nothing to the load.
 */
public final class FluidBound {
  private static final MathContext DIGITS = new MathContext(7);
  private static final int MOST_EDGES = 40;

  /** A share of a rate below which a difference is rounding. */
  private static final double NOISE = 1e-8;

  /** The rates of two groups of pairs. */
  public record Corner(double xHz, double yHz) {}

  private final FluidProgram program;
  private final double stepSeconds;

  /** For each pair, the ebits that one demand takes from its queue. Loads count such ebits. */
  private final double[] ebitsPerDemand;

  /** The load of the pairs whose rates are not varied, in ebits a step. */
  private final double[] others;

  private FluidBound(Scenario scenario, Set<Integer> varied) {
    this(scenario, NetworkModel.of(scenario), varied, link -> 1);
  }

  private FluidBound(
      Scenario scenario, NetworkModel model, Set<Integer> varied, IntToDoubleFunction rateFactors) {
    program = new FluidProgram(model, rateFactors);
    stepSeconds = scenario.stepSeconds();
    others = new double[scenario.demands().size()];
    ebitsPerDemand = PurificationCosts.ofPairs(scenario);
    Arrays.setAll(ebitsPerDemand, pair -> ebitsPerDemand[pair] * askingShare(scenario, pair));
    Arrays.setAll(
        others,
        pair ->
            varied.contains(pair) || model.saturated(pair)
                ? 0
                : model.demandRate(pair) * ebitsPerDemand[pair]);
  }

  /**
   * The share of the run in which a pair's requests arrive. It is kept above 0, so that a rate can
   * be divided by it.
   */
  @API(status = API.Status.INTERNAL)
  public static double askingShare(Scenario scenario, int pair) {
    Window arriving = scenario.demands().get(pair).rules().arriving();
    return Math.max(1, Math.min(scenario.steps(), arriving.until()) - arriving.from())
        / (double) scenario.steps();
  }

  /**
   * The largest factor by which every pair's demand could be multiplied and still be served.
   *
   * @param enough a factor above which the answer need not be exact
   */
  static double servableShare(Scenario scenario, double enough) {
    return new FluidBound(scenario, Set.of()).shareOfOthers(enough);
  }

  /**
   * The largest common rate of the first two pairs, or of the only one, while the others keep
   * theirs. Empty if the others alone ask too much.
   */
  public static OptionalDouble commonRateHz(Scenario scenario) {
    return commonRateHz(scenario, Pairs.FIRST_TWO);
  }

  /** The same for the given pairs. */
  public static OptionalDouble commonRateHz(Scenario scenario, Pairs pairs) {
    return commonRateHz(scenario, pairs, NetworkModel.of(scenario), link -> 1);
  }

  /** The same, with a factor for the rate of each link. */
  static OptionalDouble commonRateHz(
      Scenario scenario, Pairs pairs, NetworkModel model, IntToDoubleFunction rateFactors) {
    Set<Integer> main = Set.copyOf(MainPairs.of(scenario, pairs));
    FluidBound bound = new FluidBound(scenario, model, main, rateFactors);
    return bound.servesOthers()
        ? OptionalDouble.of(bound.hertz(bound.reach(bound.each(main))))
        : OptionalDouble.empty();
  }

  /**
   * The edge of the convex region of rates that two separate groups of pairs can have together,
   * from the y axis to the x axis. Empty if the other pairs alone ask too much.
   */
  public static List<Corner> region(Scenario scenario, Set<Integer> xPairs, Set<Integer> yPairs) {
    List<Integer> varied = new ArrayList<>(xPairs);
    varied.addAll(yPairs);
    FluidBound bound = new FluidBound(scenario, Set.copyOf(varied));
    return bound.servesOthers() ? bound.edge(xPairs, yPairs) : List.of();
  }

  private boolean servesOthers() {
    return shareOfOthers(1) >= 1 - 1e-12;
  }

  private double shareOfOthers(double enough) {
    if (!program.connects(others)) {
      return 0;
    }
    double withoutSolving = program.reachOfFirstTrees(others);
    if (withoutSolving >= enough) {
      return withoutSolving;
    }
    double[] none = new double[others.length];
    return program.tightest(none, others, enough).reach(none, others);
  }

  private double reach(double[] direction) {
    if (!program.connects(direction)) {
      return 0;
    }
    Cut cut = cut(direction);
    return cut.costOf(others) > (1 - NOISE) * cut.budget() ? 0 : cut.reach(others, direction);
  }

  private Cut cut(double[] direction) {
    return program.tightest(others, direction, Double.POSITIVE_INFINITY);
  }

  /** Starts from the bounding box, and cuts off corners until each one can be served. */
  private List<Corner> edge(Set<Integer> xPairs, Set<Integer> yPairs) {
    double[] alongX = each(xPairs);
    double[] alongY = each(yPairs);
    double width = reach(alongX);
    double height = reach(alongY);
    List<double[]> corners =
        List.of(new double[] {0, height}, new double[] {width, height}, new double[] {width, 0});
    int next = width > 0 && height > 0 ? 1 : corners.size();
    for (int edges = 0; next < corners.size() - 1 && edges < MOST_EDGES; ) {
      double[] corner = corners.get(next);
      double[] direction = new double[others.length];
      Arrays.setAll(direction, pair -> corner[0] * alongX[pair] + corner[1] * alongY[pair]);
      Cut cut = cut(direction);
      if (cut.reach(others, direction) > 1 - 1e-6) {
        next++;
      } else {
        double budget = cut.budget() - cut.costOf(others);
        corners = clip(corners, cut.costOf(alongX), cut.costOf(alongY), budget * (1 + 1e-9));
        edges++;
      }
    }
    return corners.stream()
        .map(
            at ->
                new Corner(
                    at[0] < NOISE * width ? 0 : hertz(at[0]),
                    at[1] < NOISE * height ? 0 : hertz(at[1])))
        .distinct()
        .toList();
  }

  /** Cuts a·x + b·y ≤ c off a convex edge. Its two ends are known to be served, and stay. */
  private static List<double[]> clip(List<double[]> corners, double a, double b, double c) {
    double[] excess = corners.stream().mapToDouble(at -> a * at[0] + b * at[1] - c).toArray();
    excess[0] = Math.min(0, excess[0]);
    excess[excess.length - 1] = Math.min(0, excess[excess.length - 1]);
    List<double[]> kept = new ArrayList<>(List.of(corners.get(0)));
    for (int i = 1; i < corners.size(); i++) {
      double[] from = corners.get(i - 1);
      double[] to = corners.get(i);
      if ((excess[i - 1] > 0) != (excess[i] > 0)) {
        double share = excess[i - 1] / (excess[i - 1] - excess[i]);
        kept.add(
            new double[] {
              from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])
            });
      }
      if (excess[i] <= 0) {
        kept.add(to);
      }
    }
    return kept;
  }

  private double[] each(Set<Integer> pairs) {
    double[] load = new double[others.length];
    pairs.forEach(pair -> load[pair] = ebitsPerDemand[pair]);
    return load;
  }

  /** Drops the digits that are the solver's noise. */
  private double hertz(double load) {
    return new BigDecimal(load / stepSeconds).round(DIGITS).doubleValue();
  }
}
