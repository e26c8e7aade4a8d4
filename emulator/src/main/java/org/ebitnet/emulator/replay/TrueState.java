package org.ebitnet.emulator.replay;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ebitnet.model.Link;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.protocol.wire.QubitState;
import org.ebitnet.protocol.wire.SwapState;
import org.ebitnet.protocol.wire.SwitchState;

/**
 * What the network really holds at one moment, put together from what each switch holds. Under late
 * heralding no switch knows this: an ebit's far end is found by following its links through the
 * swaps that the switches remember.
 */
final class TrueState {
  /** Both qubits of a link ebit have one id, so it takes the node to tell them apart. */
  private record QubitAt(int node, long id) {}

  private record FarEnd(QubitAt qubit, String state) {}

  private final NetworkModel model;
  private final SwapGraph graph;
  private final Map<Integer, SwitchState> switches;
  private final Map<QubitAt, QubitState> held = new HashMap<>();
  private final Set<QubitAt> consumed = new HashSet<>();

  /** For each qubit of a swap that succeeded, the other one. */
  private final Map<QubitAt, Long> swappedWith = new HashMap<>();

  TrueState(NetworkModel model, Map<Integer, SwitchState> switches) {
    this.model = model;
    this.switches = switches;
    graph = model.graph();
    if (model.lateHeralding()) {
      switches.forEach(this::index);
    }
  }

  private void index(int node, SwitchState state) {
    state.getHeldList().forEach(qubit -> held.put(new QubitAt(node, qubit.getId()), qubit));
    state
        .getConsumptionsList()
        .forEach(each -> consumed.add(new QubitAt(node, each.getQubit().getId())));
    for (SwapState swap : state.getSwapsList()) {
      if (!swap.getFailed()) {
        swappedWith.put(new QubitAt(node, swap.getLeft().getQubit()), swap.getRight().getQubit());
        swappedWith.put(new QubitAt(node, swap.getRight().getQubit()), swap.getLeft().getQubit());
      }
    }
  }

  /** The ebits whose two qubits are both held and free to be used, by the nodes that hold them. */
  List<Frame.Stock> stocks() {
    SortedMap<Integer, Long> byEnds = new TreeMap<>();
    int nodes = graph.nodeCount();
    if (model.lateHeralding()) {
      held.forEach(
          (qubit, state) -> {
            QubitAt far = farEnd(qubit).qubit;
            QubitState farState = held.get(far);
            if (qubit.node < far.node
                && farState != null
                && !purifying(qubit.node, state)
                && !purifying(far.node, farState)) {
              byEnds.merge(qubit.node * nodes + far.node, 1L, Long::sum);
            }
          });
    } else {
      for (SwitchState state : switches.values()) {
        for (int i = 0; i < state.getQueuesCount(); i++) {
          Queue queue = graph.queue(state.getQueues(i));
          byEnds.put(queue.first() * nodes + queue.second(), state.getEbits(i));
        }
      }
    }
    return byEnds.entrySet().stream()
        .map(
            stock ->
                new Frame.Stock(stock.getKey() / nodes, stock.getKey() % nodes, stock.getValue()))
        .toList();
  }

  /** The demands that wait at a pair's given end. */
  long demands(int pair, int end) {
    return Objects.requireNonNull(switches.get(end)).getPairsList().stream()
        .filter(state -> state.getPair() == pair)
        .mapToLong(state -> Math.max(0, state.getWaiting()))
        .sum();
  }

  Map<Integer, List<Frame.HeldQubit>> qubits(int step) {
    Map<Integer, List<Frame.HeldQubit>> bySwitch = new TreeMap<>();
    if (model.lateHeralding()) {
      switches.forEach(
          (node, state) ->
              bySwitch.put(
                  node,
                  state.getHeldList().stream().map(qubit -> describe(node, qubit, step)).toList()));
    }
    return bySwitch;
  }

  private Frame.HeldQubit describe(int node, QubitState qubit, int step) {
    FarEnd far = farEnd(new QubitAt(node, qubit.getId()));
    // An id is text, since it may have more digits than a browser's numbers.
    return new Frame.HeldQubit(
        Long.toString(qubit.getId()),
        qubit.getFarEnd(),
        far.qubit.node,
        far.state,
        step - qubit.getBirthStep(),
        purifying(node, qubit));
  }

  /** A walk from a held qubit cannot circle, since each qubit is in one swap at most. */
  private FarEnd farEnd(QubitAt start) {
    QubitAt far = acrossLink(start);
    for (Long next = swappedWith.get(far); next != null; next = swappedWith.get(far)) {
      far = acrossLink(new QubitAt(far.node, next));
    }
    return new FarEnd(
        far, held.containsKey(far) ? "held" : consumed.contains(far) ? "consumed" : "gone");
  }

  /** An id, modulo the number of links, is the link that made the qubit. */
  private QubitAt acrossLink(QubitAt qubit) {
    List<Link> links = model.network().links();
    Link link = links.get((int) (qubit.id % links.size()));
    return new QubitAt(link.first() + link.second() - qubit.node, qubit.id);
  }

  private boolean purifying(int node, QubitState qubit) {
    Queue queue = graph.queue(graph.queueBetween(node, qubit.getFarEnd()));
    return qubit.getStage()
        != (queue.physical() ? model.network().links().get(queue.link()).purifyRounds() : 0);
  }
}
