package org.ebitnet.decider;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.apiguardian.api.API;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.View;
import org.ebitnet.protocol.wire.Orders;

/**
 * Addresses a decision under late heralding, where a switch is sent only what it must do itself.
 * The far ends of its swaps learn of them from heralds.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class LateDispatch {
  private LateDispatch() {}

  /**
   * The part that a decider is in charge of, in rising order of node.
   *
   * @param parallel whether planned trees are carried out in one step
   */
  public static List<Dispatch.Letter> letters(
      SwapGraph graph, int decider, Decision decision, boolean parallel) {
    Map<Integer, Orders.Builder> byNode = new TreeMap<>();
    IntFunction<Orders.Builder> ordersFor =
        node ->
            decider == View.CONTROLLER || decider == node
                ? byNode.computeIfAbsent(node, unused -> Orders.newBuilder())
                : Orders.newBuilder();
    Counts swaps = decision.swaps();
    if (parallel && ParallelPlan.appliesTo(decision)) {
      ParallelPlan plan = new ParallelPlan(graph, decision);
      plan.parts.forEach(part -> ordersFor.apply(part.via()).addParallel(part.swap()));
      swaps = plan.ranked.build();
    }
    for (int entry = 0; entry < swaps.size(); entry++) {
      ordersFor
          .apply(graph.transition(swaps.keyAt(entry)).via())
          .addTransitions(swaps.keyAt(entry))
          .addSwaps(Dispatch.toWire(swaps.countAt(entry)));
    }
    Counts consumptions = decision.consumptions();
    for (int entry = 0; entry < consumptions.size(); entry++) {
      Queue queue = graph.queue(graph.queueOfPair(consumptions.keyAt(entry)));
      for (int end : new int[] {queue.first(), queue.second()}) {
        ordersFor
            .apply(end)
            .addPairs(consumptions.keyAt(entry))
            .addConsumptions(Dispatch.toWire(consumptions.countAt(entry)));
      }
    }
    return byNode.entrySet().stream()
        .map(entry -> new Dispatch.Letter(entry.getKey(), entry.getValue().build()))
        .toList();
  }
}
