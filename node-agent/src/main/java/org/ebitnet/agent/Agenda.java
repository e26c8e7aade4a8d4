package org.ebitnet.agent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ebitnet.decider.Dispatch;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;
import org.ebitnet.protocol.wire.Orders;

/** The orders of one step that touch this switch's queues. */
final class Agenda {
  private static final Comparator<Order> BY_RANK = (a, b) -> Integer.compare(a.rank, b.rank);

  /** So many orders are sorted as they come, which is quicker than one sort at the end. */
  private static final int FEW = 16;

  final Turns turns = new Turns();
  private final SwapGraph graph;
  private final Memory memory;

  /** The first {@link #count}, in rising order of rank. */
  private Order[] orders = new Order[FEW];

  private int count;

  /** What {@link #orders} were made from. Greedy repeats a thousand orders in every step. */
  private final List<Orders> sources = new ArrayList<>();

  private boolean filled;

  Agenda(SwapGraph graph, Memory memory) {
    this.graph = graph;
    this.memory = memory;
  }

  void fill(List<Orders> messages) {
    filled = true;
    if (sameAsBefore(messages)) {
      return;
    }
    count = 0;
    sources.clear();
    for (int source = 0; source < messages.size(); source++) {
      Orders message = messages.get(source);
      sources.add(message);
      for (int i = 0; i < message.getTransitionsCount(); i++) {
        addSwap(message.getTransitions(i), Dispatch.fromWire(message.getSwaps(i)));
      }
      for (int i = 0; i < message.getPairsCount(); i++) {
        addConsumption(
            memory.demandsOf(message.getPairs(i)), Dispatch.fromWire(message.getConsumptions(i)));
      }
    }
    if (count > FEW) {
      Arrays.sort(orders, 0, count, BY_RANK);
    }
  }

  void beginSweep(long priorities) {
    turns.begin(orders, count, priorities);
  }

  /** Whether a swap or consumption of this switch could still do more. */
  boolean unfilled() {
    for (int i = 0; i < count; i++) {
      if (orders[i].open && !(orders[i] instanceof Order.PeerSwap)) {
        return true;
      }
    }
    return false;
  }

  /** Books the step's orders, and leaves them as new. */
  void close(int step) {
    if (!filled) {
      memory.lastSwaps = Counts.EMPTY;
      return;
    }
    Counts.Builder swaps = new Counts.Builder();
    for (int i = 0; i < count; i++) {
      Order order = orders[i];
      if (order.done > 0 || order.ordered != Decision.UNLIMITED) {
        book(order, step, swaps);
      }
      order.renew();
    }
    memory.lastSwaps = swaps.build();
    filled = false;
  }

  private void book(Order order, int step, Counts.Builder swaps) {
    if (order instanceof Order.PeerSwap swap) {
      if (swap.child.ebits > 0) {
        memory.ends.watch(swap.child);
      }
    } else if (order instanceof Order.Consumption consumption) {
      if (order.left.first) {
        order.book(memory.books, step, consumption.demands.waiting());
      }
    } else {
      order.book(memory.books, step, Long.MAX_VALUE);
      swaps.add(order.subject, order.done);
    }
  }

  /** By identity, which is enough for a shortcut and costs nothing where it does not apply. */
  @SuppressWarnings("ReferenceEquality")
  private boolean sameAsBefore(List<Orders> messages) {
    boolean same = messages.size() == sources.size();
    for (int i = 0; same && i < messages.size(); i++) {
      same = messages.get(i) == sources.get(i);
    }
    return same;
  }

  private void addSwap(int transition, long ordered) {
    Transition swap = graph.transition(transition);
    Ends ends = memory.ends;
    if (swap.via() == memory.node) {
      add(
          new Order.OwnSwap(
              transition,
              swap,
              ends.sharedWith(swap.left()),
              ends.sharedWith(swap.right()),
              ordered));
    } else {
      QueueEnd child = ends.sharedWith(swap.left() + swap.right() - memory.node);
      add(new Order.PeerSwap(transition, swap, ends.sharedWith(swap.via()), child, ordered));
    }
  }

  /** Where a pair's two ends order different amounts, the larger counts. */
  private void addConsumption(DemandEnd demands, long ordered) {
    for (int i = 0; i < count; i++) {
      if (orders[i] instanceof Order.Consumption twin && twin.demands.pair == demands.pair) {
        twin.ordered = Math.max(twin.ordered, ordered);
        return;
      }
    }
    add(new Order.Consumption(graph.queue(demands.queue.queue).rank(), demands, ordered));
  }

  private void add(Order order) {
    if (count == orders.length) {
      orders = Arrays.copyOf(orders, 2 * count);
    }
    int place = count++;
    for (; count <= FEW && place > 0 && orders[place - 1].rank > order.rank; place--) {
      orders[place] = orders[place - 1];
    }
    orders[place] = order;
  }
}
