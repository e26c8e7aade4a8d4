package org.ebitnet.policy.baseline;

import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.model.PolicyOptions;

/**
 * What makes one baseline differ from another, and what a scenario may set.
 *
 * @param giveUp the share of a route's room above minFidelity that a link's ebit may use up; NaN to
 *     work it out from the links' rates
 * @param turnSteps the length of a turn; 0 to work it out from the hardware
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record BaselineOptions(
    Sharing sharing, OrderOfSwaps swapOrder, double giveUp, int turnSteps, Routes routes) {
  private static final int LONGEST_TURN = 1_000_000_000;

  /**
   * How routes share a link. Where it has no limit on its qubits, the first two deal ebit by ebit.
   */
  public enum Sharing {
    /** Whole routes take turns, in a fixed rotation. */
    ROTATION,
    /** Each route owns some of the link's channels. If those are too few, the routes rotate. */
    CHANNELS,
    /** Whole routes take turns, the longest backlog first. */
    BACKLOG
  }

  /** Which of a pair's routes carry its traffic. */
  public enum Routes {
    /** Those that spread the load best. */
    BALANCED,
    FIRST,
    ALL
  }

  /** The defaults of a way of sharing and an order of swaps. */
  public static BaselineOptions of(Sharing sharing, OrderOfSwaps swapOrder) {
    return new BaselineOptions(sharing, swapOrder, Double.NaN, 0, Routes.BALANCED);
  }

  /** The names of the options. A policy that is named after its order of swaps keeps it. */
  public List<String> names() {
    return swapOrder == OrderOfSwaps.AUTO
        ? List.of("swapOrder", "giveUp", "turn", "routes")
        : List.of("giveUp", "turn", "routes");
  }

  /** These defaults, changed as a scenario says. */
  public BaselineOptions with(PolicyOptions given) {
    return new BaselineOptions(
        sharing,
        given.choice("swapOrder", swapOrder),
        isAuto(given, "giveUp") ? giveUp : given.number("giveUp", giveUp, 0, 1),
        isAuto(given, "turn") ? turnSteps : given.steps("turn", turnSteps, 1, LONGEST_TURN),
        given.choice("routes", routes));
  }

  private static boolean isAuto(PolicyOptions given, String name) {
    return given.text(name, "").equalsIgnoreCase("auto");
  }
}
