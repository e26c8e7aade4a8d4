package org.ebitnet.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Link;
import org.ebitnet.model.Scenario;

/**
 * How much of its links' supply each pair of a run turned into deliveries. Links and pairs are
 * given by their indices, and rates are in ebits a step. The result must list its links.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class RouteUse {
  /** A link that carries less than this share of a hop is not named for it. */
  private static final double NOTABLE_PART = 0.2;

  /** The links that span one hop of a route: its own, and any that bypass it. */
  private record Hop(int route, List<Integer> links) {}

  private final Scenario scenario;
  private final RunResult result;
  private final RouteSpans times;
  private final List<Link> links;

  /** The routes of all pairs, and for each the steps for which news and rest keep a qubit. */
  private final List<List<Integer>> allRoutes = new ArrayList<>();

  private final List<Double> heldSteps = new ArrayList<>();

  /** For each pair, the hops of those of its routes that carried a notable part. */
  private final List<List<Hop>> hops = new ArrayList<>();

  private final List<Hop> tightestHops;

  /** For each link, the least that the deliveries over it can have cost. */
  private final double[] needed;

  RouteUse(RouteSpans times, RunResult result) {
    this.times = times;
    this.result = result;
    scenario = times.network().scenario();
    links = scenario.network().links();
    needed = new double[links.size()];
    IntStream.range(0, result.pairs().size()).forEach(this::addPair);
    tightestHops =
        hops.stream()
            .map(ofPair -> Collections.max(ofPair, Comparator.comparingDouble(this::load)))
            .toList();
  }

  public RouteSpans times() {
    return times;
  }

  /** What a pair was delivered, but no less than one ebit in the run. */
  public double delivered(int pair) {
    return Math.max(1.0 / result.steps(), result.pairs().get(pair).throughputPerStep());
  }

  /** The links that would be full before a pair got so many times what its tightest one allows. */
  public List<Integer> tightLinks(int pair, double factor) {
    Map<Integer, Double> most = new HashMap<>();
    hops.get(pair).forEach(hop -> most.merge(hop.route, load(hop), Math::max));
    return hops.get(pair).stream()
        .filter(hop -> load(hop) * factor >= most.getOrDefault(hop.route, 0.0))
        .sorted(Comparator.comparingDouble(this::load).reversed())
        .flatMap(
            hop ->
                hop.links.stream()
                    .filter(link -> part(hop, link) >= NOTABLE_PART / hop.links.size()))
        .distinct()
        .toList();
  }

  /** The link that would be full first. */
  public int tightestLink(int pair) {
    return tightestHops.get(pair).links.stream()
        .max(Comparator.comparingDouble(this::used))
        .orElseThrow();
  }

  /** The route that has that link. */
  public List<Integer> tightestRoute(int pair) {
    return allRoutes.get(tightestHops.get(pair).route);
  }

  /** The share of a link's rate that ended in deliveries, or was their unavoidable cost. */
  public double efficiency(int link) {
    return offered(link) == 0 ? 1 : Math.min(1, needed[link] / offered(link));
  }

  /** A link's rate, less its outages. */
  public double offered(int link) {
    return times.network().ebitsPerStep(links.get(link)) * times.upShare(links.get(link));
  }

  /** The share of its rate that a link reached, which only a lack of qubits can lower. */
  public double madeShare(int link) {
    return links.get(link).qubits() == Link.UNLIMITED_QUBITS || offered(link) == 0
        ? 1
        : Math.min(1, made(link) / offered(link));
  }

  /** For a link of a route, the share of their time for which its qubits rest or await news. */
  public IntToDoubleFunction newsShares(List<Integer> route) {
    double held = heldSteps(route);
    return link -> Math.min(1 - madeShare(link), made(link) * held / links.get(link).qubits());
  }

  /** From the making of an ebit until its pair can know that it was delivered. */
  public double newsSteps(List<Integer> route) {
    double statusSteps = result.information().meanAge();
    return 2 * times.heraldSteps(route) + (statusSteps > 0 ? statusSteps : 0);
  }

  /** The shares of a link's ebits that were wasted; zero if it made none. */
  public LinkUse.Waste wasted(int link) {
    LinkUse use = result.links().get(link);
    return use.generated() == 0 ? new LinkUse.Waste(0, 0, 0, 0) : use.wasted();
  }

  /** The ebits that were swapped or consumed, whatever became of them later. */
  public double used(int link) {
    return made(link) == 0 ? 0 : made(link) * result.links().get(link).usedShare();
  }

  /** Divides a pair's deliveries among its routes by what the least used hop of each carried. */
  private void addPair(int pair) {
    Demand demand = scenario.demands().get(pair);
    List<List<Hop>> routes = demand.routes().stream().map(this::hopsOf).toList();
    double[] weights =
        routes.stream()
            .mapToDouble(route -> route.stream().mapToDouble(this::weight).min().orElseThrow())
            .toArray();
    double whole = Arrays.stream(weights).sum();
    List<Hop> notable = new ArrayList<>();
    for (int index = 0; index < routes.size(); index++) {
      List<Hop> route = routes.get(index);
      double share = weights[index] / whole;
      // Even a balanced tree of swaps must survive this many levels of them.
      int levels = Integer.SIZE - Integer.numberOfLeadingZeros(route.size() - 1);
      double ebits =
          Math.scalb(share * delivered(pair), demand.purifyRounds())
              / StrictMath.pow(Math.max(1e-3, scenario.network().hardware().swapSuccess()), levels);
      Set<Integer> counted = new HashSet<>();
      for (Hop hop : route) {
        for (int link : hop.links) {
          if (counted.add(link)) {
            needed[link] += Math.scalb(ebits * part(hop, link), links.get(link).purifyRounds());
          }
        }
      }
      if (share >= NOTABLE_PART / routes.size()) {
        notable.addAll(route);
      }
    }
    hops.add(notable);
  }

  private List<Hop> hopsOf(List<Integer> route) {
    Map<Integer, Integer> places = new HashMap<>();
    route.forEach(node -> places.put(node, places.size()));
    int number = allRoutes.size();
    allRoutes.add(route);
    heldSteps.add(heldSteps(route));
    List<Hop> along =
        IntStream.range(1, route.size())
            .mapToObj(hop -> new Hop(number, new ArrayList<>()))
            .toList();
    for (int from = 0; from < route.size(); from++) {
      for (int link : times.network().linksAt(route.get(from))) {
        int until = places.getOrDefault(times.network().otherEnd(link, route.get(from)), 0);
        for (int hop = from; hop < until; hop++) {
          along.get(hop).links.add(link);
        }
      }
    }
    return along;
  }

  /** The share of what a hop's links and their qubits could supply that deliveries took. */
  private double load(Hop hop) {
    double taken = 0;
    double supply = 0;
    for (int link : hop.links) {
      taken += needed[link];
      supply += 1 / (1 / offered(link) + heldSteps.get(hop.route) / links.get(link).qubits());
    }
    return supply == 0 ? Double.POSITIVE_INFINITY : taken / supply;
  }

  private double heldSteps(List<Integer> route) {
    return newsSteps(route) + scenario.network().hardware().resetSteps();
  }

  private double part(Hop hop, int link) {
    return weight(link) / weight(hop);
  }

  private double weight(Hop hop) {
    return hop.links.stream().mapToDouble(this::weight).sum();
  }

  /** Where nothing was used, the rates decide. */
  private double weight(int link) {
    return used(link) + 1e-6 * offered(link) + 1e-30;
  }

  private double made(int link) {
    return (double) result.links().get(link).generated() / result.steps();
  }
}
