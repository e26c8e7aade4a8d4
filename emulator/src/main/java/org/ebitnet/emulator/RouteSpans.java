package org.ebitnet.emulator;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.emulator.warning.RoutedNetwork;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Node;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Werner;
import org.ebitnet.model.Window;
import org.ebitnet.model.random.LinkFactor;
import org.ebitnet.model.random.Streams;
import org.jspecify.annotations.Nullable;

/**
 * How long things take on the routes of a scenario, in steps, as far as its settings tell.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class RouteSpans {
  private final Scenario scenario;
  private final Hardware hardware;
  private final RoutedNetwork network;
  private @Nullable Streams streams;

  public RouteSpans(Scenario scenario) {
    this.scenario = scenario;
    hardware = scenario.network().hardware();
    network = new RoutedNetwork(scenario);
  }

  public RoutedNetwork network() {
    return network;
  }

  /** What a herald needs to get from one end to the other. */
  public double heraldSteps(List<Integer> route) {
    return network.linksOf(route).mapToDouble(Link::heraldingSteps).sum();
  }

  /** The mean life of an ebit at the route's worst node. */
  public double lifetimeSteps(List<Integer> route) {
    return nodes(route).mapToDouble(Node::lifetimeSeconds).min().orElseThrow()
        / scenario.stepSeconds();
  }

  public double cutoffSteps() {
    return hardware.cutoffSteps() == Hardware.NO_CUTOFF
        ? Double.POSITIVE_INFINITY
        : hardware.cutoffSteps();
  }

  /**
   * The age at which a route's ebit falls below the pair's {@code minFidelity}, if half of its
   * links have had their ebits stored for that long.
   */
  public double fidelitySteps(Demand demand, List<Integer> route) {
    if (demand.minFidelity() <= Werner.LOWEST_FIDELITY) {
      return Double.POSITIVE_INFINITY;
    }
    double spare =
        log(
                Math.max(
                    0,
                    network
                        .linksOf(route)
                        .map(Link::correlations)
                        .reduce(Correlations.PERFECT, Correlations::times)
                        .parameter()))
            + nodes(route.subList(1, route.size() - 1))
                .mapToDouble(node -> log(1 - node.swapNoise()))
                .sum()
            - log(Werner.parameter(demand.minFidelity()));
    double decayHz =
        Math.max(2, route.size() - 1)
            * nodes(route).mapToDouble(node -> 1 / node.fadingSeconds()).average().orElseThrow();
    return decayHz == 0
        ? Double.POSITIVE_INFINITY
        : Math.max(0, spare) / decayHz / scenario.stepSeconds();
  }

  /** The shorter of the cut-off and the time that {@code minFidelity} leaves each link's ebit. */
  double usableSteps(Demand demand, List<Integer> route) {
    return Math.min(cutoffSteps(), fidelitySteps(demand, route));
  }

  /**
   * A low guess at the ebits that a sound policy would deliver over a route in a step. It asks that
   * every link have an ebit within the time for which memories keep one.
   *
   * @param usableSteps for how long an ebit that is not lost may wait
   */
  double modestDeliveries(Demand demand, List<Integer> route, double usableSteps) {
    int hops = route.size() - 1;
    double news = 2 * heraldSteps(route);
    double keptSteps = 1 + Math.min(lifetimeSteps(route), usableSteps);
    double[] supplies =
        network.linksOf(route).mapToDouble(link -> supply(link, news)).sorted().toArray();
    double deliveries = supplies[0] / hops / StrictMath.pow(4, demand.purifyRounds());
    for (int other = 1; other < hops; other++) {
      deliveries *= hardware.swapSuccess() * -StrictMath.expm1(-supplies[other] * keptSteps);
    }
    return deliveries * StrictMath.exp(-news / lifetimeSteps(route));
  }

  /**
   * The steps of a span in which no outage stops the route's links or the news of them. One in
   * which links are dimmed counts in part.
   */
  double workingSteps(List<Integer> route, int from, int until) {
    List<Window> silences =
        scenario.staleness().outages().stream()
            .filter(
                outage ->
                    outage.node() == Staleness.Outage.CONTROLLER || route.contains(outage.node()))
            .map(Staleness.Outage::window)
            .toList();
    List<Link> links =
        Stream.concat(
                network.linksOf(route),
                Stream.of(Link.of(route.get(0), route.get(1), 0).withOutages(silences)))
            .toList();
    return sumOfFactors(links, from, until);
  }

  /** The mean factor that a link had in the run, by its outages, profile and failures. */
  public double upShare(Link link) {
    return link.changes() || !link.outages().isEmpty()
        ? new LinkFactor(link, streams()).mean(0, scenario.steps())
        : 1;
  }

  /**
   * Adds up, over the steps of a span, the product of some links' factors, each of which counts as
   * no more than 1.
   */
  private double sumOfFactors(List<Link> links, int from, int until) {
    List<LinkFactor> factors =
        links.stream()
            .filter(link -> link.changes() || !link.outages().isEmpty())
            .map(link -> new LinkFactor(link, streams()))
            .toList();
    double sum = 0;
    for (int step = from; step < until; ) {
      double product = 1;
      int next = until;
      for (LinkFactor factor : factors) {
        product *= Math.min(1, factor.in(step));
        next = Math.min(next, factor.nextChangeAfter(step));
      }
      sum += product * (next - step);
      step = next;
    }
    return sum;
  }

  private Streams streams() {
    if (streams == null) {
      streams = new Streams(scenario.seed(), scenario.network());
    }
    return streams;
  }

  /** The share of the run in which a controller would not be in an outage. */
  public double controllerUpShare() {
    List<Window> outages =
        scenario.staleness().outages().stream()
            .filter(outage -> outage.node() == Staleness.Outage.CONTROLLER)
            .map(Staleness.Outage::window)
            .toList();
    return (double) stepsOutside(outages, 0, scenario.steps()) / scenario.steps();
  }

  private static int stepsOutside(List<Window> outages, int from, int until) {
    int down = 0;
    int counted = from;
    for (Window outage : outages.stream().sorted(Comparator.comparingInt(Window::from)).toList()) {
      int end = Math.min(outage.until(), until);
      down += Math.max(0, end - Math.max(counted, outage.from()));
      counted = Math.max(counted, end);
    }
    return until - from - down;
  }

  /** The ebits that a link puts in its queue in a step, if each holds its qubits for so long. */
  private double supply(Link link, double heldSteps) {
    double stepsForOne =
        1 / network.ebitsPerStep(link) + (heldSteps + hardware.resetSteps()) / link.qubits();
    return 1 / stepsForOne / StrictMath.pow(4, link.purifyRounds());
  }

  private Stream<Node> nodes(List<Integer> route) {
    return route.stream().map(scenario.network().nodes()::get);
  }

  private static double log(double value) {
    return StrictMath.log(value);
  }
}
