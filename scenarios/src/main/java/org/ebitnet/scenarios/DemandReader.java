package org.ebitnet.scenarios;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Network;
import org.ebitnet.model.Werner;
import org.ebitnet.scenarios.routing.HopGraph;
import org.ebitnet.scenarios.routing.Pair;
import org.ebitnet.scenarios.routing.PairPicker;
import org.ebitnet.scenarios.routing.Router;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;

/** Reads {@code demands} and {@code background}, and gives each pair its routes. */
final class DemandReader {
  private record Ends(int first, int second) {}

  private final Field root;
  private final NodeNames names;
  private final HopGraph graph;
  private final PairPicker picker;
  private final RoutingReader routing;
  private final ReaderContext context;
  private final TrafficReader traffic;
  private final RequestReader requests;
  private final List<Demand> demands = new ArrayList<>();
  private long routeNodes;
  private long queues;
  private long transitions;

  DemandReader(
      Field root,
      Network network,
      NodeNames names,
      HopGraph graph,
      int steps,
      ReaderContext context) {
    this.root = root;
    this.names = names;
    this.graph = graph;
    picker = new PairPicker(graph);
    traffic = new TrafficReader(names, steps, context);
    requests = new RequestReader(steps, context);
    routing =
        new RoutingReader(root.get("routing"), network, names, graph, steps, context.stepSeconds);
    this.context = context;
  }

  List<Demand> read(long seed) {
    List<Field> listed = root.get("demands").items();
    if (listed.size() > Limits.PAIRS) {
      throw root.get("demands").error(Limits.exceeded(Limits.PAIRS, "pairs"));
    }
    // Named pairs are taken first, so that "farthest" avoids those listed after it too.
    Map<Integer, Ends> named = new HashMap<>();
    for (int index = 0; index < listed.size(); index++) {
      Field pair = listed.get(index).get("pair");
      if (!pair.isScalar() || !Hints.fold(pair.text()).equals("farthest")) {
        named.put(index, namedPair(pair));
      }
    }
    for (int index = 0; index < listed.size(); index++) {
      Field entry = listed.get(index);
      Ends ends = named.get(index);
      add(entry, ends != null ? ends : farthest(entry.get("pair")), entry.get("background").flag());
    }
    addBackground(root.get("background"), seed);
    if (demands.isEmpty()) {
      throw root.get("demands")
          .error("there is no demand. Add one, such as '- {pair: [A, C], rate: 200kHz}'.");
    }
    routing.warn(context);
    traffic.warnOfUnusedRecords();
    return demands;
  }

  private Ends namedPair(Field pair) {
    List<Field> ends = pair.two("[A, C], or the word farthest");
    int first = names.node(ends.get(0));
    int second = names.node(ends.get(1));
    if (first == second) {
      throw pair.error("the node " + names.quote(first) + " is repeated. Name two nodes.");
    }
    if (!graph.connected(first, second)) {
      throw pair.error(
          "no path joins " + names.quote(first, second) + ". Add a link, or choose other nodes.");
    }
    if (!picker.take(Pair.of(first, second))) {
      throw pair.error(
          "the pair "
              + names.quote(first, second)
              + " is repeated. Keep one, with the sum of the rates.");
    }
    return new Ends(first, second);
  }

  private Ends farthest(Field field) {
    Pair pair =
        search(field, picker::farthest)
            .orElseThrow(() -> field.error("every connected pair is taken. Remove this demand."));
    return new Ends(pair.low(), pair.high());
  }

  private void addBackground(Field section, long seed) {
    if (!section.present()) {
      return;
    }
    Field pairs = section.get("pairs");
    int count = (int) pairs.whole(0, Limits.PAIRS - demands.size());
    if (count > picker.unlinkedLeft()) {
      throw pairs.error(
          "the network has only "
              + Hints.count(picker.unlinkedLeft(), "other pair")
              + " that a path joins and no link does. Ask for fewer.");
    }
    if (count == 0 && section.get("rate").present()) {
      traffic.read(section, 0, 1);
    }
    for (Pair pair : picker.randomUnlinked(count, seed)) {
      add(section, new Ends(pair.low(), pair.high()), true);
    }
  }

  private void add(Field entry, Ends ends, boolean background) {
    Field given = entry.get("routes");
    List<List<Integer>> routes = new ArrayList<>();
    if (given.present()) {
      if (given.items().isEmpty() || !given.items().get(0).isList()) {
        throw given.error("expected a list of routes, each a list of nodes: [[A, B, C]].");
      }
      given.items().forEach(route -> routes.add(counted(route, route(route, ends))));
    } else {
      search(entry, () -> routing.route(ends.first(), ends.second(), background))
          .forEach(route -> routes.add(counted(entry, route)));
    }
    Demand demand =
        new Demand(
            ends.first(),
            ends.second(),
            traffic.read(entry, ends.first(), ends.second()),
            routes,
            background,
            QualityKeys.fidelityOr(entry.get("minFidelity"), Werner.LOWEST_FIDELITY),
            QualityKeys.purifyRoundsOr(entry.get("purify"), 0));
    demands.add(requests.addTo(demand, entry));
  }

  private List<Integer> route(Field field, Ends ends) {
    List<Integer> route = new ArrayList<>();
    Set<Integer> visited = new HashSet<>();
    int last = -1;
    for (Field stop : field.items()) {
      int node = names.node(stop);
      if (!visited.add(node)) {
        throw field.error("the node " + names.quote(node) + " is repeated. Cut out the loop.");
      }
      if (last >= 0 && graph.link(last, node) < 0) {
        throw field.error(
            "no link joins "
                + names.quote(last, node)
                + ". Add the link, or leave out routes to have them found.");
      }
      route.add(node);
      last = node;
    }
    if (route.isEmpty()
        || !Pair.of(route.get(0), last).equals(Pair.of(ends.first(), ends.second()))) {
      throw field.error(
          "this route does not run between "
              + names.quote(ends.first(), ends.second())
              + ". Start it at one and end it at the other.");
    }
    return last == ends.second() ? route : Router.reversed(route);
  }

  /** Every two nodes of a route give a queue, and every three a transition. */
  private List<Integer> counted(Field field, List<Integer> route) {
    long nodes = route.size();
    routeNodes += nodes;
    queues += nodes * (nodes - 1) / 2;
    transitions += nodes * (nodes - 1) * (nodes - 2) / 6;
    if (transitions > Limits.TRANSITIONS) {
      throw field.error(
          String.format(
              "with this route of %s the routes give %s. Use fewer or shorter routes.",
              Hints.count(nodes, "node"), Limits.exceeded(Limits.TRANSITIONS, "transitions")));
    }
    if (queues > Limits.QUEUES) {
      throw field.error(
          "the routes give "
              + Limits.exceeded(Limits.QUEUES, "queues")
              + ". Use fewer or shorter routes.");
    }
    if (routeNodes > Limits.ROUTE_NODES) {
      throw field.error("the routes pass " + Limits.exceeded(Limits.ROUTE_NODES, "nodes in all"));
    }
    return route;
  }

  private static <T> T search(Field field, Supplier<T> search) {
    try {
      return search.get();
    } catch (BadInputException e) {
      throw field.error(String.valueOf(e.getMessage()));
    }
  }
}
