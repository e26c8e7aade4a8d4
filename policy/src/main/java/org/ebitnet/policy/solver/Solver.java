package org.ebitnet.policy.solver;

import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.ebitnet.model.PerThread;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.solver.program.IntegerProgram;
import org.ebitnet.policy.solver.program.Precision;
import org.ebitnet.policy.solver.program.SwapIndex;
import org.ebitnet.policy.solver.search.BranchAndPrice;
import org.ebitnet.policy.solver.swaps.SwapTotals;

/**
 * Finds whole numbers of swaps and consumptions of the highest gain, such that no pair consumes
 * more than its cap and no queue's net outflow exceeds its stock. Among those it prefers few swaps.
 *
 * <p>Call {@link #clear}, give each waiting pair and stocked queue once in any order, then {@link
 * #solve}. The answer depends on those values alone. A solver is a workspace for one thread.
 */
public final class Solver {
  private final IntegerProgram program;
  private final BranchAndPrice search;
  private final SwapTotals totals;
  private final Solution solution;
  private boolean stockClipped;
  private boolean capClipped;

  private Solver(SwapIndex index, Objective objective) {
    program = new IntegerProgram(index, objective == Objective.QUADRATIC);
    search = new BranchAndPrice(program);
    totals = new SwapTotals(program);
    solution = new Solution(totals);
  }

  /** Gives each thread that asks its own solver, the same one each time. */
  public static Supplier<Solver> perThread(SwapGraph graph, Objective objective) {
    SwapIndex index = new SwapIndex(graph);
    return new PerThread<>(() -> new Solver(index, objective));
  }

  /**
   * A solver in the numbers of an index.
   *
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  public static Solver of(SwapIndex index, Objective objective) {
    return new Solver(index, objective);
  }

  /** Empties every queue, and leaves no pair waiting. */
  public void clear() {
    program.clear();
    stockClipped = false;
    capClipped = false;
  }

  /** Lets a pair consume up to {@code cap} ebits. An ebit that gains nothing is not consumed. */
  public void demand(int pair, double weight, long cap) {
    demand(pair, weight, cap, 1);
  }

  /** The same for a pair whose whole gain counts so many times. */
  public void demand(int pair, double weight, long cap, double times) {
    if (!Double.isFinite(weight)) {
      throw new IllegalArgumentException("the weight of pair " + pair + " is " + weight);
    }
    long gainful = program.quadratic ? Math.min(cap, (long) Math.ceil(weight - 0.5)) : cap;
    if (weight > 0 && gainful > 0) {
      capClipped |= gainful > Precision.LARGEST_COUNT;
      program.addDemand(pair, times * weight, Math.min(gainful, Precision.LARGEST_COUNT));
      program.curvature[pair] *= times;
    }
  }

  public void stock(int queue, long ebits) {
    if (ebits > 0) {
      stockClipped |= ebits > Precision.LARGEST_COUNT;
      program.addStock(queue, Math.min(ebits, Precision.LARGEST_COUNT));
    }
  }

  /**
   * Whether the demands given so far could give a switch a swap or a consumption, whatever the
   * stock.
   */
  public boolean concerns(int node) {
    return program.concerns(node);
  }

  /** Whether a switch holds an ebit that could feed a waiting pair; if not, it has no part. */
  public boolean holdsUsableStock(int node) {
    return program.hasUsableStockAt(node);
  }

  public Solution solve() {
    program.close();
    search.solve(totals);
    if (stockClipped || capClipped) {
      long served = 0;
      for (int i = 0; i < program.waiting.size(); i++) {
        served += solution.consumed(program.waiting.get(i));
      }
      // An answer that stays far below the clipped counts cannot have been limited by them.
      if (served > Precision.LARGEST_COUNT >> 6) {
        totals.markUnproven();
      }
    }
    return solution;
  }
}
