package org.ebitnet.model;

import org.apache.commons.math3.linear.OpenMapRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The paper's matrices (section III). Rows are queues. Columns are transitions and then, in M̃ and
 * Ñ, one consumption for each queue. Runs never build them; Commons Math limits them to 2³¹ cells.
 */
public final class Matrices {
  private Matrices() {}

  /** One cell of M: -1 for a parent, +1 for the child. */
  public static int swapEffect(SwapGraph graph, int queue, int transition) {
    Transition swap = graph.transition(transition);
    if (queue == swap.child()) {
      return 1;
    }
    return queue == swap.leftParent() || queue == swap.rightParent() ? -1 : 0;
  }

  /** M, the effect of swaps on ebits. The graph must have a transition. */
  public static RealMatrix swaps(SwapGraph graph) {
    return withSwaps(graph, new OpenMapRealMatrix(graph.queueCount(), graph.transitionCount()));
  }

  /** M̃ = [M | −I], the effect of a decision on ebits. */
  public static RealMatrix ebits(SwapGraph graph) {
    return withSwaps(graph, demands(graph));
  }

  /** Ñ = [0 | −I], the effect of a decision on demands. */
  public static RealMatrix demands(SwapGraph graph) {
    RealMatrix matrix =
        new OpenMapRealMatrix(graph.queueCount(), graph.transitionCount() + graph.queueCount());
    for (int queue = 0; queue < graph.queueCount(); queue++) {
      matrix.setEntry(queue, graph.transitionCount() + queue, -1);
    }
    return matrix;
  }

  private static RealMatrix withSwaps(SwapGraph graph, RealMatrix matrix) {
    for (int column = 0; column < graph.transitionCount(); column++) {
      Transition swap = graph.transition(column);
      for (int queue : new int[] {swap.leftParent(), swap.rightParent(), swap.child()}) {
        matrix.setEntry(queue, column, swapEffect(graph, queue, column));
      }
    }
    return matrix;
  }
}
