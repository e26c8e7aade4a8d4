package org.ebitnet.policy.solver;

import java.util.Arrays;

/**
 * The rules of the {@link Grammar} that can serve a waiting pair from the present stock, in the
 * order in which to apply them. Their number, not the network's size, is what a solve costs.
 */
final class Rules {
  int size;
  int[] made = new int[0];
  int[] firstPart = made;
  int[] secondPart = made;

  /** The queues that the waiting pairs need. */
  final Ints queues = new Ints();

  /** For each of those: where its rules begin. They follow one another. */
  final Ints starts = new Ints();

  /** The rules with a part whose own rules come later, which happens only on a cycle. */
  final Ints early = new Ints();

  void clear() {
    size = 0;
    starts.clear();
    early.clear();
  }

  void makeRoomFor(int more) {
    if (size + more > made.length) {
      made = Arrays.copyOf(made, Math.max(64, 2 * (size + more)));
      firstPart = Arrays.copyOf(firstPart, made.length);
      secondPart = Arrays.copyOf(secondPart, made.length);
    }
  }
}
