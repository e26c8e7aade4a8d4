package org.ebitnet.agent;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ebitnet.decider.Dispatch;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.model.random.Streams;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;
import org.ebitnet.protocol.wire.Orders;
import org.jspecify.annotations.Nullable;

/**
 * The orders of one step that touch this switch's queues, and whose turn it is. Turns go by rank
 * and then by a seeded priority, so every switch follows its part of one network-wide sequence.
 */
final class Agenda {
  private static final Comparator<Order> BY_RANK = (a, b) -> Integer.compare(a.rank, b.rank);

  private final SwapGraph graph;
  private final Memory memory;
  private final List<Order> orders = new ArrayList<>();

  /** What {@link #orders} were made from. Greedy repeats a thousand orders in every step. */
  private final List<Orders> sources = new ArrayList<>();

  private boolean filled;
  private long priorities;

  /** Where the orders of the present rank start. */
  private int rankStart;

  /** Whether an order of the present rank has had its turn, and if so the priority of the last. */
  private boolean rankBegun;

  private long lastPriority;

  Agenda(SwapGraph graph, Memory memory) {
    this.graph = graph;
    this.memory = memory;
  }

  void fill(List<Orders> messages) {
    filled = true;
    if (sameAsBefore(messages)) {
      orders.forEach(Order::renew);
      return;
    }
    orders.clear();
    sources.clear();
    sources.addAll(messages);
    for (Orders message : messages) {
      for (int i = 0; i < message.getTransitionsCount(); i++) {
        addSwap(message.getTransitions(i), Dispatch.fromWire(message.getSwaps(i)));
      }
      for (int i = 0; i < message.getPairsCount(); i++) {
        addConsumption(
            memory.demandsOf(message.getPairs(i)), Dispatch.fromWire(message.getConsumptions(i)));
      }
    }
    orders.sort(BY_RANK);
  }

  void beginSweep(long priorityStream) {
    priorities = priorityStream;
    rankStart = 0;
    rankBegun = false;
  }

  /**
   * The next order, up to a rank, whose turn can change something here; null if there is none. An
   * order that finds its queues here empty does nothing, and all that it touches can see that.
   */
  @Nullable Order next(int releasedRank) {
    while (rankStart < orders.size() && orders.get(rankStart).rank <= releasedRank) {
      int rank = orders.get(rankStart).rank;
      Order next = null;
      long nextPriority = 0;
      int index = rankStart;
      for (; index < orders.size() && orders.get(index).rank == rank; index++) {
        Order order = orders.get(index);
        if (order.open && (order.left.ebits | order.right.ebits) != 0) {
          long priority = Streams.at(priorities, order.subject);
          if ((!rankBegun || priority > lastPriority)
              && (next == null || priority < nextPriority)) {
            next = order;
            nextPriority = priority;
          }
        }
      }
      rankBegun = next != null;
      if (next != null) {
        lastPriority = nextPriority;
        return next;
      }
      rankStart = index;
    }
    return null;
  }

  boolean swept() {
    return rankStart == orders.size();
  }

  /** Whether a swap or consumption of this switch could still do more. */
  boolean unfilled() {
    for (Order order : orders) {
      if (order.open && !(order instanceof Order.PeerSwap)) {
        return true;
      }
    }
    return false;
  }

  /** Books the step's orders. */
  void close() {
    if (!filled) {
      memory.lastSwaps = Counts.EMPTY;
      return;
    }
    Counts.Builder swaps = new Counts.Builder();
    for (Order order : orders) {
      if (order.done == 0 && order.ordered == Decision.UNLIMITED) {
        continue;
      }
      if (order instanceof Order.OwnSwap) {
        order.book(memory.books, Long.MAX_VALUE);
        swaps.add(order.subject, order.done);
      } else if (order instanceof Order.Consumption consumption && order.left.first) {
        order.book(memory.books, consumption.demands.waiting());
      }
    }
    memory.lastSwaps = swaps.build();
    for (QueueEnd end : memory.ends) {
      end.drawn = 0;
    }
    filled = false;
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

  private void addSwap(int transition, long count) {
    Transition swap = graph.transition(transition);
    if (swap.via() == memory.node) {
      orders.add(
          new Order.OwnSwap(
              transition,
              swap,
              memory.sharedWith(swap.left()),
              memory.sharedWith(swap.right()),
              count));
    } else {
      QueueEnd child = memory.sharedWith(swap.left() == memory.node ? swap.right() : swap.left());
      orders.add(new Order.PeerSwap(transition, swap, memory.sharedWith(swap.via()), child, count));
    }
  }

  /** Where a pair's two ends order different amounts, the larger counts. */
  private void addConsumption(DemandEnd demands, long count) {
    for (Order order : orders) {
      if (order instanceof Order.Consumption twin && twin.demands.pair == demands.pair) {
        order.ordered = Math.max(order.ordered, count);
        return;
      }
    }
    orders.add(new Order.Consumption(graph.queue(demands.queue.queue).rank(), demands, count));
  }
}
