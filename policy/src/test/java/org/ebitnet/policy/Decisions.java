package org.ebitnet.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.policy.solver.Objective;

/** Judges decisions of the program policies, with none of the solver's code. */
final class Decisions {
  private Decisions() {}

  static Policy policy(Objective objective, NetworkModel model) {
    String name = objective.name().toLowerCase(Locale.ROOT).replace("_", "") + "-fi";
    return PolicyCatalog.builtIn().named(name).preparedFor(model);
  }

  static long roundDown(double bound) {
    return (long) Math.floor(bound + 1e-9);
  }

  static double gain(Objective objective, View view, Decision decision) {
    double gain = 0;
    for (int pair = 0; pair < view.model().graph().pairCount(); pair++) {
      double consumed = (double) decision.consumptions().get(pair);
      gain += view.demands(pair) * consumed;
      gain -= objective == Objective.QUADRATIC ? consumed * consumed / 2 : 0;
    }
    return gain;
  }

  static long swaps(Decision decision) {
    return IntStream.range(0, decision.swaps().size()).mapToLong(decision.swaps()::countAt).sum();
  }

  /** Proven, within stock and demand, with no swap to spare and no cycle of swaps. */
  static void assertSound(View view, Decision decision) {
    SwapGraph graph = view.model().graph();
    assertThat(decision.proof()).isNotEqualTo(Decision.Proof.UNPROVEN);
    long[] left = new long[graph.queueCount()];
    for (int queue = 0; queue < left.length; queue++) {
      left[queue] = roundDown(view.ebits(queue));
    }
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      long consumed = decision.consumptions().get(pair);
      assertThat(consumed).isLessThanOrEqualTo(roundDown(view.demands(pair)));
      left[graph.queueOfPair(pair)] -= consumed;
    }
    List<Transition> used = new ArrayList<>();
    for (int entry = 0; entry < decision.swaps().size(); entry++) {
      Transition transition = graph.transition(decision.swaps().keyAt(entry));
      left[transition.child()] += decision.swaps().countAt(entry);
      left[transition.leftParent()] -= decision.swaps().countAt(entry);
      left[transition.rightParent()] -= decision.swaps().countAt(entry);
      used.add(transition);
    }
    assertThat(IntStream.range(0, left.length).filter(queue -> left[queue] < 0).toArray())
        .as("overdrawn queues")
        .isEmpty();
    assertThat(used.stream().filter(swap -> left[swap.child()] > 0).toList())
        .as("swaps whose child is left over")
        .isEmpty();
    assertThat(onCycles(used)).as("swaps on or before a cycle").isEmpty();
  }

  private static List<Transition> onCycles(List<Transition> swaps) {
    List<Transition> feeding =
        swaps.stream().filter(swap -> swaps.stream().anyMatch(next -> feeds(swap, next))).toList();
    return feeding.size() == swaps.size() ? swaps : onCycles(feeding);
  }

  private static boolean feeds(Transition swap, Transition next) {
    return next.leftParent() == swap.child() || next.rightParent() == swap.child();
  }
}
