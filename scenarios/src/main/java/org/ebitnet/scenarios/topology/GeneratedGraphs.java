package org.ebitnet.scenarios.topology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ebitnet.model.Node.Position;
import org.ebitnet.scenarios.routing.Seeds;
import org.ebitnet.scenarios.topology.Topology.Fibre;
import org.ebitnet.scenarios.topology.Topology.Site;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.generate.EmptyGraphGenerator;
import org.jgrapht.generate.GnpRandomGraphGenerator;
import org.jgrapht.generate.GraphGenerator;
import org.jgrapht.generate.LinearGraphGenerator;
import org.jgrapht.generate.RingGraphGenerator;
import org.jgrapht.generate.StarGraphGenerator;
import org.jgrapht.generate.WattsStrogatzGraphGenerator;
import org.jgrapht.graph.AsSubgraph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.util.SupplierUtil;

/** Builds, names and places the generated graphs. */
final class GeneratedGraphs {
  private static final int MOST_DRAWS = 100;

  /**
   * The most nodes that all the random draws of one graph may make together, so that a large graph
   * is drawn fewer times.
   */
  private static final int DRAWN_NODES = 20_000;

  /** Up to so many nodes, an Erdős–Rényi graph takes a random draw for every two of them. */
  private static final int MOST_NODES_DRAWN_IN_PAIRS = 10_000;

  private GeneratedGraphs() {}

  static Topology chain(int nodes) {
    return named(
        build(new LinearGraphGenerator<>(nodes)),
        node -> new Site("n" + node, new Position(node, 0)),
        List.of());
  }

  static Topology ring(int nodes) {
    return named(build(new RingGraphGenerator<>(nodes)), node -> onCircle(node, nodes), List.of());
  }

  static Topology star(int leaves) {
    return named(
        build(new StarGraphGenerator<>(leaves + 1)),
        node -> node == 0 ? new Site("hub", new Position(0, 0)) : onCircle(node - 1, leaves),
        List.of());
  }

  static Topology dumbbell(int leaves, int bridge) {
    Graph<Integer, DefaultEdge> graph = build(new LinearGraphGenerator<>(bridge + 1));
    for (int leaf = 0; leaf < 2 * leaves; leaf++) {
      graph.addEdge(leaf < leaves ? 0 : bridge, graph.addVertex());
    }
    return named(
        graph,
        node -> {
          if (node <= bridge) {
            return new Site("m" + node, new Position(node, 0));
          }
          int leaf = (node - bridge - 1) % leaves;
          double y = (leaves - 1) / 2.0 - leaf;
          return node <= bridge + leaves
              ? new Site("a" + leaf, new Position(-1, y))
              : new Site("b" + leaf, new Position(bridge + 1, y));
        },
        List.of());
  }

  static Topology grid(Generator.Grid grid) {
    int columns = grid.columns();
    int nodes = grid.rows() * columns;
    return connected(
        nodes,
        grid.seed(),
        random -> {
          Graph<Integer, DefaultEdge> graph = fullGrid(nodes, columns);
          for (int node = 0; node < nodes; node++) {
            if (random.nextDouble() < grid.removalProbability()) {
              graph.removeVertex(node);
            }
          }
          return graph;
        },
        node -> {
          int row = node / columns;
          int column = node % columns;
          return new Site("r" + row + "c" + column, new Position(column, -row));
        });
  }

  /** JGraphT's generator of grids takes the square of their nodes. */
  private static Graph<Integer, DefaultEdge> fullGrid(int nodes, int columns) {
    Graph<Integer, DefaultEdge> graph = build(new EmptyGraphGenerator<>(nodes));
    for (int node = 0; node < nodes; node++) {
      if (node % columns > 0) {
        graph.addEdge(node - 1, node);
      }
      if (node >= columns) {
        graph.addEdge(node - columns, node);
      }
    }
    return graph;
  }

  static Topology erdosRenyi(Generator.ErdosRenyi spec) {
    return connected(
        spec.nodes(),
        spec.seed(),
        random ->
            spec.nodes() > MOST_NODES_DRAWN_IN_PAIRS
                ? byGaps(spec, random)
                : build(
                    new GnpRandomGraphGenerator<>(spec.nodes(), spec.probability(), random, false)),
        node -> new Site("n" + node, null));
  }

  /** Draws how many pairs of nodes lie between one link and the next, which is geometric. */
  private static Graph<Integer, DefaultEdge> byGaps(Generator.ErdosRenyi spec, Random random) {
    Graph<Integer, DefaultEdge> graph = build(new EmptyGraphGenerator<>(spec.nodes()));
    double low = -1;
    for (int high = 1; spec.probability() > 0; ) {
      low +=
          1
              + Math.floor(
                  StrictMath.log1p(-random.nextDouble()) / StrictMath.log1p(-spec.probability()));
      while (high < spec.nodes() && low >= high) {
        low -= high++;
      }
      if (high == spec.nodes()) {
        break;
      }
      graph.addEdge((int) low, high);
    }
    return graph;
  }

  static Topology wattsStrogatz(Generator.WattsStrogatz spec) {
    return connected(
        spec.nodes(),
        spec.seed(),
        random ->
            build(
                new WattsStrogatzGraphGenerator<>(
                    spec.nodes(), spec.neighbours(), spec.probability(), false, random)),
        node -> onCircle(node, spec.nodes()));
  }

  /** The first connected draw, or else the largest component of any draw. */
  private static Topology connected(
      int nodes,
      long seed,
      Function<Random, Graph<Integer, DefaultEdge>> draw,
      IntFunction<Site> site) {
    Random random = Seeds.random(Seeds.Purpose.TOPOLOGY, seed);
    int draws = Math.max(1, Math.min(MOST_DRAWS, DRAWN_NODES / nodes));
    Graph<Integer, DefaultEdge> largest = new SimpleGraph<>(DefaultEdge.class);
    for (int attempt = 0; attempt < draws; attempt++) {
      Graph<Integer, DefaultEdge> graph = draw.apply(random);
      List<Set<Integer>> components = new ConnectivityInspector<>(graph).connectedSets();
      if (components.size() == 1 && !graph.edgeSet().isEmpty()) {
        return named(graph, site, List.of());
      }
      for (Set<Integer> component : components) {
        if (component.size() > largest.vertexSet().size()) {
          largest = new AsSubgraph<>(graph, component);
        }
      }
    }
    String note =
        String.format(
            "%s. Kept the largest component, of %s nodes.",
            draws == 1
                ? "The graph that was drawn was not connected"
                : "None of " + draws + " draws of the graph was connected",
            largest.vertexSet().size());
    return named(largest, site, List.of(note));
  }

  private static Graph<Integer, DefaultEdge> build(
      GraphGenerator<Integer, DefaultEdge, Integer> generator) {
    Graph<Integer, DefaultEdge> graph =
        new SimpleGraph<>(SupplierUtil.createIntegerSupplier(), DefaultEdge::new, false);
    generator.generateGraph(graph);
    return graph;
  }

  /** Sorts nodes and links, so that the library's order of iteration cannot reach a result. */
  private static Topology named(
      Graph<Integer, DefaultEdge> graph, IntFunction<Site> site, List<String> notes) {
    int[] kept = graph.vertexSet().stream().mapToInt(node -> node).sorted().toArray();
    List<Fibre> links = new ArrayList<>();
    for (DefaultEdge edge : graph.edgeSet()) {
      int a = Arrays.binarySearch(kept, graph.getEdgeSource(edge));
      int b = Arrays.binarySearch(kept, graph.getEdgeTarget(edge));
      links.add(new Fibre(Math.min(a, b), Math.max(a, b), OptionalDouble.empty()));
    }
    links.sort(Comparator.comparingInt(Fibre::first).thenComparingInt(Fibre::second));
    return new Topology(Arrays.stream(kept).mapToObj(site).toList(), links, notes);
  }

  /** Clockwise from the top, rounded so that the written scenario stays readable. */
  private static Site onCircle(int node, int nodes) {
    double angle = 2 * Math.PI * node / nodes;
    double x = Math.round(StrictMath.sin(angle) * 1e6) / 1e6;
    double y = Math.round(StrictMath.cos(angle) * 1e6) / 1e6;
    return new Site("n" + node, new Position(x, y));
  }
}
