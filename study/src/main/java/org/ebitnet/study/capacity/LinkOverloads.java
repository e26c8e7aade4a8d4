package org.ebitnet.study.capacity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.SwapGraph;

/**
 * Finds the links that are too slow for a load, from the prices of the fluid program. Its prices
 * show only the worst of them, and only some of those that tie. So the links found are made fast
 * enough not to matter and the program is solved again, until the load fits.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class LinkOverloads {
  /** The rounds times the links stay under this, since a round is slow on a large network. */
  private static final int WORK_LIMIT = 4_000;

  private static final int FEWEST_ROUNDS = 3;

  /** With more links than this, one round finds the worst, and the rest are left unnamed. */
  private static final int MOST_LINKS_FOR_ROUNDS = 10_000;

  private static final double FITS = 1 - 1e-7;
  private static final double AMPLE = 1_000;

  /**
   * A link that is too slow.
   *
   * @param link its index in the network
   * @param servedShare the share of the load at which it is full; 0 if it makes no ebits
   */
  public record Overload(int link, double servedShare) {}

  private final NetworkModel model;
  private final double[] ebitsPerDemand;

  public LinkOverloads(Scenario scenario) {
    model = NetworkModel.of(scenario);
    ebitsPerDemand = PurificationCosts.ofPairs(scenario);
  }

  public NetworkModel model() {
    return model;
  }

  /** The indices of the links along a route. */
  public IntStream linksOf(List<Integer> route) {
    SwapGraph graph = model.graph();
    return IntStream.range(1, route.size())
        .map(hop -> graph.queue(graph.queueBetween(route.get(hop - 1), route.get(hop))).link());
  }

  /**
   * The links that are too slow, worst first.
   *
   * @param demands for each pair, in demands a step
   * @param rateFactors multiplies the rate of each link
   */
  public List<Overload> of(double[] demands, IntToDoubleFunction rateFactors) {
    double[] factors =
        IntStream.range(0, model.network().links().size()).mapToDouble(rateFactors).toArray();
    double[] load = inEbits(demands);
    List<Overload> found = new ArrayList<>(setAsideCutOffPairs(load, factors));
    double[] none = new double[load.length];
    int rounds = Arrays.equals(load, none) ? 0 : rounds(factors.length);
    for (int round = 0; round < rounds; round++) {
      FluidProgram program = new FluidProgram(model, link -> factors[link]);
      if (program.reachOfFirstTrees(load) >= FITS) {
        break;
      }
      FluidProgram.Cut cut = program.tightest(none, load, 1);
      double share = cut.reach(none, load);
      if (share >= FITS) {
        break;
      }
      for (int link : cut.pricedLinks()) {
        factors[link] *= AMPLE / share;
        if (found.stream().noneMatch(known -> known.link == link)) {
          found.add(new Overload(link, share));
        }
      }
    }
    found.sort(
        Comparator.comparingDouble((Overload each) -> Math.rint(each.servedShare * 1e6))
            .thenComparingInt(Overload::link));
    return found;
  }

  /** The largest multiple of some demands, not all zero, that the links could serve. */
  public double reach(double[] demands, IntToDoubleFunction rateFactors) {
    double[] load = inEbits(demands);
    double[] none = new double[load.length];
    FluidProgram program = new FluidProgram(model, rateFactors);
    return program.connects(load)
        ? program.tightest(none, load, Double.POSITIVE_INFINITY).reach(none, load)
        : 0;
  }

  private static int rounds(int links) {
    return links > MOST_LINKS_FOR_ROUNDS ? 1 : Math.max(FEWEST_ROUNDS, WORK_LIMIT / links);
  }

  private double[] inEbits(double[] demands) {
    return IntStream.range(0, demands.length)
        .mapToDouble(pair -> demands[pair] * ebitsPerDemand[pair])
        .toArray();
  }

  /** Takes out the load of each pair with a dead link on every route, and gives those links. */
  private List<Overload> setAsideCutOffPairs(double[] load, double[] factors) {
    IntPredicate dead = link -> factors[link] * model.network().links().get(link).rateHz() == 0;
    Set<Integer> links = new TreeSet<>();
    for (int pair = 0; pair < load.length; pair++) {
      List<List<Integer>> routes = model.routes(pair);
      if (load[pair] > 0 && routes.stream().allMatch(route -> linksOf(route).anyMatch(dead))) {
        load[pair] = 0;
        routes.stream().flatMapToInt(this::linksOf).filter(dead).forEach(links::add);
      }
    }
    return links.stream().map(link -> new Overload(link, 0)).toList();
  }
}
