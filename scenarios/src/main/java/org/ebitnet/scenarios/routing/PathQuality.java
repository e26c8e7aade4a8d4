package org.ebitnet.scenarios.routing;

import java.util.List;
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

  /**
   * By link: what it takes from the logarithm of a path's Werner parameter, with half of what a
   * swap at each of its ends does. A path's two ends do not swap, but are the same for all its
   * rivals. Unless the noise is white, these add up to the path's only while they are small.
   */
  double[] losses() {
    return IntStream.range(0, states.size())
        .mapToDouble(
            index -> {
              Link link = network.links().get(index);
              return loss(states.get(index).parameter())
                  + (loss(1 - swapNoise(link.first())) + loss(1 - swapNoise(link.second()))) / 2;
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
