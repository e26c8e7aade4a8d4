package org.ebitnet.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.emulator.LinkUse;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.warning.QuantityText;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Scenario;
import org.ebitnet.report.Page.Figure;
import org.ebitnet.report.Page.FigureView;
import org.ebitnet.study.bottleneck.Diagnosis;
import org.jspecify.annotations.Nullable;

/** The network with its pairs and their routes. */
final class TopologyFigure {
  private TopologyFigure() {}

  record DrawnNode(String name, double x, double y) {}

  /**
   * @param used the percentage of its ebits that were swapped or consumed, where that is known
   * @param load the same as a percentage of those that it could make at its full rate
   * @param details lines of text about it
   */
  record DrawnLink(
      int first,
      int second,
      double rateHz,
      @Nullable Double lengthMetres,
      @Nullable Double used,
      @Nullable Double load,
      boolean bottleneck,
      List<String> details) {}

  record DrawnPair(String name, int first, int second, boolean main, List<List<Integer>> routes) {}

  record TopologyData(
      List<DrawnNode> nodes, List<DrawnLink> links, List<DrawnPair> pairs, boolean byLoad) {}

  /** The network with its routes. */
  static Figure of(Scenario scenario, String remark) {
    if (LinkMapFigure.suits(scenario.network())) {
      return new LinkMapFigure(scenario).ofRoutes(remark);
    }
    TopologyData data = data(scenario, List.of(), List.of());
    String caption =
        "The main pairs have a colour each, with the first route solid and the others dashed. "
            + (data.pairs.stream().allMatch(DrawnPair::main)
                ? ""
                : "The routes of the other pairs are green, and darker where they overlap. ");
    return Figure.single(
        "topology", "topology", "Network, pairs and routes", caption + remark, data);
  }

  /** The network with the use of each link in a run, and in a second view with its routes. */
  static Figure ofRun(Scenario scenario, RunResult run, Diagnosis diagnosis) {
    if (run.links().isEmpty()) {
      return of(scenario, "");
    }
    if (LinkMapFigure.suits(scenario.network())) {
      return new LinkMapFigure(scenario).ofRun(run.links(), diagnosis.bottlenecks());
    }
    Figure routes = of(scenario, "");
    String caption =
        "A link is darker and wider the more ebits of its own were swapped or consumed, and dotted if it made none. Load: as a share of its full rate. Use: as a share of those that it made. Routes: "
            + routes.caption();
    TopologyData use = data(scenario, run.links(), diagnosis.bottlenecks());
    List<FigureView> views =
        List.of(
            new FigureView(
                "Load of links", new TopologyData(use.nodes, use.links, use.pairs, true)),
            new FigureView("Use of links", use),
            new FigureView("Routes", routes.views().get(0).data()));
    return new Figure("topology", "topology", "Network", caption, views);
  }

  /** Takes a use for each link, or none at all. */
  static TopologyData data(Scenario scenario, List<LinkUse> uses, List<List<String>> bottlenecks) {
    Network network = scenario.network();
    double[][] places = NodeLayout.of(network);
    List<Demand> demands = scenario.demands();
    return new TopologyData(
        IntStream.range(0, places.length)
            .mapToObj(node -> new DrawnNode(network.name(node), places[node][0], places[node][1]))
            .toList(),
        IntStream.range(0, network.links().size())
            .mapToObj(
                link ->
                    line(
                        network.links().get(link),
                        uses.isEmpty() ? null : uses.get(link),
                        bottlenecks,
                        scenario.steps() * scenario.stepSeconds()))
            .toList(),
        IntStream.range(0, demands.size())
            .mapToObj(index -> pair(network, demands.get(index), index))
            .toList(),
        false);
  }

  static String name(Network network, Demand demand) {
    return network.name(demand.first()) + "–" + network.name(demand.second());
  }

  private static DrawnPair pair(Network network, Demand demand, int index) {
    boolean main = index < 2 && !demand.background();
    return new DrawnPair(
        name(network, demand), demand.first(), demand.second(), main, demand.routes());
  }

  private static DrawnLink line(
      Link link, @Nullable LinkUse use, List<List<String>> bottlenecks, double seconds) {
    List<String> details = new ArrayList<>(List.of("Rate: " + QuantityText.rate(link.rateHz())));
    Double length =
        link.lengthMetres().isPresent() ? Double.valueOf(link.lengthMetres().getAsDouble()) : null;
    if (length != null) {
      details.add("Length: " + Unit.quantity(length, "m"));
    }
    Double used = null;
    Double load = null;
    if (use != null && !Double.isNaN(use.usedShare())) {
      used = Unit.rounded(100 * use.usedShare());
      double usedHz = use.usedShare() * (double) use.generated() / seconds;
      load = Unit.rounded(100 * usedHz / link.rateHz());
      details.add("Carried: " + QuantityText.rate(usedHz));
      details.add("Used: " + Unit.percent(use.usedShare()));
      details.add("Lost: " + Unit.percent(use.lostShare()));
      details.add("Discarded: " + Unit.percent(use.discardedShare() + use.purificationShare()));
    }
    boolean bottleneck = use != null && bottlenecks.contains(use.between());
    return new DrawnLink(
        link.first(), link.second(), link.rateHz(), length, used, load, bottleneck, details);
  }
}
