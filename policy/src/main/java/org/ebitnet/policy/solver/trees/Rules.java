package org.ebitnet.policy.solver.trees;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.ebitnet.policy.solver.program.IntList;

/**
 * The rules of the {@link RuleTable} that can serve some waiting pairs from the present stock, in
 * the order in which to apply them. Their number, not the network's size, is what a solve costs.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Rules {
  public int size;
  public int[] made = new int[0];
  public int[] firstPart = made;
  public int[] secondPart = made;

  /** The queues that those pairs need. */
  final IntList queues = new IntList();

  /** For each of those: where its rules begin. They follow one another. */
  final IntList starts = new IntList();

  /** The rules with a part whose own rules come later, which happens only on a cycle. */
  public final IntList early = new IntList();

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
