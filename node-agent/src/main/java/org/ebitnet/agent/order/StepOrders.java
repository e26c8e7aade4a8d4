package org.ebitnet.agent.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.agent.measure.SwitchObserver;
import org.ebitnet.agent.memory.QueueEnd;
import org.ebitnet.agent.memory.QueueEnds;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.decider.Dispatch;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;
import org.ebitnet.protocol.wire.NamedOrder;
import org.ebitnet.protocol.wire.Orders;

/**
 * The orders of one step that touch this switch's queues.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class StepOrders {
  private static final Comparator<Order> BY_RANK = (a, b) -> Integer.compare(a.rank, b.rank);

  /** So many orders are sorted as they come, which is quicker than one sort at the end. */
  private static final int FEW = 16;

  public final TurnOrder turns = new TurnOrder();

  private final SwapGraph graph;
  private final SwitchMemory memory;

  /** The first {@link #count}, in rising order of rank. */
  private Order[] orders = new Order[FEW];

  private int count;

  /** What {@link #orders} were made from. Greedy repeats a thousand orders in every step. */
  private final List<Orders> sources = new ArrayList<>();

  private boolean filled;
  private boolean anyLimited;

  public StepOrders(SwitchMemory memory) {
    this.memory = memory;
    graph = memory.model.graph();
  }

  public void fill(List<Orders> messages) {
    filled = true;
    if (sameAsBefore(messages)) {
      return;
    }
    count = 0;
    anyLimited = false;
    sources.clear();
    for (int source = 0; source < messages.size(); source++) {
      Orders message = messages.get(source);
      sources.add(message);
      for (int i = 0; i < message.getTransitionsCount(); i++) {
        Order swap = swap(message.getTransitions(i), Dispatch.fromWire(message.getSwaps(i)));
        add(withNames(swap, NamedOrder.Kind.SWAP, message));
      }
      for (int i = 0; i < message.getPairsCount(); i++) {
        QueueEnd end = memory.endOfPair(message.getPairs(i));
        Order consumption =
            new Order.Consumption(
                graph.queue(end.queue).rank(), end, Dispatch.fromWire(message.getConsumptions(i)));
        addConsumption(withNames(consumption, NamedOrder.Kind.CONSUME, message));
      }
    }
    if (count > FEW) {
      Arrays.sort(orders, 0, count, BY_RANK);
    }
  }

  /** Whether this step has given the switch any orders. */
  public boolean isFilled() {
    return filled;
  }

  public void beginPass(long priorities) {
    turns.begin(orders, count, priorities);
  }

  /** Whether a swap or consumption of this switch could still do more. */
  public boolean unfilled() {
    for (int i = 0; i < count; i++) {
      if (orders[i].open && !(orders[i] instanceof Order.PeerSwap)) {
        return true;
      }
    }
    return false;
  }

  /** Counts the step's orders, leaves them as new, and adds the swaps done here to a tally. */
  public void close(Counts.Builder swaps) {
    // An order without limit that had no turn has done nothing, and has not failed.
    int affected = anyLimited ? count : turns.hadTurn.size();
    for (int i = 0; filled && i < affected; i++) {
      Order order = anyLimited ? orders[i] : turns.hadTurn.get(i);
      if (order.done > 0 || order.ordered != Decision.UNLIMITED) {
        count(order, swaps);
        if (memory.trace.observer != null) {
          show(order, memory.trace.observer);
        }
      }
      order.renew();
    }
    turns.hadTurn.clear();
    filled = false;
  }

  private void count(Order order, Counts.Builder swaps) {
    if (order instanceof Order.Consumption consumption) {
      if (consumption.demands.measures) {
        order.count(
            memory.ledger,
            memory.step,
            QubitChoice.wanted(memory, consumption),
            selective(consumption));
      }
    } else if (order instanceof Order.OwnSwap) {
      order.count(memory.ledger, memory.step, Long.MAX_VALUE, false);
      swaps.add(order.subject, order.done);
    }
  }

  private void show(Order order, SwitchObserver observer) {
    if (order instanceof Order.Consumption consumption) {
      Queue ends = graph.queue(order.subject);
      observer.afterOrder(
          memory.node,
          order.result(
              List.of(ends.first(), ends.second()),
              memory.step,
              QubitChoice.wanted(memory, consumption),
              selective(consumption)));
    } else if (order instanceof Order.OwnSwap own) {
      observer.afterOrder(
          memory.node,
          order.result(
              List.of(own.swap.left(), memory.node, own.swap.right()),
              memory.step,
              Long.MAX_VALUE,
              false));
    }
  }

  private static boolean selective(Order.Consumption order) {
    return order.demands.minFidelity > Werner.LOWEST_FIDELITY || !order.named.isEmpty();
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

  private Order swap(int transition, long ordered) {
    Transition swap = graph.transition(transition);
    QueueEnds ends = memory.ends;
    if (swap.via() == memory.node) {
      return new Order.OwnSwap(
          transition, swap, ends.sharedWith(swap.left()), ends.sharedWith(swap.right()), ordered);
    }
    QueueEnd child = ends.sharedWith(swap.left() + swap.right() - memory.node);
    return new Order.PeerSwap(transition, swap, ends.sharedWith(swap.via()), child, ordered);
  }

  private static Order withNames(Order order, NamedOrder.Kind kind, Orders message) {
    if (message.getNamedCount() > 0) {
      order.named = new ArrayList<>();
      for (NamedOrder named : message.getNamedList()) {
        if (named.getKind() == kind && named.getSubject() == order.subject) {
          order.named.add(named);
        }
      }
      order.unnamed -= order.named.size();
    }
    return order;
  }

  /** Where a pair's two ends order different amounts, the larger counts. */
  private void addConsumption(Order consumption) {
    for (int i = 0; i < count; i++) {
      Order twin = orders[i];
      if (twin instanceof Order.Consumption && twin.subject == consumption.subject) {
        twin.ordered = Math.max(twin.ordered, consumption.ordered);
        twin.unnamed = Math.max(twin.unnamed, consumption.unnamed);
        if (!consumption.named.isEmpty()) {
          // The two ends get these messages in different orders, and must end up with one list.
          twin.named =
              Stream.concat(twin.named.stream(), consumption.named.stream())
                  .sorted(Comparator.comparingInt(NamedOrder::getNode))
                  .toList();
        }
        return;
      }
    }
    add(consumption);
  }

  private void add(Order order) {
    anyLimited |= order.ordered != Decision.UNLIMITED;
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
