package org.ebitnet.policy.solver;

import org.ebitnet.policy.solver.program.IntegerProgram;

/** What a pair of weight w gains by consuming x ebits. */
public enum Objective {
  /** w·x. */
  MAX_WEIGHT,
  /** w·x − x²/2, so the m-th ebit gains w − m + ½. */
  QUADRATIC;

  public double gain(double weight, long consumed) {
    return IntegerProgram.gain(this == QUADRATIC, weight, consumed);
  }
}
