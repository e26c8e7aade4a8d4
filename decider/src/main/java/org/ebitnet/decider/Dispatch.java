package org.ebitnet.decider;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.View;
import org.ebitnet.protocol.wire.Orders;
import org.jspecify.annotations.Nullable;

/**
 * A decider's part of a decision, sorted into one message for each switch whose queues it touches.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Dispatch {
  /** The orders that touch one switch's queues. */
  public record Letter(int node, Orders orders) {}

  private record Draft(int node, Orders.Builder orders) {}

  private final SwapGraph graph;
  private final Decision decision;
  private final List<Letter> letters;

  /** In rising order of node. */
  private final List<Draft> drafts = new ArrayList<>();

  private int highestRank;
  private boolean late;
  private long @Nullable [] turns;

  /** Keeps the part that {@code decider} is in charge of: all of it for {@link View#CONTROLLER}. */
  public Dispatch(SwapGraph graph, int decider, Decision decision) {
    this.graph = graph;
    this.decision = decision;
    Counts swaps = decision.swaps();
    for (int entry = 0; entry < swaps.size(); entry++) {
      Transition swap = graph.transition(swaps.keyAt(entry));
      if (inChargeOf(decider, swap)) {
        long count = toWire(swaps.countAt(entry));
        draftFor(swap.left()).addTransitions(swaps.keyAt(entry)).addSwaps(count);
        draftFor(swap.via()).addTransitions(swaps.keyAt(entry)).addSwaps(count);
        draftFor(swap.right()).addTransitions(swaps.keyAt(entry)).addSwaps(count);
        highestRank = Math.max(highestRank, swap.rank());
        late |= swap.late();
      }
    }
    Counts consumptions = decision.consumptions();
    for (int entry = 0; entry < consumptions.size(); entry++) {
      int pair = consumptions.keyAt(entry);
      Queue queue = graph.queue(graph.queueOfPair(pair));
      if (inChargeOf(decider, queue)) {
        long count = toWire(consumptions.countAt(entry));
        draftFor(queue.first()).addPairs(pair).addConsumptions(count);
        draftFor(queue.second()).addPairs(pair).addConsumptions(count);
        highestRank = Math.max(highestRank, queue.rank());
      }
    }
    Letter[] built = new Letter[drafts.size()];
    Arrays.setAll(built, i -> new Letter(drafts.get(i).node(), drafts.get(i).orders().build()));
    letters = List.of(built);
    drafts.clear();
  }

  static boolean inChargeOf(int decider, Transition swap) {
    return decider == View.CONTROLLER || decider == swap.via();
  }

  /** Whether a decider may order consumption from a pair's queue. */
  static boolean inChargeOf(int decider, Queue queue) {
    return decider == View.CONTROLLER || queue.hasEnd(decider);
  }

  /** Whether another decision would be sent out just as this one was. */
  public boolean serves(Decision other) {
    return decision.swaps().equals(other.swaps())
        && decision.consumptions().equals(other.consumptions());
  }

  /** The count that a number in an {@code Orders} message stands for. */
  public static long fromWire(long count) {
    return count == 0 ? Decision.UNLIMITED : count;
  }

  /** One for each switch concerned, a deciding switch included, in rising order of node. */
  public List<Letter> letters() {
    return letters;
  }

  public int highestRank() {
    return highestRank;
  }

  /** Whether one of the swaps feeds a rank that has passed. */
  public boolean late() {
    return late;
  }

  /**
   * For each order of each letter: its rank in the high half and the letter's switch in the low
   * half, sorted. The array must not be changed.
   */
  public long[] turns() {
    if (turns == null) {
      turns = listTurns();
    }
    return turns;
  }

  private long[] listTurns() {
    int size = 0;
    for (Letter letter : letters) {
      size += letter.orders().getTransitionsCount() + letter.orders().getPairsCount();
    }
    long[] all = new long[size];
    for (Letter letter : letters) {
      Orders orders = letter.orders();
      for (int i = 0; i < orders.getTransitionsCount(); i++) {
        all[--size] =
            (long) graph.transition(orders.getTransitions(i)).rank() << 32 | letter.node();
      }
      for (int i = 0; i < orders.getPairsCount(); i++) {
        all[--size] =
            (long) graph.queue(graph.queueOfPair(orders.getPairs(i))).rank() << 32 | letter.node();
      }
    }
    Arrays.sort(all);
    return all;
  }

  static long toWire(long count) {
    return count == Decision.UNLIMITED ? 0 : count;
  }

  private Orders.Builder draftFor(int node) {
    int low = 0;
    int high = drafts.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (drafts.get(middle).node() < node) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    if (low == drafts.size() || drafts.get(low).node() != node) {
      drafts.add(low, new Draft(node, Orders.newBuilder()));
    }
    return drafts.get(low).orders();
  }
}
