package org.ebitnet.emulator.channel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Hops;
import org.ebitnet.model.Staleness;

/**
 * What the controller would know of the switches, were it at one node.
 *
 * @param unheard how many switches lie beyond its radius
 * @param meanAgeSteps the mean over the switches of a status's trip to it and its orders' trip back
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record ControllerPlace(int node, int unheard, double meanAgeSteps) {
  /** One for each node, in their order. Trips take as long in one direction as in the other. */
  public static List<ControllerPlace> all(RunContext context, Reach reach) {
    Staleness staleness = context.scenario().staleness();
    int nodes = context.scenario().network().nodes().size();
    int[] switches = context.graph().switches();
    int[] unheard = new int[nodes];
    double[] totalDelay = new double[nodes];
    int[] longestTrip = new int[nodes];
    for (int sender : switches) {
      int[] hops = reach.hopsFrom(sender);
      int[] delays = reach.delaysTo(sender);
      Arrays.setAll(
          unheard,
          node ->
              unheard[node]
                  + (hops[node] > staleness.radius() || hops[node] == Hops.UNREACHABLE ? 1 : 0));
      Arrays.setAll(totalDelay, node -> totalDelay[node] + delays[node]);
      Arrays.setAll(
          longestTrip, node -> Math.max(longestTrip[node], delays[node] - staleness.delay()));
    }
    return IntStream.range(0, nodes)
        .mapToObj(
            node ->
                new ControllerPlace(
                    node, unheard[node], totalDelay[node] / switches.length + longestTrip[node]))
        .toList();
  }
}
