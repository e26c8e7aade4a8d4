package org.ebitnet.policy.solver.program;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * Some pairs, and all that can feed them. Each array lists numbers of the whole graph in rising
 * order, and a place in it is the number within the part. Nobody writes to them.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class GraphPart {
  public final int[] pairs;
  public final int[] queues;
  public final int[] transitions;
  public final int[] nodes;

  /** Takes the pairs in rising order. */
  public GraphPart(SwapIndex whole, List<Integer> pairs) {
    this.pairs = pairs.stream().mapToInt(Integer::intValue).toArray();
    Set<Integer> found = new HashSet<>();
    Deque<Integer> open = new ArrayDeque<>();
    pairs.forEach(pair -> open.add(whole.pairQueue[pair]));
    while (!open.isEmpty()) {
      int queue = open.remove();
      if (found.add(queue)) {
        for (int transition : whole.feeders[queue]) {
          open.add(whole.leftParent[transition]);
          open.add(whole.rightParent[transition]);
        }
      }
    }
    queues = found.stream().mapToInt(Integer::intValue).sorted().toArray();
    transitions =
        Arrays.stream(queues)
            .flatMap(queue -> Arrays.stream(whole.feeders[queue]))
            .sorted()
            .toArray();
    nodes =
        Arrays.stream(queues)
            .flatMap(queue -> IntStream.of(whole.firstEnd[queue], whole.secondEnd[queue]))
            .distinct()
            .sorted()
            .toArray();
  }
}
