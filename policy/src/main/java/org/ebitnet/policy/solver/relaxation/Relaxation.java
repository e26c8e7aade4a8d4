package org.ebitnet.policy.solver.relaxation;

import org.apiguardian.api.API;
import org.ebitnet.policy.solver.program.IntegerProgram;
import org.ebitnet.policy.solver.program.Precision;
import org.ebitnet.policy.solver.simplex.Simplex;
import org.ebitnet.policy.solver.simplex.Variables;
import org.ebitnet.policy.solver.trees.TreeList;
import org.ebitnet.policy.solver.trees.TreePricer;

/**
 * Solves the linear relaxation over all trees, adding those that the prices call for.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Relaxation {
  public enum Outcome {
    /** The master holds the optimum. */
    SOLVED,
    /** The optimum is not above the value asked for, or there is no solution. */
    CUT_OFF,
    /** A work limit was reached. */
    ABANDONED
  }

  /**
   * The first penalty for leaving a bound, as a multiple of the largest weight. It is high enough
   * for nearly every node.
   */
  private static final double PENALTY = 4;

  private static final double PENALTY_GROWTH = 64;

  private final IntegerProgram program;
  private final Precision precision;
  private final Pricing pricing;
  private final TreeList trees;
  private final MasterProblem master;
  private final Simplex simplex;
  private final Variables variables;
  private double value;

  public Relaxation(
      IntegerProgram program,
      Precision precision,
      TreePricer pricer,
      TreeList trees,
      MasterProblem master) {
    this.program = program;
    this.precision = precision;
    this.trees = trees;
    this.master = master;
    pricing = new Pricing(program, precision, pricer, trees, master);
    simplex = master.simplex;
    variables = simplex.variables;
  }

  /** Sets up the master. Large quadratic programs are first solved on coarser pieces. */
  public void start() {
    boolean coarse = program.quadratic && precision.largestUse > Precision.SMALL_USE;
    variables.pieceWidth = coarse ? Long.highestOneBit(precision.largestUse) / 4.0 : 1;
    variables.penalty = PENALTY * precision.weightScale;
    pricing.start();
    master.start();
    while (variables.pieceWidth > 1) {
      generate(precision.slope);
      variables.pieceWidth /= 2;
      simplex.findAllPieces();
    }
  }

  public long cutWork() {
    return pricing.cutWork();
  }

  /** The objective after the last solve. */
  public double value() {
    return value;
  }

  public Outcome solve(double cutoff) {
    double usual = PENALTY * precision.weightScale;
    Outcome outcome = Outcome.ABANDONED;
    while (generate(precision.slope * (variables.penalty / usual))) {
      boolean feasible = evaluate();
      if (value <= cutoff) {
        outcome = Outcome.CUT_OFF;
        break;
      }
      if (feasible && variables.penalty == usual) {
        return Outcome.SOLVED;
      }
      // A high penalty costs precision, so it is reset as soon as the solution is feasible.
      variables.penalty = feasible ? usual : variables.penalty * PENALTY_GROWTH;
      simplex.findAllPieces();
    }
    if (variables.penalty != usual) {
      variables.penalty = usual;
      simplex.findAllPieces();
    }
    return outcome;
  }

  /** Works out {@link #value}, and tells whether every variable is within its bounds. */
  private boolean evaluate() {
    value = 0;
    boolean feasible = true;
    for (int variable = 0; variable < variables.size; variable++) {
      double at = simplex.value(variable);
      value += variables.gain(variable, at);
      double violation = variables.violation(variable, at);
      if (violation > precision.count) {
        value -= variables.penalty * violation;
        feasible = false;
      }
    }
    return feasible;
  }

  private boolean generate(double tolerance) {
    int treeLimit = Precision.TREE_LIMIT_PER_PAIR * program.waiting.size();
    while (simplex.optimise(tolerance) && trees.size() < treeLimit) {
      int known = trees.size();
      // The wider tolerance makes sure that the simplex takes up a tree that is found.
      boolean complete = pricing.findTrees(4 * tolerance);
      if (trees.size() == known) {
        return complete;
      }
      for (int tree = known; tree < trees.size(); tree++) {
        master.add(tree);
      }
    }
    return false;
  }
}
