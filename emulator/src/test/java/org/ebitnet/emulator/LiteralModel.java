package org.ebitnet.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Queue;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.model.random.Draws;
import org.ebitnet.model.random.Streams;
import org.ebitnet.model.random.Streams.Purpose;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.GivenView;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;

/**
 * The model as docs/model.md words it: one table of all queues, no messages, and orders run one at
 * a time. It covers a fixed delay, failing swaps, buffers, and burning on networks without cycles.
 */
final class LiteralModel {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record State(long[] ebits, long[] demands) {}

  private static final class Order {
    final int rank;
    final int subject;
    long left;

    Order(int rank, int subject, long count) {
      this.rank = rank;
      this.subject = subject;
      left = count;
    }
  }

  final long[] ebits;
  final long[] demands;
  private final Scenario scenario;
  private final Hardware hardware;
  private final NetworkModel model;
  private final SwapGraph graph;
  private final Policy policy;
  private final Draws draws;
  private final List<State> statuses = new ArrayList<>();

  LiteralModel(Scenario scenario, Policy policy) {
    this.scenario = scenario;
    hardware = scenario.network().hardware();
    model = NetworkModel.of(scenario);
    graph = model.graph();
    this.policy = policy.preparedFor(model);
    draws = new Draws(scenario);
    ebits = new long[graph.queueCount()];
    demands = new long[graph.pairCount()];
  }

  void step(int step) {
    State atStart = new State(ebits.clone(), demands.clone());
    for (int queue = 0; queue < ebits.length; queue++) {
      ebits[queue] -=
          draws
              .binomial(1 - model.survivalProbability(queue))
              .draw(ebits[queue], bits(Purpose.LOSS, queue, step));
      ebits[queue] +=
          draws.poisson(model.ebitRate(queue)).draw(bits(Purpose.GENERATION, queue, step));
    }
    for (int pair = 0; pair < demands.length; pair++) {
      demands[pair] +=
          draws
              .poisson(model.demandRate(pair))
              .draw(bits(Purpose.DEMAND, graph.queueOfPair(pair), step));
    }
    statuses.add(
        policy.sight() == Sight.FULL ? new State(ebits.clone(), demands.clone()) : atStart);
    List<Order> orders = orders(step);
    boolean again = true;
    for (int pass = 0; again; pass++) {
      again = false;
      long priorities = draws.priorities(step, pass);
      orders.sort(
          Comparator.<Order>comparingInt(order -> order.rank)
              .thenComparingLong(order -> Streams.at(priorities, order.subject)));
      for (Order order : orders) {
        if (order.rank % 2 == 0) {
          consume(order);
        } else {
          again |= swap(order, step, pass);
        }
      }
    }
    Arrays.setAll(ebits, queue -> Math.min(ebits[queue], hardware.buffer()));
  }

  private List<Order> orders(int step) {
    Decision[] byNode = new Decision[graph.nodeCount()];
    if (policy.sight().central()) {
      Arrays.fill(byNode, policy.decide(view(View.CONTROLLER, step)));
    } else {
      Arrays.setAll(byNode, node -> policy.decide(view(node, step)));
    }
    List<Order> orders = new ArrayList<>();
    for (int transition = 0; transition < graph.transitionCount(); transition++) {
      Transition swap = graph.transition(transition);
      orders.add(new Order(swap.rank(), transition, byNode[swap.via()].swaps().get(transition)));
    }
    for (int pair = 0; pair < demands.length; pair++) {
      Queue queue = graph.queue(graph.queueOfPair(pair));
      long count =
          Math.max(
              byNode[queue.first()].consumptions().get(pair),
              byNode[queue.second()].consumptions().get(pair));
      orders.add(new Order(queue.rank(), graph.queueOfPair(pair), count));
    }
    return orders;
  }

  private View view(int node, int step) {
    int described = step - scenario.staleness().delay();
    State status =
        described < 0
            ? new State(new long[ebits.length], new long[demands.length])
            : statuses.get(described);
    int evolutions = step - Math.max(0, described) + (policy.sight() == Sight.FULL ? 0 : 1);
    double[] stock = new double[ebits.length];
    for (int queue = 0; queue < stock.length; queue++) {
      stock[queue] = (double) status.ebits()[queue];
      for (int i = 0; i < evolutions; i++) {
        stock[queue] = stock[queue] * model.survivalProbability(queue) + model.ebitRate(queue);
      }
      stock[queue] = graph.queue(queue).hasEnd(node) ? (double) ebits[queue] : stock[queue];
    }
    double[] waiting = new double[demands.length];
    Arrays.setAll(
        waiting,
        pair ->
            graph.queue(graph.queueOfPair(pair)).hasEnd(node)
                ? (double) demands[pair]
                : status.demands()[pair] + evolutions * model.demandRate(pair));
    return new GivenView(model, node, stock, waiting);
  }

  private void consume(Order order) {
    int pair = graph.queue(order.subject).pair();
    long count = Math.min(order.left, Math.min(ebits[order.subject], demands[pair]));
    ebits[order.subject] -= count;
    demands[pair] -= count;
    order.left -= count;
  }

  /** Says whether it fed a queue whose rank has passed. */
  private boolean swap(Order order, int step, int pass) {
    Transition swap = graph.transition(order.subject);
    long count =
        Math.min(order.left, Math.min(ebits[swap.leftParent()], ebits[swap.rightParent()]));
    for (int parent : new int[] {swap.leftParent(), swap.rightParent()}) {
      ebits[parent] -=
          hardware.shortfall() == Hardware.Shortfall.BURN
              ? Math.min(order.left, ebits[parent])
              : count;
    }
    long bits =
        Streams.at(
            Streams.at(Streams.at(draws.streams().key(Purpose.SWAP), order.subject), step), pass);
    long made = draws.binomial(hardware.swapSuccess()).draw(count, bits);
    ebits[swap.child()] += made;
    order.left -= count;
    return made > 0 && graph.queue(swap.child()).rank() < swap.rank();
  }

  private long bits(Purpose purpose, int queue, int step) {
    return Streams.at(
        draws.streams().key(purpose, graph.queue(queue).first(), graph.queue(queue).second()),
        step);
  }
}
