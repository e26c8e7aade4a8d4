package org.ebitnet.scenarios.routing;

import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Werner;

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

  /** By link: the Werner parameter of an ebit as it joins its queue. */
  private final double[] parameters;

  public PathQuality(Network network, double stepSeconds) {
    this.network = network;
    parameters =
        network.links().stream().mapToDouble(link -> parameter(link, stepSeconds)).toArray();
  }

  /**
   * By link: what it takes from the logarithm of a path's Werner parameter, with half of what a
   * swap at each of its ends does. A path's two ends do not swap, but are the same for all its
   * rivals.
   */
  double[] losses() {
    return IntStream.range(0, parameters.length)
        .mapToDouble(
            index -> {
              Link link = network.links().get(index);
              return loss(parameters[index])
                  + (loss(1 - swapNoise(link.first())) + loss(1 - swapNoise(link.second()))) / 2;
            })
        .toArray();
  }

  double parameter(HopGraph graph, List<Integer> path) {
    double parameter =
        graph.linksAlong(path).mapToDouble(link -> parameters[link]).reduce(1, (a, b) -> a * b);
    for (int node : path.subList(1, path.size() - 1)) {
      parameter *= 1 - swapNoise(node);
    }
    return parameter;
  }

  private double parameter(Link link, double stepSeconds) {
    double decayHz =
        1 / network.nodes().get(link.first()).coherenceSeconds()
            + 1 / network.nodes().get(link.second()).coherenceSeconds();
    double left = StrictMath.exp(-decayHz * link.heraldingSteps() * stepSeconds);
    double parameter = Werner.parameter(link.fidelity()) * left;
    for (int round = 0; round < link.purifyRounds(); round++) {
      parameter = Werner.purified(parameter, parameter) * left;
    }
    return parameter;
  }

  private double swapNoise(int node) {
    return network.nodes().get(node).swapNoise();
  }

  private static double loss(double parameter) {
    return Math.abs(StrictMath.log(Math.max(LEAST_PARAMETER, parameter)));
  }
}
