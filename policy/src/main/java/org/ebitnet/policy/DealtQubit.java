package org.ebitnet.policy;

import java.util.Comparator;
import java.util.SplittableRandom;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Hardware;
import org.ebitnet.policy.baseline.DealtRoute;
import org.ebitnet.policy.path.FidelityLimit;

/** A qubit under a baseline, with the position of its far end on the route that owns it. */
record DealtQubit(Qubit qubit, BaselineSwitch.Stop stop, int farEnd) {
  private static final Comparator<DealtQubit> OLDEST_FIRST =
      (one, other) -> compare(one, other, Hardware.Pick.OLDEST);
  private static final Comparator<DealtQubit> YOUNGEST_FIRST =
      (one, other) -> compare(one, other, Hardware.Pick.YOUNGEST);
  private static final Comparator<DealtQubit> AT_RANDOM =
      (one, other) -> compare(one, other, Hardware.Pick.RANDOM);

  /** By side, and then in the order in which they are swapped. */
  static Comparator<DealtQubit> order(Hardware.Pick pick) {
    return switch (pick) {
      case OLDEST -> OLDEST_FIRST;
      case YOUNGEST -> YOUNGEST_FIRST;
      case RANDOM -> AT_RANDOM;
    };
  }

  /**
   * If qubits go in the order in which their links made them, no ebit overtakes another. Under any
   * other order the ebits that reach farthest go first, which makes overtaking rare.
   */
  private static int compare(DealtQubit one, DealtQubit other, Hardware.Pick pick) {
    if (one.side() != other.side()) {
      return Integer.compare(one.side(), other.side());
    }
    if (one.farEnd != other.farEnd && one.isReady() != other.isReady()) {
      return one.isReady() ? -1 : 1;
    }
    if (pick != Hardware.Pick.OLDEST && one.hops() != other.hops()) {
      return Integer.compare(other.hops(), one.hops());
    }
    if (pick == Hardware.Pick.YOUNGEST && one.qubit.ageSteps() != other.qubit.ageSteps()) {
      return Integer.compare(one.qubit.ageSteps(), other.qubit.ageSteps());
    }
    return pick == Hardware.Pick.RANDOM
        ? Long.compare(one.draw(), other.draw())
        : Long.compare(one.qubit.id(), other.qubit.id());
  }

  DealtRoute route() {
    return stop.route;
  }

  int side() {
    return stop.side(farEnd);
  }

  boolean isComplete() {
    return hops() == stop.route.hops();
  }

  /**
   * Whether this switch may swap it as it is. With instant heralding it may become so within the
   * step.
   */
  boolean isReady() {
    return stop.route.maySwap(stop.here, farEnd);
  }

  Correlations state() {
    return qubit.state();
  }

  /** What it must meet to be kept for a swap. */
  FidelityLimit limit() {
    return stop.limit(farEnd);
  }

  private int hops() {
    return Math.abs(farEnd - stop.here);
  }

  private long draw() {
    return new SplittableRandom(qubit.id() + ((long) qubit.ageSteps() << 40)).nextLong();
  }
}
