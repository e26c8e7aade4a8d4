package org.ebitnet.policy;

import static org.ebitnet.policy.ProgramPolicy.roundDown;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.ebitnet.policy.solver.Objective;
import org.ebitnet.policy.solver.Solver;
import org.ebitnet.policy.solver.program.GraphPart;
import org.ebitnet.policy.solver.program.SwapIndex;

/**
 * The paper's program with only some pairs' demands. Its work and memory grow with those pairs and
 * what can feed them, whatever the network. Safe for several threads.
 */
final class PartialProgram {
  final GraphPart part;
  private final SwapIndex index;
  private final Objective objective;

  /** A solver for each thread would multiply the memory, and most programs need just one. */
  private final ConcurrentLinkedDeque<Solver> idleSolvers = new ConcurrentLinkedDeque<>();

  PartialProgram(SwapIndex whole, List<Integer> pairs, Objective objective) {
    this.objective = objective;
    part = new GraphPart(whole, pairs);
    index = new SwapIndex(whole, part);
  }

  Decision decide(View view) {
    if (!isAnyWaiting(view)) {
      return Decision.NONE;
    }
    Solver idle = idleSolvers.pollFirst();
    Solver solver = idle == null ? Solver.of(index, objective) : idle;
    Decision decision = decide(view, solver);
    idleSolvers.addFirst(solver);
    return decision;
  }

  private boolean isAnyWaiting(View view) {
    for (int pair : part.pairs) {
      if (roundDown(view.demands(pair)) > 0) {
        return true;
      }
    }
    return false;
  }

  private Decision decide(View view, Solver solver) {
    int node = Arrays.binarySearch(part.nodes, view.node());
    solver.clear();
    for (int pair = 0; pair < part.pairs.length; pair++) {
      double demands = view.demands(part.pairs[pair]);
      solver.demand(pair, demands, roundDown(demands), view.model().weight(part.pairs[pair]));
    }
    if (!solver.concerns(node)) {
      return Decision.NONE;
    }
    for (int queue = 0; queue < part.queues.length; queue++) {
      solver.stock(queue, roundDown(view.ebits(part.queues[queue])));
    }
    return solver.holdsUsableStock(node)
        ? ProgramPolicy.decisionOf(
            solver.solve(),
            transition -> part.transitions[transition],
            part.pairs.length,
            pair -> part.pairs[pair])
        : Decision.NONE;
  }
}
