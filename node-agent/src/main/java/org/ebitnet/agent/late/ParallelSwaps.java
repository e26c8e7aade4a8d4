package org.ebitnet.agent.late;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ebitnet.agent.measure.SwitchObserver;
import org.ebitnet.agent.memory.QueueEnd;
import org.ebitnet.agent.memory.StoredQubit;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.agent.order.QubitChoice;
import org.ebitnet.policy.Counts;
import org.ebitnet.protocol.wire.ParallelSwap;

/**
 * One switch's part, in one step, of the paths that are swapped in parallel. Each path first gets
 * the ebits at its places in the planned queues. A plan made from old statuses cannot know that an
 * ebit has since grown along its path, so such ebits then make up what the places lacked.
 */
final class ParallelSwaps {
  /** The part of a path's swaps that is still to do, and the qubits at its places that are left. */
  private static final class Remainder {
    final ParallelSwap path;
    final Deque<StoredQubit> left;
    final Deque<StoredQubit> right;
    long count;

    Remainder(ParallelSwap path, Deque<StoredQubit> left, Deque<StoredQubit> right) {
      this.path = path;
      this.left = left;
      this.right = right;
      count = path.getLeftPlacesCount();
    }
  }

  private final SwitchMemory memory;
  private final QubitChoice choice;
  private final Swaps swaps;
  private final Counts.Builder swapsDone;
  private final List<Remainder> remainders = new ArrayList<>();

  /** The ids of the qubits that stand at some path's places. */
  private final Set<Long> placed = new HashSet<>();

  /** Places are those of the queues as they stand now, before any swap. */
  ParallelSwaps(
      SwitchMemory memory,
      QubitChoice choice,
      Swaps swaps,
      Counts.Builder swapsDone,
      List<ParallelSwap> paths) {
    this.memory = memory;
    this.choice = choice;
    this.swaps = swaps;
    this.swapsDone = swapsDone;
    for (ParallelSwap path : paths) {
      remainders.add(
          new Remainder(
              path,
              atPlaces(path.getLeft(), path.getLeftPlacesList()),
              atPlaces(path.getRight(), path.getRightPlacesList())));
    }
  }

  void swapAtPlaces() {
    remainders.forEach(this::swap);
  }

  /** Must follow the step's other orders, so that it takes no ebit that they were meant to have. */
  void swapLongerEbits() {
    for (Remainder remainder : remainders) {
      if (remainder.count > 0) {
        addLonger(remainder.left, remainder.path.getBeyondLeftList());
        addLonger(remainder.right, remainder.path.getBeyondRightList());
        swap(remainder);
      }
      memory.ledger.countOrder(
          remainder.path.getLeftPlacesCount() - remainder.count, remainder.count, 0, 0);
      if (memory.trace.observer != null) {
        ParallelSwap path = remainder.path;
        memory.trace.observer.afterOrder(
            memory.node,
            new SwitchObserver.OrderResult(
                List.of(path.getLeft(), memory.node, path.getRight()),
                false,
                path.getLeftPlacesCount() - remainder.count,
                remainder.count,
                0,
                0));
      }
    }
  }

  private Deque<StoredQubit> atPlaces(int farEnd, List<Integer> places) {
    Deque<StoredQubit> qubits = new ArrayDeque<>();
    List<StoredQubit> queue = choice.inPickOrder(memory.ends.sharedWith(farEnd));
    for (int i = 0; i < places.size() && places.get(i) < queue.size(); i++) {
      qubits.add(queue.get(places.get(i)));
      placed.add(qubits.getLast().id);
    }
    return qubits;
  }

  /**
   * Puts the ebits that reach farthest first, and drops the qubits that other orders have taken.
   */
  private void addLonger(Deque<StoredQubit> qubits, List<Integer> nearestFirst) {
    qubits.removeIf(qubit -> qubit.store == null || qubit.stage != qubit.store.queueStage);
    for (int farEnd : nearestFirst) {
      QueueEnd end = memory.ends.find(farEnd);
      List<StoredQubit> queue = end == null || end.ebits == 0 ? List.of() : choice.inPickOrder(end);
      for (int place = queue.size() - 1; place >= 0; place--) {
        if (!placed.contains(queue.get(place).id)) {
          qubits.addFirst(queue.get(place));
        }
      }
    }
  }

  private void swap(Remainder remainder) {
    for (;
        remainder.count > 0 && !remainder.left.isEmpty() && !remainder.right.isEmpty();
        remainder.count--) {
      StoredQubit left = take(remainder.left.remove());
      StoredQubit right = take(remainder.right.remove());
      swaps.swap(left, right, 0);
      int transition = memory.model.graph().transitionOf(left.farEnd, memory.node, right.farEnd);
      if (transition >= 0) {
        swapsDone.add(transition, 1);
      }
    }
  }

  private StoredQubit take(StoredQubit qubit) {
    return choice.take(memory.ends.sharedWith(qubit.farEnd), qubit);
  }
}
