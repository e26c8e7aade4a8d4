package org.ebitnet.policy.baseline;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ebitnet.policy.path.NodePath;
import org.ebitnet.policy.path.PathOption;
import org.ebitnet.policy.path.SwapGroup;

/** Rough estimates, in steps, of how long a route takes when it has its links to itself. */
final class RouteTimes {
  private RouteTimes() {}

  /** From empty memories until every switch could have swapped once, and both ends have heard. */
  static double stepsToAttempt(PathOption option) {
    return fromEmpty(option, option.order, 1);
  }

  /** The same until all the swaps have succeeded. */
  static double stepsToBuild(PathOption option) {
    return fromEmpty(option, option.order, swapSuccess(option));
  }

  /**
   * Between deliveries, in the long run. With many qubits that is the time of the busiest link.
   * With few, the links also stand idle while their ebits wait for each other.
   */
  static double stepsPerDelivery(PathOption option) {
    NodePath path = option.path;
    int qubits =
        IntStream.range(0, path.hops).map(hop -> path.link(hop).qubits()).min().orElseThrow();
    return between(option, option.order, qubits) / option.timelyShare;
  }

  private static double fromEmpty(PathOption option, SwapGroup group, double swapSuccess) {
    if (group.parts().isEmpty()) {
      return option.supplies.get(group.from()).intervalSteps()
          + option.path.delay(group.from(), group.to());
    }
    double wait =
        longestOf(group.parts().stream().mapToDouble(part -> fromEmpty(option, part, swapSuccess)));
    double news = newsSteps(option.path, group);
    return (wait + news) / survival(group, swapSuccess, news / (wait + news));
  }

  private static double between(PathOption option, SwapGroup group, int qubits) {
    if (group.parts().isEmpty()) {
      return option.supplies.get(group.from()).busySteps();
    }
    double[] parts =
        group.parts().stream().mapToDouble(part -> between(option, part, qubits)).toArray();
    double slowest = Arrays.stream(parts).max().orElseThrow();
    double longest = longestOf(Arrays.stream(parts));
    double news = newsSteps(option.path, group);
    double steps = slowest + (longest - slowest) / Math.sqrt(qubits) + news / qubits;
    return Double.isFinite(slowest)
        ? steps / survival(group, swapSuccess(option), news / (longest + news))
        : slowest;
  }

  /** Of k like waits the longest takes 1 + 1/2 + … + 1/k times as long as one. */
  private static double longestOf(DoubleStream waits) {
    double[] rising = waits.sorted().toArray();
    double longest = 0;
    for (int place = 1; place <= rising.length; place++) {
      longest += rising[rising.length - place] / place;
    }
    return longest;
  }

  private static double newsSteps(NodePath path, SwapGroup group) {
    int[] cuts = group.cuts();
    return path.decisionSteps
        + Math.max(
            path.delay(cuts[0], group.to()), path.delay(group.from(), cuts[cuts.length - 1]));
  }

  /**
   * The chance that a part survives the swaps of its group. With instant news only those that join
   * it to more can spoil it: 2 × (1/2 + … + 1/k) on average. The slower the news, the more of all k
   * − 1 can.
   */
  private static double survival(SwapGroup group, double swapSuccess, double shareOfNews) {
    int parts = group.parts().size();
    double fewest = 2 * IntStream.rangeClosed(2, parts).mapToDouble(k -> 1.0 / k).sum();
    return StrictMath.pow(swapSuccess, fewest + shareOfNews / 2 * (parts - 1 - fewest));
  }

  private static double swapSuccess(PathOption option) {
    return option.path.model.network().hardware().swapSuccess();
  }
}
