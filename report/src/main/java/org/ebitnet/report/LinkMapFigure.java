package org.ebitnet.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.emulator.LinkUse;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Scenario;
import org.ebitnet.report.Page.Figure;
import org.ebitnet.report.Page.FigureView;
import org.jspecify.annotations.Nullable;

/** A network that is too large for its nodes and pairs to be told apart: its links, by colour. */
final class LinkMapFigure {
  private static final int MOST_NODES_IN_DETAIL = 1_000;
  private static final int MOST_LINKS_IN_DETAIL = 5_000;

  /**
   * @param places the x and y of each node in turn
   * @param ends the two nodes of each link in turn
   * @param values by link; null where there is none
   * @param top the value of the darkest colour
   * @param bottlenecks links
   */
  record LinkMapData(
      List<String> names,
      List<Double> places,
      List<Integer> ends,
      String title,
      List<@Nullable Double> values,
      double top,
      List<Integer> bottlenecks) {}

  private final Scenario scenario;
  private final List<Link> links;
  private final List<String> names;
  private final List<Double> places;
  private final List<Integer> ends;

  LinkMapFigure(Scenario scenario) {
    this.scenario = scenario;
    Network network = scenario.network();
    links = network.links();
    names = IntStream.range(0, network.nodes().size()).mapToObj(network::name).toList();
    places =
        Arrays.stream(NodeLayout.of(network))
            .flatMapToDouble(Arrays::stream)
            .mapToObj(Unit::rounded)
            .toList();
    ends = links.stream().flatMap(link -> Stream.of(link.first(), link.second())).toList();
  }

  static boolean suits(Network network) {
    return network.nodes().size() > MOST_NODES_IN_DETAIL
        || network.links().size() > MOST_LINKS_IN_DETAIL;
  }

  Figure ofRoutes(String remark) {
    String caption = "A link is darker the more routes cross it, and grey if none does. " + remark;
    return Figure.single("topology", "linkmap", "Network and routes", caption, routes());
  }

  Figure ofRun(List<LinkUse> uses, List<List<String>> bottlenecks) {
    List<@Nullable Double> used = new ArrayList<>();
    for (LinkUse use : uses) {
      used.add(
          Double.isNaN(use.usedShare())
              ? null
              : Double.valueOf(Unit.rounded(100 * use.usedShare())));
    }
    Set<List<String>> named = new HashSet<>(bottlenecks);
    List<Integer> marked =
        IntStream.range(0, uses.size())
            .filter(link -> named.contains(uses.get(link).between()))
            .boxed()
            .toList();
    LinkMapData use = new LinkMapData(names, places, ends, "Ebits used (%)", used, 100, marked);
    String caption =
        "Use of links: a link is darker the more of its ebits were swapped or consumed, and grey if it made none. Routes: a link is darker the more routes cross it.";
    return new Figure(
        "topology",
        "linkmap",
        "Network",
        caption,
        List.of(new FigureView("Use of links", use), new FigureView("Routes", routes())));
  }

  private LinkMapData routes() {
    Map<Set<Integer>, Double> crossings = new HashMap<>();
    for (Demand demand : scenario.demands()) {
      for (List<Integer> route : demand.routes()) {
        for (int hop = 1; hop < route.size(); hop++) {
          crossings.merge(Set.of(route.get(hop - 1), route.get(hop)), 1.0, Double::sum);
        }
      }
    }
    List<@Nullable Double> values = new ArrayList<>();
    links.forEach(link -> values.add(crossings.get(Set.of(link.first(), link.second()))));
    // The colour bar has five steps, which should be whole.
    double top = 5 * Math.ceil(Collections.max(crossings.values()) / 5);
    return new LinkMapData(names, places, ends, "Routes", values, top, List.of());
  }
}
