package org.ebitnet.emulator.warning;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Link;
import org.ebitnet.model.Node;
import org.ebitnet.model.Scenario;

/**
 * The links and nodes that lie on a scenario's routes. It is far cheaper to make than a model.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class RoutedNetwork {
  private final Scenario scenario;
  private final Map<List<Integer>, Link> linksByEnds = new HashMap<>();
  private final List<Link> links;

  public RoutedNetwork(Scenario scenario) {
    this.scenario = scenario;
    for (Link link : scenario.network().links()) {
      linksByEnds.put(ends(link.first(), link.second()), link);
    }
    links = routes().flatMap(this::linksOf).distinct().toList();
  }

  public Scenario scenario() {
    return scenario;
  }

  /** The routes of every pair. */
  public Stream<List<Integer>> routes() {
    return scenario.demands().stream().flatMap(demand -> demand.routes().stream());
  }

  /** Each link that some route crosses, once. */
  public List<Link> links() {
    return links;
  }

  /** Each node that some route visits, once. */
  public Stream<Node> nodes() {
    return routes().flatMap(List::stream).distinct().map(scenario.network().nodes()::get);
  }

  public Stream<Link> linksOf(List<Integer> route) {
    return IntStream.range(1, route.size())
        .mapToObj(hop -> ends(route.get(hop - 1), route.get(hop)))
        .map(ends -> Objects.requireNonNull(linksByEnds.get(ends)));
  }

  /** α: the mean number of ebits that a link makes in a step. */
  public double ebitsPerStep(Link link) {
    return link.rateHz() * scenario.stepSeconds();
  }

  /** The mean life of a link's ebit, which is the shorter of its two ends' lifetimes. */
  public double lifetimeSeconds(Link link) {
    List<Node> nodes = scenario.network().nodes();
    return Math.min(
        nodes.get(link.first()).lifetimeSeconds(), nodes.get(link.second()).lifetimeSeconds());
  }

  public String name(Link link) {
    return name(List.of(link.first(), link.second()));
  }

  public String name(Demand demand) {
    return name(List.of(demand.first(), demand.second()));
  }

  String name(List<Integer> path) {
    return String.join("–", path.stream().map(scenario.network()::name).toList());
  }

  private static List<Integer> ends(int a, int b) {
    return List.of(Math.min(a, b), Math.max(a, b));
  }
}
