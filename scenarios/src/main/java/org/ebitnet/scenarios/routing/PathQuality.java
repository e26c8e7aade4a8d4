package org.ebitnet.scenarios.routing;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Node;

/**
 * How good the ebits of a path are, if none waits for anything but its own herald.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class PathQuality {
  /** Keeps the loss of a useless link or swap finite. */
  private static final double LEAST_PARAMETER = 1e-12;

  private final Network network;

  /** By link: the state of an ebit as it joins its queue. */
  private final List<Correlations> states;

  public PathQuality(Network network, double stepSeconds) {
    this.network = network;
    states = network.links().stream().map(link -> state(link, stepSeconds)).toList();
  }

  boolean isWhite() {
    return states.stream().allMatch(Correlations::isWerner);
  }

  /**
   * Searches by the loss of the Werner parameter, and unless the noise is white by that of each
   * correlation and each two.
   */
  List<ShortestPaths> leastLosses(HopGraph graph) {
    List<ToDoubleFunction<Correlations>> measures =
        List.of(
            Correlations::parameter,
            Correlations::x,
            Correlations::y,
            Correlations::z,
            state -> state.x() * state.y(),
            state -> state.x() * state.z(),
            state -> state.y() * state.z());
    return measures.stream()
        .limit(isWhite() ? 1 : measures.size())
        .map(measure -> new ShortestPaths(graph, losses(measure)))
        .toList();
  }

  /**
   * By link: what it takes from the logarithm of a measure, with half of what a swap at each of its
   * ends does. A path's two ends do not swap, but are the same for all its rivals.
   */
  private double[] losses(ToDoubleFunction<Correlations> measure) {
    return IntStream.range(0, states.size())
        .mapToDouble(
            index -> {
              Link link = network.links().get(index);
              double swaps =
                  Math.sqrt((1 - swapNoise(link.first())) * (1 - swapNoise(link.second())));
              return loss(measure.applyAsDouble(states.get(index).times(swaps)));
            })
        .toArray();
  }

  Correlations state(HopGraph graph, List<Integer> path) {
    Correlations state =
        graph
            .linksAlong(path)
            .mapToObj(states::get)
            .reduce(Correlations.PERFECT, Correlations::times);
    for (int node : path.subList(1, path.size() - 1)) {
      state = state.times(1 - swapNoise(node));
    }
    return state;
  }

  private Correlations state(Link link, double stepSeconds) {
    Node first = network.nodes().get(link.first());
    Node second = network.nodes().get(link.second());
    double decayHz = 1 / first.coherenceSeconds() + 1 / second.coherenceSeconds();
    double dephasingHz = 1 / first.dephasingSeconds() + 1 / second.dephasingSeconds();
    Correlations left =
        Correlations.ofStorageFor(
            decayHz * link.heraldingSteps() * stepSeconds,
            dephasingHz * link.heraldingSteps() * stepSeconds);
    return network
        .hardware()
        .purification()
        .afterRounds(link.correlations().times(left), link.purifyRounds(), left);
  }

  private double swapNoise(int node) {
    return network.nodes().get(node).swapNoise();
  }

  private static double loss(double parameter) {
    return Math.abs(StrictMath.log(Math.max(LEAST_PARAMETER, parameter)));
  }
}
