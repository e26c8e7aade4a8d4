package org.ebitnet.policy.solver.relaxation;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.ebitnet.policy.solver.program.IntList;
import org.ebitnet.policy.solver.program.IntegerProgram;
import org.ebitnet.policy.solver.program.Precision;
import org.ebitnet.policy.solver.program.SwapIndex;
import org.ebitnet.policy.solver.simplex.Simplex;
import org.ebitnet.policy.solver.trees.TreeList;

/**
 * The linear relaxation over the trees found so far: a variable for how often each tree is built, a
 * row for each pair that carries its gain and cap, and a row for each queue that could run out.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class MasterProblem {
  public static final int NO_ROW = -1;

  /** What a variable stands for. */
  public enum Kind {
    TREE,
    PAIR,
    QUEUE,
    CUT
  }

  public final Simplex simplex;
  public final Cuts cuts;
  private final IntegerProgram program;
  private final Precision precision;
  private final TreeList trees;
  private final IntList treeVariables = new IntList();
  private final int[] pairRow;
  private final int[] queueRow;

  /**
   * For each queue, the most that the trees so far can draw from it. It is no longer updated once
   * the queue has a row.
   */
  private final long[] mostDrawn;

  /** For a queue without a row: which of the first 64 pairs {@link #mostDrawn} has counted. */
  private final long[] countedPairs;

  /** For such a queue: the head of its list of trees in {@link #users}, or -1. */
  private final int[] lastUser;

  /** Linked lists, in pairs of ints: a tree, and where the entry before it lies. */
  private final IntList users = new IntList();

  // By variable.
  private Kind[] kinds = new Kind[64];
  private final IntList subjects = new IntList();

  public MasterProblem(IntegerProgram program, Precision precision, TreeList trees) {
    this.program = program;
    this.precision = precision;
    this.trees = trees;
    int queues = program.index.queueCount;
    simplex = new Simplex(precision);
    cuts = new Cuts(queues, program.cap.length);
    pairRow = new int[program.cap.length];
    queueRow = new int[queues];
    mostDrawn = new long[queues];
    countedPairs = new long[queues];
    lastUser = new int[queues];
  }

  /** Starts over, with the pairs and trees that there are now. */
  void start() {
    simplex.clear();
    cuts.clear();
    treeVariables.clear();
    users.clear();
    subjects.clear();
    for (int i = 0; i < program.stocked.size(); i++) {
      int queue = program.stocked.get(i);
      queueRow[queue] = NO_ROW;
      mostDrawn[queue] = 0;
      countedPairs[queue] = 0;
      lastUser[queue] = -1;
    }

    for (int i = 0; i < program.waiting.size(); i++) {
      int pair = program.waiting.get(i);
      pairRow[pair] =
          simplex.addConstraint(
              0, (double) program.cap[pair], program.weight[pair], program.curvature[pair]);
      simplex.findPiece(pairRow[pair]);
      name(Kind.PAIR, pair);
    }
    for (int tree = 0; tree < trees.size(); tree++) {
      add(tree);
    }
  }

  /** Gives the next tree a variable. */
  void add(int tree) {
    int pair = trees.pair(tree);
    int end = trees.leafStart(tree + 1);
    for (int entry = trees.leafStart(tree); entry < end; entry++) {
      if (queueRow[trees.leaf(entry)] == NO_ROW) {
        drawOn(trees.leaf(entry), tree, pair);
      }
    }
    treeVariables.add(simplex.addVariable(-swapCost(tree)));
    name(Kind.TREE, tree);
    simplex.addCoefficient(pairRow[pair], 1);
    for (int entry = trees.leafStart(tree); entry < end; entry++) {
      if (queueRow[trees.leaf(entry)] != NO_ROW) {
        simplex.addCoefficient(queueRow[trees.leaf(entry)], 1);
      }
    }
    int[] coefficients = cuts.evaluate(trees, tree);
    for (int cut = 0; cut < cuts.size(); cut++) {
      if (coefficients[cut] != 0) {
        simplex.addCoefficient(cuts.variable(cut), coefficients[cut]);
      }
    }
  }

  /** Notes that a new tree draws on a queue, and gives the queue a row if it could now run out. */
  private void drawOn(int queue, int tree, int pair) {
    long bit = pair < Long.SIZE ? 1L << pair : 0;
    boolean repeated = lastUser[queue] >= 0 && users.get(lastUser[queue]) == tree;
    long most = mostDrawn[queue];
    if (repeated || (countedPairs[queue] & bit) == 0) {
      countedPairs[queue] |= bit;
      most += program.cap[pair];
    }
    if (most <= program.stock[queue]) {
      mostDrawn[queue] = most;
      users.add(tree);
      users.add(lastUser[queue]);
      lastUser[queue] = users.size() - 2;
      return;
    }
    queueRow[queue] =
        simplex.addConstraint(Double.NEGATIVE_INFINITY, (double) program.stock[queue], 0, false);
    for (int entry = lastUser[queue]; entry >= 0; entry = users.get(entry + 1)) {
      if (users.get(entry) != tree) {
        simplex.addTerm(treeVariables.get(users.get(entry)), 1);
      }
    }
    simplex.findPiece(queueRow[queue]);
    name(Kind.QUEUE, queue);
  }

  /** ε times a tree's swaps, with the tie-break. */
  public double swapCost(int tree) {
    long cost = -SwapIndex.SWAP_COST;
    for (int entry = trees.leafStart(tree); entry < trees.leafStart(tree + 1); entry++) {
      cost += program.index.leafCost[trees.leaf(entry)];
    }
    return (double) cost * (precision.swapCost / SwapIndex.SWAP_COST);
  }

  public int treeVariable(int tree) {
    return treeVariables.get(tree);
  }

  public int pairRow(int pair) {
    return pairRow[pair];
  }

  /** The row of a stocked queue, or {@link #NO_ROW}. */
  int queueRow(int queue) {
    return queueRow[queue];
  }

  /** The stock from which upwards a queue would have limited none of the simplex steps so far. */
  public long ampleStock(int queue) {
    return queueRow[queue] == NO_ROW
        ? mostDrawn[queue]
        : Math.max(mostDrawn[queue], (long) (simplex.variables.peak[queueRow[queue]] + 1.5));
  }

  /** What one more ebit for a pair is worth at the present prices. */
  double worth(int pair) {
    return -simplex.price(pairRow[pair]);
  }

  /** What a tree pays for the cuts at the present prices. */
  double charge(int tree) {
    int[] coefficients = cuts.evaluate(trees, tree);
    double charge = 0;
    for (int cut = 0; cut < cuts.size(); cut++) {
      charge += coefficients[cut] * simplex.price(cuts.variable(cut));
    }
    return charge;
  }

  /** Adds a cut without a bound. Set its multipliers, then call {@link #finishCut}. */
  public int startCut(int divisor) {
    name(Kind.CUT, cuts.size());
    return cuts.add(
        divisor,
        simplex.addConstraint(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0, false));
  }

  public void finishCut() {
    int cut = cuts.size() - 1;
    for (int tree = 0; tree < trees.size(); tree++) {
      int coefficient = cuts.evaluate(trees, tree)[cut];
      if (coefficient != 0) {
        simplex.addTerm(treeVariables.get(tree), coefficient);
      }
    }
    simplex.findPiece(cuts.variable(cut));
  }

  private void name(Kind kind, int subject) {
    if (subjects.size() == kinds.length) {
      kinds = Arrays.copyOf(kinds, 2 * kinds.length);
    }
    kinds[subjects.size()] = kind;
    subjects.add(subject);
  }

  public Kind kind(int variable) {
    return kinds[variable];
  }

  /** The number of the tree, pair, queue or cut that a variable stands for. */
  public int subject(int variable) {
    return subjects.get(variable);
  }
}
