package org.ebitnet.protocol;

import org.apiguardian.api.API;
import org.ebitnet.protocol.wire.Applied;
import org.ebitnet.protocol.wire.ApplyRank;
import org.ebitnet.protocol.wire.Burning;

/**
 * Decides how many passes over the ranks a step takes, for whoever sends {@code ApplyRank}. Another
 * follows while a swap has fed a rank that had passed and some order is unfilled.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Sweeps {
  /** What follows an {@code Applied}. */
  public enum Next {
    WAIT,
    SWEEP_AGAIN,
    END_STEP
  }

  private final int step;
  private final int switches;
  private int pass;
  private int answers;
  private Burning burning;
  private boolean fedLate;
  private boolean unfilled;

  /**
   * Starts the first pass.
   *
   * @param switches how many take part
   * @param deferBurning whether shortfalls burn and a late swap is ordered
   */
  public Sweeps(int step, int switches, boolean deferBurning) {
    this.step = step;
    this.switches = switches;
    burning = deferBurning ? Burning.UNLESS_REFILLABLE : Burning.AT_ONCE;
  }

  /** The message that releases a rank in the present pass. */
  public ApplyRank release(int rank, int claims) {
    return ApplyRank.newBuilder()
        .setStep(step)
        .setSweep(pass)
        .setRank(rank)
        .setClaims(claims)
        .setBurning(burning)
        .build();
  }

  public Next after(Applied applied) {
    fedLate |= applied.getFedLate();
    unfilled |= applied.getUnfilled();
    if (++answers < switches) {
      return Next.WAIT;
    }
    if (!unfilled || (!fedLate && burning != Burning.UNLESS_REFILLABLE)) {
      return Next.END_STEP;
    }
    if (!fedLate) {
      burning = Burning.CLOSING;
    }
    pass++;
    answers = 0;
    fedLate = false;
    unfilled = false;
    return Next.SWEEP_AGAIN;
  }
}
