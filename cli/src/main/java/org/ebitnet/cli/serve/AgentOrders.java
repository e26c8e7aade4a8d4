package org.ebitnet.cli.serve;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Qubit;
import org.ebitnet.policy.QubitOrder;
import org.ebitnet.policy.View;

/**
 * The orders that one agent is in charge of. Its action has a count for each of its transitions,
 * then one for each of its pairs, and then any {@link QubitChoices}.
 */
final class AgentOrders {
  /** The count of an order without limit. */
  private static final int ALL = -1;

  final int decider;

  /** Both in rising order. */
  final int[] transitions;

  final int[] pairs;

  final QubitChoices choices;
  private final SwapGraph graph;

  AgentOrders(SwapGraph graph, int decider, OpenRequest request) {
    choices = new QubitChoices(graph, decider, request.qubits(), request.purify());
    this.graph = graph;
    this.decider = decider;
    boolean central = decider == View.CONTROLLER;
    transitions =
        central
            ? IntStream.range(0, graph.transitionCount()).toArray()
            : graph.transitionsAt(decider);
    pairs =
        IntStream.range(0, graph.pairCount())
            .filter(pair -> central || graph.queue(graph.queueOfPair(pair)).hasEnd(decider))
            .toArray();
  }

  int length() {
    return counts() + choices.length();
  }

  int counts() {
    return transitions.length + pairs.length;
  }

  Decision.Builder decision(int[] action, View view) {
    Decision.Builder decision = Decision.builder();
    QubitChoices.Remaining qubits =
        choices.apply(Arrays.copyOfRange(action, counts(), action.length), view, decision);
    for (int place = 0; place < counts(); place++) {
      if (action[place] < ALL) {
        throw new BadInputException(
            "a count must be from 0 up, or -1 for no limit, not " + action[place]);
      }
      long count = action[place] == ALL ? Decision.UNLIMITED : action[place];
      while (count > 0 && orderPicked(place, qubits, decision)) {
        count -= count == Decision.UNLIMITED ? 0 : 1;
      }
      if (place < transitions.length) {
        decision.swap(transitions[place], count);
      } else {
        decision.consume(pairs[place - transitions.length], count);
      }
    }
    return decision;
  }

  /** The agent's part of a decision. A swap or consumption of named qubits counts as one. */
  int[] action(Decision decision, View view) {
    int[] action = new int[length()];
    System.arraycopy(choices.of(decision, view), 0, action, counts(), choices.length());
    for (int place = 0; place < counts(); place++) {
      long count =
          place < transitions.length
              ? decision.swaps().get(transitions[place])
              : decision.consumptions().get(pairs[place - transitions.length]);
      action[place] = count == Decision.UNLIMITED ? ALL : (int) Math.min(count, Integer.MAX_VALUE);
    }
    if (!decision.qubitOrders().isEmpty()) {
      Map<Long, Qubit> qubits = new HashMap<>();
      view.qubits().forEach(qubit -> qubits.put(qubit.id(), qubit));
      for (QubitOrder order : decision.qubitOrders()) {
        int place = placeOf(order, qubits);
        if (place >= 0 && action[place] != ALL) {
          action[place]++;
        }
      }
    }
    return action;
  }

  private boolean orderPicked(int place, QubitChoices.Remaining qubits, Decision.Builder decision) {
    return place < transitions.length
        ? qubits.swapPicked(graph.transition(transitions[place]), decision)
        : qubits.consumePicked(graph.queueOfPair(pairs[place - transitions.length]), decision);
  }

  /** Below 0 for a discard or a purification, which no count holds. */
  private int placeOf(QubitOrder order, Map<Long, Qubit> qubits) {
    Qubit qubit = qubits.get(order.qubit());
    Qubit other = qubits.get(order.other());
    if (qubit == null || other == null) {
      throw new IllegalArgumentException("the order names a qubit that is not in the view");
    }
    return switch (order.kind()) {
      case SWAP ->
          Arrays.binarySearch(
              transitions, graph.transitionOf(qubit.farEnd(), decider, other.farEnd()));
      case CONSUME ->
          transitions.length + Arrays.binarySearch(pairs, graph.queue(qubit.queue()).pair());
      case DISCARD, PURIFY -> -1;
    };
  }
}
