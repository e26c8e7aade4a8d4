package org.ebitnet.benchmarks;

import java.util.Arrays;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.policy.View;
import org.ebitnet.policy.solver.Objective;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;

/** The literal program on ojAlgo, with one thread. */
final class OjAlgoProgram implements LiteralProgram {
  private final ExpressionsBasedModel model = new ExpressionsBasedModel();
  private final Expression[] outflow;
  private final Variable[] consumed;

  OjAlgoProgram(SwapGraph graph, Objective objective, long[] mostConsumed, int limitSeconds) {
    model.options.integer(IntegerStrategy.DEFAULT.withParallelism(() -> 1));
    model.options.time_abort = 1000L * limitSeconds;
    consumed = new Variable[graph.pairCount()];
    Arrays.setAll(consumed, pair -> model.addVariable().integer().lower(0));
    outflow = new Expression[graph.queueCount()];
    Arrays.setAll(outflow, queue -> model.addExpression());
    for (int index = 0; index < graph.transitionCount(); index++) {
      Transition transition = graph.transition(index);
      Variable swaps = model.addVariable().integer().lower(0);
      outflow[transition.leftParent()].set(swaps, 1);
      outflow[transition.rightParent()].set(swaps, 1);
      outflow[transition.child()].set(swaps, -1);
    }
    for (int pair = 0; pair < consumed.length; pair++) {
      outflow[graph.queueOfPair(pair)].set(consumed[pair], 1);
      if (objective == Objective.QUADRATIC) {
        Expression sum = model.addExpression().level(0).set(consumed[pair], -1);
        for (int m = 1; m <= mostConsumed[pair]; m++) {
          sum.set(model.addVariable().lower(0).upper(1).weight(0.5 - m), 1);
        }
      }
    }
  }

  @Override
  public long[] solve(View view) {
    for (int queue = 0; queue < outflow.length; queue++) {
      outflow[queue].upper(LiteralProgram.roundDown(view.ebits(queue)));
    }
    for (int pair = 0; pair < consumed.length; pair++) {
      consumed[pair].upper(LiteralProgram.roundDown(view.demands(pair))).weight(view.demands(pair));
    }
    // Its presolver tightens the bounds of the model that it is given, which the next view needs.
    Optimisation.Result result = model.copy().maximise();
    if (!result.getState().isOptimal()) {
      throw new IllegalStateException(
          "no proven optimum in the time allowed: " + result.getState());
    }
    long[] counts = new long[consumed.length];
    Arrays.setAll(counts, pair -> Math.round(result.doubleValue(pair)));
    return counts;
  }
}
