package org.ebitnet.policy.solver.search;

import java.util.Arrays;
import org.ebitnet.policy.solver.program.IntList;
import org.ebitnet.policy.solver.program.IntegerProgram;
import org.ebitnet.policy.solver.program.Precision;
import org.ebitnet.policy.solver.relaxation.MasterProblem;
import org.ebitnet.policy.solver.trees.TreeList;

/** Rounds solutions of the relaxation to whole numbers of trees that fit, and keeps the best. */
final class Packing {
  private final IntegerProgram program;
  private final Precision precision;
  private final TreeList trees;
  private final MasterProblem master;
  private final long[] left;
  private final long[] served;
  private final IntList fractional = new IntList();
  private long[] counts = new long[64];
  private long[] best = new long[64];
  private int bestSize;
  private double bestValue;

  Packing(IntegerProgram program, Precision precision, TreeList trees, MasterProblem master) {
    this.program = program;
    this.precision = precision;
    this.trees = trees;
    this.master = master;
    left = new long[program.stock.length];
    served = new long[program.cap.length];
  }

  /** Starts from the packing of no trees. */
  void start() {
    bestSize = 0;
    bestValue = 0;
  }

  double bestValue() {
    return bestValue;
  }

  long bestCount(int tree) {
    return tree < bestSize ? best[tree] : 0;
  }

  /** Keeps the packing that serves every pair in full by its only tree, if that fits. */
  boolean serveAll() {
    empty();
    for (int tree = 0; tree < trees.size(); tree++) {
      long cap = program.cap[trees.pair(tree)];
      if (take(tree, cap) < cap) {
        return false;
      }
    }
    keep();
    return true;
  }

  /** Rounds the master's solution down, then adds what still fits. Tells whether it was whole. */
  boolean round() {
    empty();
    fractional.clear();
    boolean fits = true;
    for (int tree = 0; tree < trees.size(); tree++) {
      double value = master.simplex.value(master.treeVariable(tree));
      long whole = (long) (value + precision.count);
      fits &= whole <= 0 || take(tree, whole) == whole;
      if (value - (double) whole > precision.count) {
        insertByWeight(tree);
      }
    }
    for (int i = 0; i < fractional.size(); i++) {
      take(fractional.get(i), 1);
    }
    for (int tree = 0; fractional.size() > 0 && tree < trees.size(); tree++) {
      take(tree, Long.MAX_VALUE);
    }
    double value = 0;
    for (int i = 0; i < program.waiting.size(); i++) {
      int pair = program.waiting.get(i);
      value += program.gain(pair, served[pair]);
    }
    for (int tree = 0; tree < trees.size(); tree++) {
      value -= counts[tree] == 0 ? 0 : (double) counts[tree] * master.swapCost(tree);
    }
    if (value > bestValue) {
      bestValue = value;
      keep();
    }
    return fits && fractional.size() == 0;
  }

  private void insertByWeight(int tree) {
    double weight = program.weight[trees.pair(tree)];
    int at = fractional.size();
    fractional.add(tree);
    for (; at > 0 && program.weight[trees.pair(fractional.get(at - 1))] < weight; at--) {
      fractional.set(at, fractional.get(at - 1));
    }
    fractional.set(at, tree);
  }

  private void empty() {
    if (counts.length < trees.size()) {
      counts = new long[2 * trees.size()];
    }
    Arrays.fill(counts, 0, trees.size(), 0);
    for (int i = 0; i < program.stocked.size(); i++) {
      left[program.stocked.get(i)] = program.stock[program.stocked.get(i)];
    }
    for (int i = 0; i < program.waiting.size(); i++) {
      served[program.waiting.get(i)] = 0;
    }
  }

  /** Adds up to so many copies of a tree, and gives how many. */
  private long take(int tree, long wanted) {
    int pair = trees.pair(tree);
    int start = trees.leafStart(tree);
    int end = trees.leafStart(tree + 1);
    long copies = Math.min(wanted, program.cap[pair] - served[pair]);
    for (int entry = start; entry < end && copies > 0; entry++) {
      copies = Math.min(copies, left[trees.leaf(entry)]);
    }
    // Only a tree with a repeated leaf can overdraw here.
    for (; copies > 0 && !draw(start, end, copies); copies /= 2) {
      draw(start, end, -copies);
    }
    served[pair] += copies;
    counts[tree] += copies;
    return copies;
  }

  private boolean draw(int start, int end, long copies) {
    long signs = 0;
    for (int entry = start; entry < end; entry++) {
      left[trees.leaf(entry)] -= copies;
      signs |= left[trees.leaf(entry)];
    }
    return signs >= 0;
  }

  private void keep() {
    long[] spare = best;
    best = counts;
    counts = spare;
    bestSize = trees.size();
  }
}
