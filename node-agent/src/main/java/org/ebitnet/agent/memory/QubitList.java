package org.ebitnet.agent.memory;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Predicate;
import org.apiguardian.api.API;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.random.Streams;
import org.ebitnet.protocol.wire.EbitName;
import org.jspecify.annotations.Nullable;

/**
 * Qubits in order of their ebits' age, oldest first, and then of {@link StoredQubit#lowerQubit}.
 * Two ends that hold the same ebits hold them in the same order. Both ends of the list change
 * cheaply.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class QubitList {
  private @Nullable StoredQubit[] slots = new StoredQubit[2];
  private int start;
  private int size;
  private int latestBirth = Integer.MIN_VALUE;

  public int size() {
    return size;
  }

  public StoredQubit get(int index) {
    return Objects.requireNonNull(slots[start + index]);
  }

  public @Nullable StoredQubit find(EbitName name) {
    int index = firstFrom(name.getBirthStep(), name.getLowerQubit());
    return index < size
            && get(index).lowerQubit() == name.getLowerQubit()
            && get(index).birthStep == name.getBirthStep()
        ? get(index)
        : null;
  }

  /**
   * The oldest or the youngest usable qubit; null if there is none.
   *
   * @param byOwnQubit whether a tie in age goes by the id of the qubit here. Otherwise it goes by
   *     the order of the list, which the other end shares.
   */
  public @Nullable StoredQubit pick(
      Hardware.Pick pick, boolean byOwnQubit, Predicate<StoredQubit> usable) {
    int from = 0;
    int until = size;
    while (from < until) {
      int birthStep = get(pick == Hardware.Pick.OLDEST ? from : until - 1).birthStep;
      int tieStart = pick == Hardware.Pick.OLDEST ? from : firstFrom(birthStep, Long.MIN_VALUE);
      StoredQubit best = null;
      int index = tieStart;
      for (; index < until && get(index).birthStep == birthStep; index++) {
        StoredQubit qubit = get(index);
        // No later qubit has an id below this one's lower qubit.
        if (best != null && (!byOwnQubit || qubit.lowerQubit() > best.id)) {
          break;
        }
        if ((best == null || qubit.id < best.id) && usable.test(qubit)) {
          best = qubit;
        }
      }
      if (best != null) {
        return best;
      }
      if (pick == Hardware.Pick.OLDEST) {
        from = index;
      } else {
        until = tieStart;
      }
    }
    return null;
  }

  /** The usable qubit whose ebit has the lowest draw in a stream; null if there is none. */
  public @Nullable StoredQubit pickAtRandom(long draws, Predicate<StoredQubit> usable) {
    StoredQubit best = null;
    long lowest = 0;
    for (int index = 0; index < size; index++) {
      long draw = Streams.at(draws, get(index).lowerQubit());
      if ((best == null || draw < lowest) && usable.test(get(index))) {
        best = get(index);
        lowest = draw;
      }
    }
    return best;
  }

  void add(StoredQubit qubit) {
    // Most are newer than all that it has had.
    int index =
        qubit.birthStep > latestBirth ? size : firstFrom(qubit.birthStep, qubit.lowerQubit());
    latestBirth = Math.max(latestBirth, qubit.birthStep);
    if (start + size == slots.length) {
      slots = Arrays.copyOfRange(slots, start, start + Math.max(12, 2 * size));
      start = 0;
    }
    System.arraycopy(slots, start + index, slots, start + index + 1, size - index);
    slots[start + index] = qubit;
    size++;
  }

  @SuppressWarnings("ReferenceEquality") // Most often the oldest goes, which needs no search.
  void remove(StoredQubit qubit) {
    int index = slots[start] == qubit ? 0 : firstFrom(qubit.birthStep, qubit.lowerQubit());
    size--;
    if (index < size - index) {
      System.arraycopy(slots, start, slots, start + 1, index);
      slots[start++] = null;
    } else {
      System.arraycopy(slots, start + index + 1, slots, start + index, size - index);
      slots[start + size] = null;
    }
    if (size == 0) {
      start = 0;
    }
  }

  /** The index of the first qubit that does not come before the given ebit. */
  private int firstFrom(int birthStep, long lowerQubit) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      StoredQubit qubit = get(middle);
      if (qubit.birthStep < birthStep
          || (qubit.birthStep == birthStep && qubit.lowerQubit() < lowerQubit)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
