package org.ebitnet.policy.solver.search;

import java.util.Arrays;
import org.ebitnet.policy.solver.program.IntList;
import org.ebitnet.policy.solver.program.IntegerProgram;
import org.ebitnet.policy.solver.program.Precision;
import org.ebitnet.policy.solver.relaxation.MasterProblem;
import org.ebitnet.policy.solver.swaps.SwapTotals;
import org.ebitnet.policy.solver.trees.TreeList;

/**
 * The trees that a search chose, and the programs on which it would choose them again.
 *
 * <p>Neighbouring switches see the same program but for their own few stocks. A search that ends
 * with a whole relaxation reads a stock only to see whether it stops a step of the simplex method.
 * So on a program with the same presolve, demands and precision, it takes the very same steps if
 * each stock is either unchanged, or was never reached and still would not be.
 */
final class CachedSolution {
  private final TreeList trees = new TreeList();
  private long[] copies = new long[0];

  // For each waiting pair.
  private double[] weights = new double[0];
  private double[] curvatures = new double[0];
  private long[] caps = new long[0];

  private double swapCost;
  private long largestUse;

  /** The queues that the search drew on. Each has a lowest and a highest stock in the next two. */
  private final IntList queues = new IntList();

  private long[] lowest = new long[0];
  private long[] highest = new long[0];

  /** Takes note of a search that has just ended with a whole relaxation and no cut or branch. */
  void record(
      IntegerProgram program,
      Precision precision,
      MasterProblem master,
      TreeList found,
      Packing packing) {
    swapCost = precision.swapCost;
    largestUse = precision.largestUse;
    recordDemands(program);
    recordStocks(program, master);
    trees.clear();
    for (int tree = 0; tree < found.size(); tree++) {
      if (packing.bestCount(tree) > 0) {
        if (trees.size() == copies.length) {
          copies = Arrays.copyOf(copies, 2 * found.size());
        }
        copies[trees.size()] = packing.bestCount(tree);
        trees.add(found, tree);
      }
    }
  }

  private void recordDemands(IntegerProgram program) {
    if (caps.length < program.waiting.size()) {
      caps = new long[2 * program.waiting.size()];
      weights = new double[caps.length];
      curvatures = new double[caps.length];
    }
    for (int i = 0; i < program.waiting.size(); i++) {
      weights[i] = program.weight[program.waiting.get(i)];
      curvatures[i] = program.curvature[program.waiting.get(i)];
      caps[i] = program.cap[program.waiting.get(i)];
    }
  }

  private void recordStocks(IntegerProgram program, MasterProblem master) {
    if (lowest.length < program.stocked.size()) {
      lowest = new long[2 * program.stocked.size()];
      highest = new long[lowest.length];
    }
    queues.clear();
    for (int i = 0; i < program.stocked.size(); i++) {
      int queue = program.stocked.get(i);
      long ample = master.ampleStock(queue);
      if (ample > 0) {
        long stock = program.stock[queue];
        lowest[queues.size()] = Math.min(stock, ample);
        highest[queues.size()] = stock < ample ? stock : Long.MAX_VALUE;
        queues.add(queue);
      }
    }
  }

  /** Whether it answers a program of the same presolve. */
  boolean covers(IntegerProgram program, Precision precision) {
    for (int i = 0; i < program.waiting.size(); i++) {
      int pair = program.waiting.get(i);
      if (weights[i] != program.weight[pair]
          || caps[i] != program.cap[pair]
          || curvatures[i] != program.curvature[pair]) {
        return false;
      }
    }
    // A stock outside its range makes one of the two differences negative, and sets the sign bit.
    long signs = 0;
    for (int i = 0; i < queues.size(); i++) {
      long stock = program.stock[queues.get(i)];
      signs |= (stock - lowest[i]) | (highest[i] - stock);
    }
    return signs >= 0 && swapCost == precision.swapCost && largestUse == precision.largestUse;
  }

  void addTo(SwapTotals totals) {
    for (int tree = 0; tree < trees.size(); tree++) {
      totals.add(trees, tree, copies[tree]);
    }
  }
}
