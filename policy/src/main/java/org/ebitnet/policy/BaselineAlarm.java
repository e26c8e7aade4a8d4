package org.ebitnet.policy;

import java.util.Objects;
import org.ebitnet.policy.baseline.SharedLink;
import org.ebitnet.policy.baseline.Turns;
import org.ebitnet.policy.path.FidelityLimit;

/**
 * Finds the first step in which a baseline's switch may decide otherwise, if nothing comes or goes.
 */
final class BaselineAlarm {
  private final BaselineSwitch at;
  private final int step;
  private long wakeStep = Decision.FOREVER;

  /**
   * The swapped ebits that hold qubits of links with turns, and when one may first be out of turn.
   */
  private int swappedOnTurns;

  private long outOfTurnStep = Decision.FOREVER;

  BaselineAlarm(BaselineSwitch at, int step) {
    this.at = at;
    this.step = step;
  }

  int wakeStep() {
    return (int) Math.min(wakeStep, swappedOnTurns > at.leastOutOfTurn ? outOfTurnStep : wakeStep);
  }

  void in(long steps) {
    wakeStep = Math.min(wakeStep, step + Math.max(1, Math.min(steps, Decision.FOREVER)));
  }

  /** For a link whose ebits may do something else once they change hands. */
  void atNextTurn(SharedLink link) {
    wakeStep = Math.min(wakeStep, nextTurn(link));
  }

  /** For a link ebit that has just changed hands. */
  void whenDoubtEnds(SharedLink link) {
    in(link.reactionSteps() - 1L - step % Objects.requireNonNull(link.turns()).steps());
  }

  /** For a swapped ebit that is kept, and has waited so long. */
  void whenInTheWay(DealtQubit dealt, SharedLink link, int waited) {
    in(
        (long)
            Math.floor(at.dealing.patienceSteps(dealt.route(), dealt.qubit().link()) + 1 - waited));
    if (link.turns() != null) {
      long untilAllNews = dealt.route().delaySteps() + 1L - waited;
      swappedOnTurns++;
      outOfTurnStep =
          Math.min(outOfTurnStep, untilAllNews > 0 ? step + untilAllNews : nextTurn(link));
    }
  }

  /** For an ebit that is given up below some limit. It errs early, and needs no logarithm. */
  void whenBelow(DealtQubit dealt, FidelityLimit limit) {
    if (limit.least() > 0) {
      double worth = limit.worth(dealt.state());
      double belowLogarithm = 2 * (worth - limit.least()) / (worth + limit.least());
      double decay =
          dealt.route().fastestDecayPerStep(dealt.stop().here)
              + dealt.route().fastestDecayPerStep(dealt.farEnd());
      in(decay == 0 ? Decision.FOREVER : (long) (belowLogarithm / decay));
    }
  }

  private long nextTurn(SharedLink link) {
    Turns turns = link.turns();
    return turns == null ? Decision.FOREVER : (long) step + turns.steps() - step % turns.steps();
  }
}
