package org.ebitnet.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.policy.solver.Objective;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.optimisation.integer.IntegerStrategy;
import org.ojalgo.type.context.NumberContext;

/** Checks the solver against the paper's program, written out as it stands for ojAlgo. */
class LiteralProgramTest {
  private static final List<HardViews> KINDS =
      Stream.of(HardViews.values()).filter(HardViews::small).toList();

  /**
   * With nearly equal weights ojAlgo calls a lesser solution optimal about once in a thousand
   * programs. A decision that was checked to be feasible may therefore beat it, but never trail it.
   */
  @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF)
  void neverTrailsOnRandomNetworks(@ForAll Random random, @ForAll Objective objective) {
    NetworkModel model = NetworkModel.of(TestNetworks.random(random.nextLong()));
    assertThat(lead(model, objective, random)).isGreaterThan(-1e-6);
  }

  /** In the ring and the star the relaxation is often fractional; the last network has cycles. */
  @Test
  void agreesWhereRoutesCross() {
    Random random = new Random(1);
    for (String routes :
        List.of(
            "ABC ADC BCD BAD",
            "AOB BOC COA AOD",
            "ABC AEDC BCD BAED CDE CBAE DEA DCBA",
            "ABCD ACBD BADC DACB CABD")) {
      NetworkModel model = NetworkModel.of(TestNetworks.ofRoutes(routes.split(" ", -1)));
      for (int i = 0; i < 60; i++) {
        Objective objective = i % 2 == 0 ? Objective.MAX_WEIGHT : Objective.QUADRATIC;
        assertThat(lead(model, objective, random)).isCloseTo(0, within(1e-6));
      }
    }
  }

  /** By how much the solver's gain exceeds ojAlgo's on a random view. */
  private static double lead(NetworkModel model, Objective objective, Random random) {
    View view = KINDS.get(random.nextInt(KINDS.size())).draw(model, random);
    Decision decision = Decisions.policy(objective, model).decide(view);
    Decisions.assertSound(view, decision);
    return Decisions.gain(objective, view, decision) - optimum(view, objective);
  }

  private static double optimum(View view, Objective objective) {
    SwapGraph graph = view.model().graph();
    ExpressionsBasedModel program = new ExpressionsBasedModel();
    program.options.integer(
        IntegerStrategy.DEFAULT
            .withParallelism(() -> 1)
            .withGapTolerance(NumberContext.of(12, 10)));
    Expression[] outflow = new Expression[graph.queueCount()];
    Arrays.setAll(
        outflow, queue -> program.addExpression().upper(Decisions.roundDown(view.ebits(queue))));
    for (int index = 0; index < graph.transitionCount(); index++) {
      Transition transition = graph.transition(index);
      Variable swaps = program.addVariable().integer().lower(0);
      outflow[transition.leftParent()].set(swaps, 1);
      outflow[transition.rightParent()].set(swaps, 1);
      outflow[transition.child()].set(swaps, -1);
    }
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      double weight = view.demands(pair);
      long cap = Decisions.roundDown(weight);
      Variable consumed = program.addVariable().integer().lower(0).upper(cap).weight(weight);
      outflow[graph.queueOfPair(pair)].set(consumed, 1);
      if (objective == Objective.QUADRATIC) {
        // On whole numbers, x²/2 is the highest of its chords from m − 1 to m.
        Variable halfSquare = program.addVariable().lower(0).weight(-1);
        for (int m = 1; m <= cap; m++) {
          program.addExpression().set(consumed, m - 0.5).set(halfSquare, -1).upper(m * (m - 1) / 2);
        }
      }
    }
    Optimisation.Result result = program.maximise();
    assertThat(result.getState().isOptimal()).as("ojAlgo's %s", result).isTrue();
    return result.getValue();
  }
}
