package org.ebitnet.benchmarks;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.Arrays;
import java.util.Locale;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.policy.View;
import org.ebitnet.policy.solver.Objective;

/** The literal program on a back end of OR-Tools, with one thread and no gap. */
final class OrToolsProgram implements LiteralProgram {
  private final MPSolver solver;
  private final MPSolverParameters parameters;
  private final MPConstraint[] outflow;
  private final MPConstraint[] caps;
  private final MPVariable[] consumed;

  OrToolsProgram(
      String backEnd, SwapGraph graph, Objective objective, long[] mostConsumed, int limitSeconds) {
    Loader.loadNativeLibraries();
    solver = MPSolver.createSolver(backEnd.toUpperCase(Locale.ROOT).replace('-', '_'));
    if (solver == null) {
      throw new IllegalStateException("this build of OR-Tools has no " + backEnd);
    }
    solver.suppressOutput();
    solver.setTimeLimit(1000L * limitSeconds);
    if (backEnd.equals("HiGHS")) {
      solver.setSolverSpecificParametersAsString("threads=1\nmip_rel_gap=0\noutput_flag=false");
    } else {
      solver.setNumThreads(1);
    }
    parameters = new MPSolverParameters();
    parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
    solver.objective().setMaximization();
    outflow = new MPConstraint[graph.queueCount()];
    Arrays.setAll(outflow, queue -> solver.makeConstraint());
    for (int index = 0; index < graph.transitionCount(); index++) {
      Transition transition = graph.transition(index);
      MPVariable swaps = solver.makeIntVar(0, Double.POSITIVE_INFINITY, "");
      outflow[transition.leftParent()].setCoefficient(swaps, 1);
      outflow[transition.rightParent()].setCoefficient(swaps, 1);
      outflow[transition.child()].setCoefficient(swaps, -1);
    }
    // Caps are rows, since SCIP makes a variable binary for good if its first bounds allow it.
    consumed = solver.makeIntVarArray(graph.pairCount(), 0, Double.POSITIVE_INFINITY);
    caps = new MPConstraint[consumed.length];
    for (int pair = 0; pair < consumed.length; pair++) {
      caps[pair] = solver.makeConstraint();
      caps[pair].setCoefficient(consumed[pair], 1);
      outflow[graph.queueOfPair(pair)].setCoefficient(consumed[pair], 1);
      if (objective == Objective.QUADRATIC) {
        MPConstraint sum = solver.makeConstraint(0, 0);
        sum.setCoefficient(consumed[pair], -1);
        for (int m = 1; m <= mostConsumed[pair]; m++) {
          MPVariable unit = solver.makeNumVar(0, 1, "");
          sum.setCoefficient(unit, 1);
          solver.objective().setCoefficient(unit, 0.5 - m);
        }
      }
    }
  }

  @Override
  public long[] solve(View view) {
    for (int queue = 0; queue < outflow.length; queue++) {
      outflow[queue].setUb((double) LiteralProgram.roundDown(view.ebits(queue)));
    }
    for (int pair = 0; pair < consumed.length; pair++) {
      caps[pair].setUb((double) LiteralProgram.roundDown(view.demands(pair)));
      solver.objective().setCoefficient(consumed[pair], view.demands(pair));
    }
    MPSolver.ResultStatus status = solver.solve(parameters);
    if (status != MPSolver.ResultStatus.OPTIMAL) {
      throw new IllegalStateException("no proven optimum in the time allowed: " + status);
    }
    return Arrays.stream(consumed).mapToLong(each -> Math.round(each.solutionValue())).toArray();
  }
}
