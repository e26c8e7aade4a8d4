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
import org.ebitnet.policy.QubitOrder;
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
    sources.clear();
    for (int source = 0; source < messages.size(); source++) {
      Orders message = messages.get(source);
      sources.add(message);
      for (int i = 0; i < message.getTransitionsCount(); i++) {
        Order swap = swap(message.getTransitions(i), Dispatch.fromWire(message.getSwaps(i)));
        swap.named = namedIn(message, NamedOrder.Kind.SWAP, swap.subject);
        swap.unnamed =
            swap.named.isEmpty() || !swap.isConditional() ? swap.unnamed - swap.named.size() : 0;
        add(swap);
      }
      for (int i = 0; i < message.getPairsCount(); i++) {
        QueueEnd end = memory.endOfPair(message.getPairs(i));
        raise(
            consumptionAt(end),
            Dispatch.fromWire(message.getConsumptions(i)),
            namedIn(message, NamedOrder.Kind.CONSUME, end.queue));
      }
    }
    sort();
  }

  /**
   * Takes this switch's part of its own decision, where no other switch is told of it. The names
   * have been checked against its view. Its discards and purifications are left to the caller.
   */
  public void fillOwn(Decision decision) {
    filled = true;
    count = 0;
    sources.clear();
    Counts swaps = decision.swaps();
    for (int entry = 0; entry < swaps.size(); entry++) {
      if (graph.transition(swaps.keyAt(entry)).via() == memory.node) {
        add(swap(swaps.keyAt(entry), swaps.countAt(entry)));
      }
    }
    Counts consumptions = decision.consumptions();
    for (int entry = 0; entry < consumptions.size(); entry++) {
      if (graph.queue(graph.queueOfPair(consumptions.keyAt(entry))).hasEnd(memory.node)) {
        raise(
            consumptionAt(memory.endOfPair(consumptions.keyAt(entry))),
            consumptions.countAt(entry),
            List.of());
      }
    }
    for (int i = 0; i < decision.qubitOrders().size(); i++) {
      addNamed(decision.qubitOrders().get(i));
    }
    sort();
  }

  private void addNamed(QubitOrder order) {
    if (order.kind() == QubitOrder.Kind.CONSUME) {
      consumptionAt(memory.ends.sharedWith(memory.named(order.qubit()).farEnd)).addOwn(order);
    } else if (order.kind() == QubitOrder.Kind.SWAP && order.transitions().isEmpty()) {
      swapAt(
              graph.transitionOf(
                  memory.named(order.qubit()).farEnd,
                  memory.node,
                  memory.named(order.other()).farEnd))
          .addOwn(order);
    } else if (order.kind() == QubitOrder.Kind.SWAP) {
      // At most one of the transitions will do it, so they are ordered without limit, and cannot
      // fail.
      for (int transition : order.transitions()) {
        Order swap = swapAt(transition);
        swap.addOwn(order);
        swap.ordered = Decision.UNLIMITED;
      }
    }
  }

  /** A transition's one order, which is for nothing when it is new. */
  private Order swapAt(int transition) {
    for (int i = 0; i < count; i++) {
      if (orders[i].subject == transition && orders[i] instanceof Order.OwnSwap) {
        return orders[i];
      }
    }
    Order swap = swap(transition, 0);
    add(swap);
    return swap;
  }

  private void sort() {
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
    for (int i = 0; filled && i < count; i++) {
      Order order = orders[i];
      // An order without limit that has done nothing has not failed either.
      if (order.done > 0 || order.ordered != Decision.UNLIMITED) {
        count(order, swaps);
        if (memory.trace.observer != null) {
          show(order, memory.trace.observer);
        }
      }
      order.renew();
    }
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
    return order.demands.minFidelity > Werner.LOWEST_FIDELITY
        || !order.named.isEmpty()
        || !order.own.isEmpty();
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

  private static List<NamedOrder> namedIn(Orders message, NamedOrder.Kind kind, int subject) {
    if (message.getNamedCount() == 0) {
      return List.of();
    }
    List<NamedOrder> named = new ArrayList<>();
    for (NamedOrder order : message.getNamedList()) {
      if (order.getKind() == kind && order.getSubject() == subject) {
        named.add(order);
      }
    }
    return named;
  }

  /** A pair's one consumption order, which is for nothing when it is new. */
  private Order consumptionAt(QueueEnd end) {
    for (int i = 0; i < count; i++) {
      if (orders[i] instanceof Order.Consumption && orders[i].subject == end.queue) {
        return orders[i];
      }
    }
    Order consumption = new Order.Consumption(graph.queue(end.queue).rank(), end, 0);
    add(consumption);
    return consumption;
  }

  /** Where a pair's two ends order different amounts, the larger counts. */
  private static void raise(Order consumption, long ordered, List<NamedOrder> named) {
    consumption.ordered = Math.max(consumption.ordered, ordered);
    consumption.unnamed = Math.max(consumption.unnamed, ordered - named.size());
    if (consumption.named.isEmpty()) {
      consumption.named = named;
    } else if (!named.isEmpty()) {
      // The two ends get these messages in different orders, and must end up with one list.
      consumption.named =
          Stream.concat(consumption.named.stream(), named.stream())
              .sorted(Comparator.comparingInt(NamedOrder::getNode))
              .toList();
    }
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
