package org.ebitnet.testkit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Node;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Traffic;

/** Small scenarios made in code, with the paper's rates: α = 1, τ = 10 steps, and β = 0.3. */
public final class TestNetworks {
  private TestNetworks() {}

  /**
   * Routes such as {@code "ABCD"}, a letter for each node. Routes with the same ends share a pair.
   */
  public static Scenario ofRoutes(String... routes) {
    List<Integer> letters = String.join("", routes).chars().distinct().sorted().boxed().toList();
    List<Node> nodes =
        letters.stream()
            .map(c -> new Node(Character.toString(c), 10e-6, Hardware.UNLIMITED, null))
            .toList();
    Set<Link> links = new LinkedHashSet<>();
    Map<List<Integer>, Set<List<Integer>>> routesByPair = new LinkedHashMap<>();
    for (String text : routes) {
      List<Integer> route = new ArrayList<>(text.chars().mapToObj(letters::indexOf).toList());
      if (route.get(0) > route.get(route.size() - 1)) {
        Collections.reverse(route);
      }
      for (int hop = 1; hop < route.size(); hop++) {
        int from = route.get(hop - 1);
        int to = route.get(hop);
        links.add(Link.of(Math.min(from, to), Math.max(from, to), 1e6));
      }
      routesByPair
          .computeIfAbsent(
              List.of(route.get(0), route.get(route.size() - 1)), ends -> new LinkedHashSet<>())
          .add(route);
    }
    List<Demand> demands = new ArrayList<>();
    routesByPair.forEach(
        (ends, paths) ->
            demands.add(
                new Demand(
                    ends.get(0),
                    ends.get(1),
                    new Traffic.Poisson(3e5, 1),
                    List.copyOf(paths),
                    false)));
    Network network = new Network(nodes, List.copyOf(links), Hardware.IDEAL);
    return new Scenario(
        1e-6, 200, 20, 1, "maxweight-li", network, demands, Staleness.NONE, OptionalInt.empty());
  }

  /** One to five random routes over three to eight nodes. Many of these networks are cyclic. */
  public static Scenario random(long seed) {
    Random random = new Random(seed);
    List<String> names =
        new ArrayList<>(
            IntStream.range(0, 3 + random.nextInt(6))
                .mapToObj(i -> Character.toString('A' + i))
                .toList());
    String[] routes = new String[1 + random.nextInt(5)];
    Arrays.setAll(
        routes,
        unused -> {
          Collections.shuffle(names, random);
          return String.join(
              "", names.subList(0, 2 + random.nextInt(Math.min(5, names.size() - 1))));
        });
    return ofRoutes(routes).withSeed(seed);
  }
}
