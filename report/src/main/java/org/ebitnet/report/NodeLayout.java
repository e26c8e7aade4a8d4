package org.ebitnet.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.model.Hops;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Node;

/**
 * Where to draw the nodes: at their own positions if most have one, and otherwise so that distances
 * on the page match hops, by stress majorization. The same network always gives the same picture.
 */
final class NodeLayout {
  /** Rounds are cut short on a large network, since each takes the square of its nodes. */
  private static final long WORK_LIMIT = 100_000_000;

  private static final double METRES_IN_A_DEGREE = 111_195;
  private static final int MOST_ROUNDS = 300;
  private static final int MOST_NODES_TO_REFINE = 2_000;

  private final Hops graph;
  private final double[][] places;

  private NodeLayout(Network network) {
    graph = new Hops(network);
    places = new double[network.nodes().size()][2];
  }

  /** The x and y of each node. */
  static double[][] of(Network network) {
    NodeLayout layout = new NodeLayout(network);
    long placed = network.nodes().stream().filter(node -> node.position() != null).count();
    if (2 * placed > network.nodes().size()) {
      layout.complete(network.nodes());
      layout.projectIfOnEarth(network);
    } else {
      layout.spread();
    }
    return layout.places;
  }

  /** A node without a position settles among its neighbours. */
  private void complete(List<Node> nodes) {
    double[] anyPlace = new double[2];
    List<Integer> loose = new ArrayList<>();
    for (int node = 0; node < places.length; node++) {
      Node.Position position = nodes.get(node).position();
      if (position == null) {
        loose.add(node);
      } else {
        anyPlace = new double[] {position.x(), position.y()};
        places[node] = anyPlace;
      }
    }
    for (int node : loose) {
      places[node] = anyPlace.clone();
    }
    for (int round = 0; round < MOST_ROUNDS; round++) {
      for (int node : loose) {
        Arrays.setAll(
            places[node],
            axis ->
                Arrays.stream(graph.neighbours(node))
                    .mapToDouble(other -> places[other][axis])
                    .average()
                    .orElse(places[node][axis]));
      }
    }
  }

  /**
   * Positions are longitudes and latitudes if the links' lengths agree with that. A degree of
   * longitude is then drawn as short as it is in the middle of the map.
   */
  private void projectIfOnEarth(Network network) {
    DoubleSummaryStatistics latitudes =
        Arrays.stream(places).mapToDouble(place -> place[1]).summaryStatistics();
    double shrink =
        StrictMath.cos(StrictMath.toRadians((latitudes.getMin() + latitudes.getMax()) / 2));
    double fibre = 0;
    double direct = 0;
    for (Link link : network.links()) {
      if (link.lengthMetres().isPresent()) {
        double[] from = places[link.first()];
        double[] to = places[link.second()];
        fibre += link.lengthMetres().getAsDouble();
        direct +=
            METRES_IN_A_DEGREE * StrictMath.hypot(shrink * (to[0] - from[0]), to[1] - from[1]);
      }
    }
    boolean whole = Arrays.stream(places).allMatch(place -> place[1] == Math.rint(place[1]));
    if (!whole
        && latitudes.getMin() >= -90
        && latitudes.getMax() <= 90
        && fibre > direct / 2
        && fibre < 3 * direct) {
      for (double[] place : places) {
        place[0] *= shrink;
      }
    }
  }

  private void spread() {
    // Two pairs of far-apart nodes give a first picture that is already untangled.
    int[] west = hopsFrom(farthest(hopsFrom(0)));
    int[] east = hopsFrom(farthest(west));
    int[] north = hopsFrom(farthest(sides(west, east)));
    int[] south = hopsFrom(farthest(north));
    for (int node = 0; node < places.length; node++) {
      // The small offset parts nodes that would start, and so stay, in one place.
      places[node][0] = (west[node] - east[node]) / 2.0 + 0.1 * StrictMath.cos(node);
      places[node][1] = (north[node] - south[node]) / 2.0 + 0.1 * StrictMath.sin(node);
    }
    if (places.length <= MOST_NODES_TO_REFINE) {
      int[][] hops =
          IntStream.range(0, places.length).mapToObj(this::hopsFrom).toArray(int[][]::new);
      long rounds = Math.min(MOST_ROUNDS, WORK_LIMIT / places.length / places.length);
      for (int round = 0; round < rounds; round++) {
        for (int node = 0; node < places.length; node++) {
          relax(node, hops[node]);
        }
      }
    }
  }

  private void relax(int node, int[] hops) {
    double x = 0;
    double y = 0;
    double weights = 0;
    for (int other = 0; other < places.length; other++) {
      if (other != node) {
        double dx = places[node][0] - places[other][0];
        double dy = places[node][1] - places[other][1];
        double stretch = hops[other] / Math.max(1e-9, Math.sqrt(dx * dx + dy * dy));
        double weight = 1.0 / hops[other] / hops[other];
        x += weight * (places[other][0] + stretch * dx);
        y += weight * (places[other][1] + stretch * dy);
        weights += weight;
      }
    }
    places[node] = new double[] {x / weights, y / weights};
  }

  /** A node that cannot be reached counts as two hops beyond the farthest that can. */
  private int[] hopsFrom(int start) {
    int[] hops = graph.from(start);
    int beyond = Arrays.stream(hops).filter(count -> count != Hops.UNREACHABLE).max().orElse(0) + 2;
    return Arrays.stream(hops).map(count -> Math.min(count, beyond)).toArray();
  }

  private static int[] sides(int[] west, int[] east) {
    return IntStream.range(0, west.length).map(node -> Math.min(west[node], east[node])).toArray();
  }

  private static int farthest(int[] hops) {
    return IntStream.range(0, hops.length).reduce((a, b) -> hops[b] > hops[a] ? b : a).orElse(0);
  }
}
