package org.ebitnet.emulator.channel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.decider.StatusBoard;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.protocol.wire.Status;

/**
 * What the audit follows: the stock of each link, then the demands of each pair.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Items {
  private final SwapGraph graph;
  private final int[] linkQueues;

  public Items(RunContext context) {
    graph = context.graph();
    linkQueues = context.estimator().linkQueues();
  }

  public int count() {
    return linkQueues.length + graph.pairCount();
  }

  public boolean isLink(int item) {
    return item < linkQueues.length;
  }

  public Queue ends(int item) {
    return graph.queue(queueOf(item));
  }

  int queueOf(int item) {
    return isLink(item) ? linkQueues[item] : graph.queueOfPair(pairOf(item));
  }

  int pairOf(int item) {
    return item - linkQueues.length;
  }

  /** The items with an end at a node. */
  IntStream at(int node) {
    return Arrays.stream(graph.queuesAt(node)).flatMap(this::itemsOn);
  }

  /** What a status of one of its ends says of an item. */
  long countIn(Status status, int item) {
    return isLink(item)
        ? StatusBoard.ebitsIn(status, queueOf(item))
        : StatusBoard.demandsIn(status, pairOf(item));
  }

  /** The items in a switch's {@code Publish.truth}, in their order there. */
  int[] witnessedBy(int node) {
    return Arrays.stream(graph.queuesAt(node))
        .filter(queue -> graph.queue(queue).first() == node)
        .boxed()
        .sorted(Comparator.comparingInt(queue -> graph.queue(queue).second()))
        .flatMapToInt(this::itemsOn)
        .toArray();
  }

  private IntStream itemsOn(int queue) {
    int pair = graph.queue(queue).pair();
    return IntStream.of(
            Arrays.binarySearch(linkQueues, queue), pair < 0 ? -1 : linkQueues.length + pair)
        .filter(item -> item >= 0);
  }
}
