package org.ebitnet.policy.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.solver.program.IntegerProgram;
import org.ebitnet.policy.solver.program.SwapIndex;
import org.ebitnet.policy.solver.swaps.SwapTotals;
import org.ebitnet.policy.solver.trees.TreeList;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;

/**
 * What the solver offers beyond the needs of the paper's policies, and its last line of defence.
 */
class SolverTest {
  private static final int A = 0;
  private static final int B = 1;
  private static final int C = 2;
  private static final int D = 3;

  private static SwapGraph graph(String... routes) {
    return NetworkModel.of(TestNetworks.ofRoutes(routes)).graph();
  }

  private static Solution onOneLink(Objective objective, long ebits, double weight, long cap) {
    Solver solver = Solver.perThread(graph("AB"), objective).get();
    solver.clear();
    solver.stock(0, ebits);
    solver.demand(0, weight, cap);
    return solver.solve();
  }

  @Test
  void weightAndCapAreIndependent() {
    assertThat(onOneLink(Objective.MAX_WEIGHT, 9, 0.001, 7).consumed(0)).isEqualTo(7);
    assertThat(onOneLink(Objective.MAX_WEIGHT, 5, 1e-12, 7).consumed(0)).isEqualTo(5);
    assertThat(onOneLink(Objective.MAX_WEIGHT, 9, 1000, 2).consumed(0)).isEqualTo(2);
  }

  /** Three pairs on a chain of three links, against every way to serve them. */
  @Test
  void pairsThatCountSeveralTimesAreServedOptimally() {
    SwapGraph graph = graph("ABC", "BCD", "ABCD");
    Random random = new Random(1);
    for (int round = 0; round < 600; round++) {
      Objective objective = round % 2 == 0 ? Objective.MAX_WEIGHT : Objective.QUADRATIC;
      double bend = objective == Objective.QUADRATIC ? 0.5 : 0;
      int[] stock = random.ints(3, 0, 7).toArray();
      int[] cap = random.ints(3, 1, 7).toArray();
      double[] weight = random.ints(3, 1, 80).mapToDouble(tenths -> tenths / 10.0).toArray();
      double[] times = random.ints(3, 1, 13).mapToDouble(quarters -> quarters / 4.0).toArray();
      ToDoubleFunction<long[]> gain =
          x ->
              IntStream.range(0, 3)
                  .mapToDouble(i -> times[i] * x[i] * (weight[i] - bend * x[i]))
                  .sum();
      Solver solver = Solver.perThread(graph, objective).get();
      solver.clear();
      for (int i = 0; i < 3; i++) {
        solver.stock(graph.queueBetween(i, i + 1), stock[i]);
        solver.demand(i, weight[i], cap[i], times[i]);
      }
      double best =
          IntStream.range(0, 343)
              .mapToObj(code -> new long[] {code % 7, code / 7 % 7, code / 49})
              .filter(x -> x[0] <= cap[0] && x[1] <= cap[1] && x[2] <= cap[2])
              .filter(
                  x ->
                      x[0] + x[2] <= stock[0]
                          && x[0] + x[1] + x[2] <= stock[1]
                          && x[1] + x[2] <= stock[2])
              .mapToDouble(gain)
              .max()
              .orElseThrow();

      Solution found = solver.solve();

      assertThat(found.proven()).isTrue();
      assertThat(gain.applyAsDouble(IntStream.range(0, 3).mapToLong(found::consumed).toArray()))
          .as("round %d", round)
          .isCloseTo(best, within(1e-9));
    }
  }

  @Test
  void anEbitThatGainsNothingIsNotConsumed() {
    assertThat(onOneLink(Objective.MAX_WEIGHT, 9, 0, 9).consumed(0)).isZero();
    assertThat(onOneLink(Objective.QUADRATIC, 9, 2.5, 9).consumed(0)).isEqualTo(2);
    assertThat(onOneLink(Objective.QUADRATIC, 9, 2.51, 9).consumed(0)).isEqualTo(3);
  }

  @Test
  void countsTooLargeForDoublesAreFeasibleButUnproven() {
    Solution unlimitedCap = onOneLink(Objective.MAX_WEIGHT, 3, 1, Long.MAX_VALUE);
    assertThat(unlimitedCap.consumed(0)).isEqualTo(3);
    assertThat(unlimitedCap.proven()).isTrue();
    Solution huge = onOneLink(Objective.MAX_WEIGHT, Long.MAX_VALUE, 1, Long.MAX_VALUE);
    assertThat(huge.consumed(0)).isPositive();
    assertThat(huge.proven()).isFalse();
  }

  @Test
  void aWeightMustBeANumber() {
    assertThatThrownBy(() -> onOneLink(Objective.MAX_WEIGHT, 1, Double.NaN, 1))
        .isInstanceOf(IllegalArgumentException.class);
  }

  /** One tree makes AC from AB and BC, the other AB from AC and BC, and that from BD and CD. */
  @Test
  void treesThatFormACycleAreCancelledWithTheSwapsThatFedThem() {
    SwapGraph graph = graph("ABC", "ACB", "BDC");
    IntegerProgram program = programOf(graph, new int[][] {{A, B}, {A, C}, {B, C}, {B, D}, {C, D}});
    TreeList trees = new TreeList();
    trees.clear();
    addPath(trees, graph, A, B, C);
    trees.finish(0);
    addPath(trees, graph, A, C, D, B);
    trees.finish(1);
    SwapTotals solution = new SwapTotals(program);
    solution.start(true);
    solution.add(trees, 0, 1);
    solution.add(trees, 1, 1);
    solution.finish(true);
    assertThat(solution.transitionCount()).isZero();
    assertThat(solution.consumed(0)).isOne();
    assertThat(solution.consumed(1)).isOne();
  }

  @Test
  void anAnswerBeyondTheStockIsRefused() {
    SwapGraph graph = graph("ABC");
    TreeList trees = new TreeList();
    trees.clear();
    addPath(trees, graph, A, B, C);
    trees.finish(0);
    SwapTotals solution = new SwapTotals(programOf(graph, new int[][] {{A, B}}));
    solution.start(true);
    solution.add(trees, 0, 1);
    assertThatThrownBy(() -> solution.finish(false)).isInstanceOf(IllegalStateException.class);
  }

  private static void addPath(TreeList trees, SwapGraph graph, int... nodes) {
    for (int hop = 1; hop < nodes.length; hop++) {
      trees.addLeaf(graph.queueBetween(nodes[hop - 1], nodes[hop]));
    }
  }

  /** One demand for each pair, and one ebit between each of the given ends. */
  private static IntegerProgram programOf(SwapGraph graph, int[][] stocked) {
    IntegerProgram program = new IntegerProgram(new SwapIndex(graph), /* quadratic= */ false);
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      program.addDemand(pair, 1, 1);
    }
    for (int[] ends : stocked) {
      program.addStock(graph.queueBetween(ends[0], ends[1]), 1);
    }
    program.close();
    return program;
  }
}
