package org.ebitnet.report;

import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Scenario;
import org.ebitnet.report.Page.Figure;

/** The network with its pairs and their routes. */
final class TopologyFigure {
  private TopologyFigure() {}

  record DrawnNode(String name, double x, double y) {}

  record DrawnLink(int first, int second, String detail) {}

  record DrawnPair(String name, int first, int second, boolean main, List<List<Integer>> routes) {}

  record TopologyData(List<DrawnNode> nodes, List<DrawnLink> links, List<DrawnPair> pairs) {}

  static Figure of(Scenario scenario, String remark) {
    Network network = scenario.network();
    double[][] places = NodeLayout.of(network);
    List<Demand> demands = scenario.demands();
    TopologyData data =
        new TopologyData(
            IntStream.range(0, places.length)
                .mapToObj(
                    node -> new DrawnNode(network.name(node), places[node][0], places[node][1]))
                .toList(),
            network.links().stream().map(TopologyFigure::line).toList(),
            IntStream.range(0, demands.size())
                .mapToObj(index -> pair(network, demands.get(index), index))
                .toList());
    String caption =
        "The main pairs have a colour each, with the first route solid and the others dashed. "
            + (data.pairs.stream().allMatch(DrawnPair::main)
                ? ""
                : "The routes of the other pairs are green, and darker where they overlap. ");
    return Figure.single(
        "topology", "topology", "Network, pairs and routes", caption + remark, data);
  }

  static String name(Network network, Demand demand) {
    return network.name(demand.first()) + "–" + network.name(demand.second());
  }

  private static DrawnPair pair(Network network, Demand demand, int index) {
    boolean main = index < 2 && !demand.background();
    return new DrawnPair(
        name(network, demand), demand.first(), demand.second(), main, demand.routes());
  }

  private static DrawnLink line(Link link) {
    String length =
        link.lengthMetres().isPresent()
            ? ", " + Unit.quantity(link.lengthMetres().getAsDouble(), "m")
            : "";
    return new DrawnLink(link.first(), link.second(), Unit.quantity(link.rateHz(), "Hz") + length);
  }
}
