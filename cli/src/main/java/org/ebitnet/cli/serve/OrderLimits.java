package org.ebitnet.cli.serve;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;

/**
 * The most that each of an agent's orders could do in this step, if its observation were true. It
 * reads nothing but the observation, so an action mask made of it gives nothing away.
 *
 * <p>A queue can supply its stock and all that the swaps which feed it could make. It can never
 * supply more than either of its ends holds in all, which also bounds the queues on cycles.
 */
final class OrderLimits {
  /** Stands for the stock of a queue that the agent cannot see. Two of them fit in an int. */
  private static final int UNKNOWN = Integer.MAX_VALUE / 2;

  private final NetworkModel model;
  private final SwapGraph graph;
  private final boolean ownQueuesOnly;
  private final Queue[] queues;
  private final Transition[] transitions;
  private final BitSet fedLate = new BitSet();

  /** Working space: by node, by queue, by queue, and by transition. */
  private final int[] heldAt;

  private final int[] ceiling;
  private final int[] supply;
  private final int[] swaps;

  OrderLimits(NetworkModel model, boolean ownQueuesOnly) {
    this.model = model;
    graph = model.graph();
    this.ownQueuesOnly = ownQueuesOnly;
    queues = IntStream.range(0, graph.queueCount()).mapToObj(graph::queue).toArray(Queue[]::new);
    transitions =
        IntStream.range(0, graph.transitionCount())
            .mapToObj(graph::transition)
            .toArray(Transition[]::new);
    Arrays.stream(transitions).filter(Transition::late).forEach(swap -> fedLate.set(swap.child()));
    heldAt = new int[graph.nodeCount()];
    ceiling = new int[queues.length];
    supply = new int[queues.length];
    swaps = new int[transitions.length];
  }

  /** The observation begins with the stock of each queue, and then the demands of each pair. */
  void write(AgentOrders agent, float[] observation, ByteBuffer out) {
    // An order that acts later may find ebits and demands that are yet to come.
    if (model.decisionSteps(agent.decider) > 0) {
      IntStream.range(0, agent.counts()).forEach(order -> out.putInt(UNKNOWN));
      return;
    }
    Arrays.fill(heldAt, 0);
    for (int index = 0; index < queues.length; index++) {
      Queue queue = queues[index];
      boolean unseen = ownQueuesOnly && !queue.hasEnd(agent.decider);
      supply[index] = unseen ? UNKNOWN : roundUp(observation[index]);
      if (supply[index] > 0) {
        heldAt[queue.first()] = Math.min(UNKNOWN, heldAt[queue.first()] + supply[index]);
        heldAt[queue.second()] = Math.min(UNKNOWN, heldAt[queue.second()] + supply[index]);
      }
    }
    for (int index = 0; index < queues.length; index++) {
      ceiling[index] = Math.min(heldAt[queues[index].first()], heldAt[queues[index].second()]);
    }
    fedLate.stream().forEach(queue -> supply[queue] = ceiling[queue]);
    // Transitions are numbered in rising order of rank, so a queue's feeders come before its uses.
    for (int index = 0; index < transitions.length; index++) {
      Transition swap = transitions[index];
      swaps[index] = Math.min(supply[swap.leftParent()], supply[swap.rightParent()]);
      supply[swap.child()] = Math.min(ceiling[swap.child()], supply[swap.child()] + swaps[index]);
    }
    for (int transition : agent.transitions) {
      out.putInt(swaps[transition]);
    }
    for (int pair : agent.pairs) {
      out.putInt(
          Math.min(supply[graph.queueOfPair(pair)], roundUp(observation[queues.length + pair])));
    }
  }

  private static int roundUp(float estimate) {
    return estimate <= 0 ? 0 : (int) Math.min(UNKNOWN, Math.ceil(estimate));
  }
}
