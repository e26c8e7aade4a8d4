package org.ebitnet.benchmarks;

import java.util.Arrays;
import java.util.List;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.View;

/**
 * The paper's program on a general solver: a whole variable for each transition and pair, and a row
 * for each queue. The quadratic term is a unit variable for each ebit, the m-th costing m − ½. The
 * model is built once; a view changes only bounds and weights.
 */
interface LiteralProgram {
  /** Gives each pair's consumption. Throws if the solver proves no optimum within its time. */
  long[] solve(View view);

  /** Builds the program that these cases, of one network and objective, share. */
  static LiteralProgram of(String solver, List<Case> cases, int limitSeconds) {
    SwapGraph graph = cases.get(0).view().model().graph();
    long[] mostConsumed = new long[graph.pairCount()];
    Arrays.setAll(
        mostConsumed,
        pair -> cases.stream().mapToLong(each -> mostConsumed(each.view(), pair)).max().orElse(0));
    return solver.equals("ojAlgo")
        ? new OjAlgoProgram(graph, cases.get(0).objective(), mostConsumed, limitSeconds)
        : new OrToolsProgram(solver, graph, cases.get(0).objective(), mostConsumed, limitSeconds);
  }

  static long roundDown(double bound) {
    return (long) (bound + 1e-9);
  }

  /** A pair consumes no more than it asks for, nor than either of its ends holds. */
  private static long mostConsumed(View view, int pair) {
    SwapGraph graph = view.model().graph();
    var queue = graph.queue(graph.queueOfPair(pair));
    long most = roundDown(view.demands(pair));
    for (int end : new int[] {queue.first(), queue.second()}) {
      long held = Arrays.stream(graph.queuesAt(end)).mapToLong(q -> roundDown(view.ebits(q))).sum();
      most = Math.min(most, held);
    }
    return most;
  }
}
