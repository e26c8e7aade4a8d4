package org.ebitnet.emulator.replay;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ebitnet.emulator.trace.QubitText;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.Operation;
import org.ebitnet.protocol.wire.QubitEvent;

/** Adds up what switches report of a step, in one form for instant and late heralding. */
final class StepEvents {
  private static final int BOTH_ENDS = -1;

  private record Key(String kind, int at, List<Integer> nodes, String cause) {}

  private final SwapGraph graph;
  private final Map<Key, Long> counts = new LinkedHashMap<>();

  /** What the delivered ebits' fidelities lack of 1, in all. */
  private final Map<Key, Double> infidelities = new HashMap<>();

  StepEvents(SwapGraph graph) {
    this.graph = graph;
  }

  void add(int node, Operation operation) {
    long count = operation.getCount();
    long successes = operation.getSuccesses();
    if (operation.getKind() == Operation.Kind.SWAP || operation.getKind() == Operation.Kind.BURN) {
      Transition swap = graph.transition(operation.getSubject());
      List<Integer> ends = List.of(swap.left(), swap.right());
      add("swapped", node, ends, "", successes);
      add(
          operation.getKind() == Operation.Kind.SWAP ? "swapFailed" : "burned",
          node,
          ends,
          "",
          count - successes);
      return;
    }
    Queue queue = graph.queue(operation.getSubject());
    List<Integer> ends = List.of(queue.first(), queue.second());
    switch (operation.getKind()) {
      case GENERATE -> add("made", BOTH_ENDS, ends, "", count);
      case LOSE -> add("lost", BOTH_ENDS, ends, "", count);
      case DEMAND -> add("demanded", BOTH_ENDS, ends, "", count);
      case REJECT -> add("rejected", BOTH_ENDS, ends, "", count);
      case LAPSE -> add("lapsed", BOTH_ENDS, ends, "", count);
      case EXPIRE -> add("expired", BOTH_ENDS, ends, "", count);
      case CONSUME -> deliver(BOTH_ENDS, ends, count, operation.getFidelitiesList());
      case PURIFY -> add("purified", BOTH_ENDS, ends, "", successes);
      default -> add("discarded", BOTH_ENDS, ends, QubitText.word(operation.getCause()), count);
    }
  }

  void add(int node, QubitEvent event) {
    List<Integer> ends = List.of(node, event.getFarEnd());
    switch (event.getKind()) {
      case MADE -> add("made", BOTH_ENDS, ends, "", node < event.getFarEnd() ? 1 : 0);
      case SWAP ->
          add(
              event.getSuccess() ? "swapped" : "swapFailed",
              node,
              List.of(event.getFarEnd(), event.getOtherFarEnd()),
              "",
              1);
      case FREED -> {
        String fate = QubitText.word(event.getFate());
        boolean discarded = event.getFateValue() >= Fate.CUTOFF_VALUE;
        add(discarded ? "discarded" : fate, node, ends, discarded ? fate : "", 1);
      }
      case DELIVERED -> deliver(node, ends, 1, List.of(event.getFidelity()));
      case DEAD_SWAP -> add("deadSwap", node, List.of(), "", 1);
      default -> add(QubitText.word(event.getKind()), node, ends, "", 1);
    }
  }

  /** The events since the last call. */
  List<Frame.Event> take() {
    List<Frame.Event> events = new ArrayList<>();
    counts.forEach(
        (key, count) ->
            events.add(
                new Frame.Event(
                    key.kind,
                    key.at,
                    key.nodes,
                    key.cause,
                    count,
                    infidelities.containsKey(key)
                        ? Double.valueOf(1 - infidelities.get(key) / (double) count)
                        : null)));
    counts.clear();
    infidelities.clear();
    return events;
  }

  private void deliver(int at, List<Integer> ends, long count, List<Double> fidelities) {
    add("delivered", at, ends, "", count);
    fidelities.stream()
        .filter(fidelity -> fidelity < 1)
        .forEach(
            fidelity ->
                infidelities.merge(new Key("delivered", at, ends, ""), 1 - fidelity, Double::sum));
  }

  private void add(String kind, int at, List<Integer> nodes, String cause, long count) {
    if (count > 0) {
      counts.merge(new Key(kind, at, nodes, cause), count, Long::sum);
    }
  }
}
