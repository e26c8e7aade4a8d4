package org.ebitnet.cli.serve;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Qubit;
import org.ebitnet.policy.QubitOrder;
import org.ebitnet.policy.View;

/**
 * The part of an agent's action that says what to do with the oldest few qubits of each of its
 * queues.
 */
final class QubitChoices {
  private static final int KEEP = 0;
  private static final int DISCARD = 1;

  /** The agent's counts take it before any other of its queue. */
  private static final int PICK = 2;

  /** It is spent to purify the oldest other qubit of its queue that has no order. */
  private static final int PURIFY = 3;

  final int[] queues;
  private final int shown;
  private final int highest;

  /** Takes how many qubits of a queue the agent is shown. */
  QubitChoices(SwapGraph graph, int decider, int shown, boolean purifies) {
    this.shown = shown;
    queues = shown == 0 ? new int[0] : graph.queuesAt(decider);
    highest = purifies ? PURIFY : PICK;
  }

  int length() {
    return queues.length * shown;
  }

  /** The highest choice that has an effect, for each place. */
  void writeLimits(View view, ByteBuffer out) {
    for (int queue : queues) {
      int held = qubitsOf(view, queue).size();
      for (int place = 0; place < shown; place++) {
        out.putInt(place >= held ? KEEP : held == 1 ? PICK : highest);
      }
    }
  }

  /** A policy's discards and spent qubits, as choices. */
  int[] of(Decision decision, View view) {
    int[] choices = new int[length()];
    for (int own = 0; own < queues.length; own++) {
      List<Long> ids = qubitsOf(view, queues[own]).stream().limit(shown).map(Qubit::id).toList();
      for (QubitOrder order : decision.qubitOrders()) {
        int place = ids.indexOf(order.other());
        if (place >= 0 && order.kind() == QubitOrder.Kind.DISCARD) {
          choices[own * shown + place] = DISCARD;
        } else if (place >= 0 && order.kind() == QubitOrder.Kind.PURIFY && highest == PURIFY) {
          choices[own * shown + place] = PURIFY;
        }
      }
    }
    return choices;
  }

  /**
   * Adds the discards and purifications, and gives what is left. A choice for a place with no qubit
   * does nothing.
   */
  Remaining apply(int[] choices, View view, Decision.Builder decision) {
    if (Arrays.stream(choices).anyMatch(choice -> choice < KEEP || choice > highest)) {
      throw new BadInputException("a choice for a qubit must be from 0 to " + highest);
    }
    Remaining remaining = new Remaining();
    for (int own = 0; own < queues.length; own++) {
      List<Qubit> qubits = qubitsOf(view, queues[own]);
      Deque<Long> picked = remaining.of(remaining.picked, queues[own]);
      Deque<Long> kept = remaining.of(remaining.kept, queues[own]);
      Deque<Long> spent = new ArrayDeque<>();
      for (int place = 0; place < qubits.size(); place++) {
        long id = qubits.get(place).id();
        switch (place < shown ? choices[own * shown + place] : KEEP) {
          case DISCARD -> decision.discard(id);
          case PICK -> picked.add(id);
          case PURIFY -> spent.add(id);
          default -> kept.add(id);
        }
      }
      while (!spent.isEmpty() && !kept.isEmpty()) {
        decision.purify(kept.remove(), spent.remove());
      }
    }
    return remaining;
  }

  /** The qubits that counts may take, by queue. */
  static final class Remaining {
    private final Map<Integer, Deque<Long>> picked = new HashMap<>();
    private final Map<Integer, Deque<Long>> kept = new HashMap<>();

    /** Orders one swap by name, if a picked qubit can take part in it. */
    boolean swapPicked(Transition swap, Decision.Builder decision) {
      int left = swap.leftParent();
      int right = swap.rightParent();
      boolean possible = (hasPicked(left) || hasPicked(right)) && hasAny(left) && hasAny(right);
      if (possible) {
        decision.swapQubits(take(left), take(right));
      }
      return possible;
    }

    /** The same for a consumption. */
    boolean consumePicked(int queue, Decision.Builder decision) {
      boolean possible = hasPicked(queue);
      if (possible) {
        decision.consumeQubit(take(queue));
      }
      return possible;
    }

    private boolean hasPicked(int queue) {
      return !picked.isEmpty() && !of(picked, queue).isEmpty();
    }

    private boolean hasAny(int queue) {
      return hasPicked(queue) || !of(kept, queue).isEmpty();
    }

    private long take(int queue) {
      return of(hasPicked(queue) ? picked : kept, queue).remove();
    }

    private Deque<Long> of(Map<Integer, Deque<Long>> byQueue, int queue) {
      return byQueue.computeIfAbsent(queue, unused -> new ArrayDeque<>());
    }
  }

  private static List<Qubit> qubitsOf(View view, int queue) {
    return view.qubits().stream().filter(qubit -> qubit.queue() == queue).toList();
  }
}
