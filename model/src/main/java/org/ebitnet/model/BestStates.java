package org.ebitnet.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import org.apiguardian.api.API;

/**
 * The states that an ebit can be made in, less those that another matches in all three
 * correlations. One of a lower fidelity may still be the better part of a longer ebit. Of Werner
 * states only one is left. It bounds what they can become only if no correlation is negative.
 *
 * @param states the highest fidelity first
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record BestStates(List<Correlations> states) {
  static final BestStates NONE = of(Correlations.werner(0));

  /** Bounds the work on a network whose links all differ. Those of the lowest fidelity go. */
  static final int MOST_STATES = 16;

  /** Swaps in another order give the same state but for this much. */
  private static final double ROUNDING = 1e-13;

  private static final Comparator<Correlations> BEST_FIRST =
      Comparator.comparingDouble(state -> -state.parameter());

  public static BestStates of(Correlations state) {
    return new BestStates(List.of(state));
  }

  /** That of the state with the highest fidelity. */
  double parameter() {
    return states.get(0).parameter();
  }

  BestStates or(BestStates other) {
    List<Correlations> both = new ArrayList<>(states);
    both.addAll(other.states);
    return among(both);
  }

  /** What an operation can make of one of these and one of the others. */
  public BestStates with(BestStates others, BinaryOperator<Correlations> operation) {
    List<Correlations> made = new ArrayList<>();
    for (Correlations one : states) {
      for (Correlations other : others.states) {
        made.add(operation.apply(one, other));
      }
    }
    return among(made);
  }

  BestStates swappedWith(BestStates others, double swapNoise) {
    return with(others, (left, right) -> left.swappedWith(right, swapNoise));
  }

  /** No correlation of any of the states is above this. */
  double highestCorrelation() {
    double highest = 0;
    for (Correlations state : states) {
      highest = Math.max(highest, Math.max(state.x(), Math.max(state.y(), state.z())));
    }
    return highest;
  }

  /** A state with no correlation above this adds nothing to these. */
  double matchedCorrelation() {
    Correlations best = states.get(0);
    return Math.min(best.x(), Math.min(best.y(), best.z()));
  }

  private static BestStates among(List<Correlations> candidates) {
    candidates.sort(BEST_FIRST);
    List<Correlations> kept = new ArrayList<>(1);
    for (Correlations candidate : candidates) {
      if (kept.size() < MOST_STATES && !isMatched(candidate, kept)) {
        kept.add(candidate);
      }
    }
    return new BestStates(List.copyOf(kept));
  }

  private static boolean isMatched(Correlations state, List<Correlations> others) {
    for (Correlations other : others) {
      if (state.x() <= other.x() + ROUNDING
          && state.y() <= other.y() + ROUNDING
          && state.z() <= other.z() + ROUNDING) {
        return true;
      }
    }
    return false;
  }
}
