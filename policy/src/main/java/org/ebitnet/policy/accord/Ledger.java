package org.ebitnet.policy.accord;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * What one switch remembers: the attempts that its seeds still owe, and a log of the units promised
 * and the swaps done at its forks, back to the step of its oldest news.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Ledger {
  /** Receives one entry of the log. */
  @FunctionalInterface
  public interface Reader {
    void read(int step, int subject, double amount);
  }

  /** An entry is a step, a subject and an amount. A tree is its index; a fork is −1 − its index. */
  private static final int ENTRY = 3;

  private final int seeds;
  private double[] numbers;
  private int size;

  /** Takes over the numbers that {@link #saved} gave; none at the start. */
  public Ledger(int seeds, double[] saved) {
    this.seeds = seeds;
    size = Math.max(seeds, saved.length);
    numbers = saved.length < seeds ? new double[seeds] : saved;
  }

  public double owed(int seed) {
    return numbers[seed];
  }

  public void owe(int seed, double attempts) {
    numbers[seed] = attempts;
  }

  public void logPromise(int step, int tree, double units) {
    log(step, tree, units);
  }

  public void logSwaps(int step, int fork, long swaps) {
    log(step, -1 - fork, (double) swaps);
  }

  public void forEachPromise(Reader reader) {
    for (int entry = seeds; entry < size; entry += ENTRY) {
      if (numbers[entry + 1] >= 0) {
        reader.read((int) numbers[entry], (int) numbers[entry + 1], numbers[entry + 2]);
      }
    }
  }

  public double swapsSince(int step, int fork) {
    double swaps = 0;
    for (int entry = seeds; entry < size; entry += ENTRY) {
      swaps += numbers[entry + 1] == -1 - fork && numbers[entry] >= step ? numbers[entry + 2] : 0;
    }
    return swaps;
  }

  /** All but the entries before a step. */
  public double[] saved(int oldestStep) {
    int kept = seeds;
    for (int entry = seeds; entry < size; entry += ENTRY) {
      if (numbers[entry] >= oldestStep) {
        System.arraycopy(numbers, entry, numbers, kept, ENTRY);
        kept += ENTRY;
      }
    }
    size = kept;
    return Arrays.copyOf(numbers, size);
  }

  private void log(int step, int subject, double amount) {
    if (amount > 0) {
      if (size + ENTRY > numbers.length) {
        numbers = Arrays.copyOf(numbers, 2 * size + 8 * ENTRY);
      }
      numbers[size++] = step;
      numbers[size++] = subject;
      numbers[size++] = amount;
    }
  }
}
