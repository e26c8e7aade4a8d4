package org.ebitnet.emulator.channel;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;

/**
 * What the controller would know of the switches, were it at one node.
 *
 * @param unheard how many switches lie beyond its radius
 * @param meanAgeSteps the mean age of its news of a link or a pair, as a run reports it if no
 *     status is lost or held back
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record ControllerPlace(int node, int unheard, double meanAgeSteps) {
  public static ControllerPlace at(int node, RunContext context, Reach reach) {
    int[] switches = context.graph().switches();
    int[] delays = reach.delaysTo(node, switches);
    IntUnaryOperator delayFrom = sender -> delays[Arrays.binarySearch(switches, sender)];
    int longestTrip =
        Arrays.stream(delays).max().orElseThrow() - context.scenario().staleness().delay();
    Items items = new Items(context);
    double meanDelay =
        IntStream.range(0, items.count())
            .mapToObj(items::ends)
            .mapToInt(
                ends ->
                    Math.min(
                        delayFrom.applyAsInt(ends.first()), delayFrom.applyAsInt(ends.second())))
            .average()
            .orElseThrow();
    return new ControllerPlace(node, reach.unheardBy(node).cardinality(), meanDelay + longestTrip);
  }
}
