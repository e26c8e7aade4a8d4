package org.ebitnet.emulator.warning;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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
  private final List<Link> allLinks;

  /** For each node, the indices of its links in rising order. */
  private final List<List<Integer>> linksAt = new ArrayList<>();

  private final List<Link> links;

  public RoutedNetwork(Scenario scenario) {
    this.scenario = scenario;
    allLinks = scenario.network().links();
    scenario.network().nodes().forEach(node -> linksAt.add(new ArrayList<>()));
    for (int link = 0; link < allLinks.size(); link++) {
      linksAt.get(allLinks.get(link).first()).add(link);
      linksAt.get(allLinks.get(link).second()).add(link);
    }
    links = routes().flatMapToInt(this::linkIndicesOf).distinct().mapToObj(allLinks::get).toList();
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
    return linkIndicesOf(route).mapToObj(allLinks::get);
  }

  /** The places of a route's links in the network's list. */
  public IntStream linkIndicesOf(List<Integer> route) {
    return IntStream.range(1, route.size())
        .map(hop -> linkBetween(route.get(hop - 1), route.get(hop)));
  }

  /** The indices of all of a node's links, on a route or not. */
  public List<Integer> linksAt(int node) {
    return Collections.unmodifiableList(linksAt.get(node));
  }

  public int otherEnd(int link, int node) {
    return allLinks.get(link).first() + allLinks.get(link).second() - node;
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

  /** Searches at the end with fewer links, since the other may be a hub. */
  private int linkBetween(int a, int b) {
    int from = linksAt.get(a).size() <= linksAt.get(b).size() ? a : b;
    for (int link : linksAt.get(from)) {
      if (otherEnd(link, from) == a + b - from) {
        return link;
      }
    }
    throw new IllegalArgumentException("no link joins " + name(List.of(a, b)));
  }
}
