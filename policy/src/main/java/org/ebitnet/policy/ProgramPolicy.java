package org.ebitnet.policy;

import static org.ebitnet.model.PolicyOptions.UNLIMITED;

import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.solver.Objective;
import org.ebitnet.policy.solver.Solution;
import org.ebitnet.policy.solver.Solver;

/**
 * The paper's Max-Weight and quadratic policies. They solve the same program over the view, and
 * differ in its objective and in who sees what.
 */
record ProgramPolicy(String name, Objective objective, Sight sight) implements Policy {
  /** Keeps an estimate that is whole but for rounding error from being rounded down. */
  private static final double SLACK = 1e-9;

  private static final String HORIZON = "horizon";

  @Override
  public List<String> optionNames() {
    return sight == Sight.LOCAL ? List.of(HORIZON) : List.of();
  }

  @Override
  public Decision decide(View view) {
    return preparedFor(view.model()).decide(view);
  }

  @Override
  public boolean repeatsWhenIdle() {
    return true;
  }

  @Override
  public Policy preparedFor(NetworkModel model) {
    model.graph().requireStoredTransitions(name, "accord or a baseline");
    int horizon =
        sight == Sight.LOCAL ? model.options().whole(HORIZON, UNLIMITED, 0, UNLIMITED) : UNLIMITED;
    if (horizon != UNLIMITED) {
      return new HorizonPolicy(this, model, horizon);
    }
    Supplier<Solver> solvers = Solver.perThread(model.graph(), objective);
    return new PreparedPolicy(this, view -> decide(view, solvers.get()));
  }

  private Decision decide(View view, Solver solver) {
    int pairs = view.model().graph().pairCount();
    boolean waiting = false;
    solver.clear();
    for (int pair = 0; pair < pairs; pair++) {
      double demands = view.demands(pair);
      if (roundDown(demands) > 0) {
        solver.demand(pair, demands, roundDown(demands), view.model().weight(pair));
        waiting = true;
      }
    }
    boolean ownPartOnly = sight == Sight.LOCAL && view.node() != View.CONTROLLER;
    if (!waiting || (ownPartOnly && !solver.concerns(view.node()))) {
      return Decision.NONE;
    }
    View.StockVisitor toSolver = (queue, ebits) -> solver.stock(queue, roundDown(ebits));
    if (view instanceof WholeStocks stocks) {
      stocks.forEachWholeStock(toSolver);
    } else {
      view.forEachStock(toSolver);
    }
    if (ownPartOnly && !solver.holdsUsableStock(view.node())) {
      return Decision.NONE;
    }
    return decisionOf(solver.solve(), transition -> transition, pairs, pair -> pair);
  }

  /** The functions turn the solver's numbers into the model's. */
  static Decision decisionOf(
      Solution solution, IntUnaryOperator transitionOf, int pairs, IntUnaryOperator pairOf) {
    Decision.Builder decision = Decision.builder();
    for (int entry = 0; entry < solution.transitionCount(); entry++) {
      int transition = solution.transitionAt(entry);
      decision.swap(transitionOf.applyAsInt(transition), solution.swaps(transition));
    }
    for (int pair = 0; pair < pairs; pair++) {
      decision.consume(pairOf.applyAsInt(pair), solution.consumed(pair));
    }
    return decision
        .proof(solution.proven() ? Decision.Proof.OPTIMAL : Decision.Proof.UNPROVEN)
        .build();
  }

  static long roundDown(double bound) {
    return (long) (bound + SLACK);
  }
}
