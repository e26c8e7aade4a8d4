package org.ebitnet.policy.accord.hardware;

import java.util.List;
import org.apiguardian.api.API;

/**
 * What a switch knows in one step beside its qubits, and the orders that it can give.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public interface SwitchAccess {
  int step();

  /**
   * The waiting demands of a pair: exact for the switch's own, and as last reported otherwise. A
   * saturated pair has one, so that it gives way to any pair whose backlog grows.
   */
  double demands(int pair);

  /** The step of the newest status from another switch. */
  int noteStep(int node);

  List<Long> note(int node);

  void swap(long left, long right);

  /** Swaps up to so many of the ebits that lead to two far ends when the swap has its turn. */
  void swapUpTo(int left, int right, long count);

  void consume(long qubit);

  /** Consumes as many of a pair's ebits as it wants. */
  void consumeAll(int pair);

  void purify(long kept, long spent);

  void discard(long qubit);

  /** Sets the note in the switch's next status, and the memory of its next decision. */
  void keep(long[] note, double[] memory);
}
