package org.ebitnet.policy.accord.hardware;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Deals the ebits of a queue among the paths that use it, in the same way at both its ends.
 *
 * <p>Each end has the other's bids from some step ago, and remembers its own bids of that step.
 * Statuses take equally long both ways, so the two ends add up the same numbers. To each sum they
 * add a draw that is made from the ebit's ids, and the highest score wins. The draws follow the
 * Gumbel distribution, so a path's chance to win grows exponentially with its sum.
 */
final class EbitDealing {
  /** Bids older than this are not used, and the ebits are then dealt by the plan alone. */
  static final int OLDEST_BID_STEPS = 256;

  /** Below 1, so that the links of a path mostly agree on the path with the highest sum. */
  private static final double DRAW_SCALE = 0.35;

  private static final int DRAW_BITS = 8;
  private static final double[] GUMBEL_QUANTILES =
      IntStream.range(0, 1 << DRAW_BITS)
          .mapToDouble(i -> -StrictMath.log(-StrictMath.log((i + 0.5) / (1 << DRAW_BITS))))
          .toArray();

  private final HardwarePlan plan;
  private final SwitchAccess access;
  private final DealingMemory memory;

  EbitDealing(HardwarePlan plan, SwitchAccess access, DealingMemory memory) {
    this.plan = plan;
    this.access = access;
    this.memory = memory;
  }

  /** Settles which use an ebit has in this step, and what the far end may have done with it. */
  void deal(HeldEbit ebit) {
    if (!plan.isContested(ebit.queue)) {
      for (int i = 0; ebit.dealt == null && i < ebit.uses.size(); i++) {
        ebit.dealt = ebit.maySuit(ebit.uses.get(i)) ? ebit.uses.get(i) : null;
      }
      return;
    }
    int noteStep = access.noteStep(ebit.farEnd);
    boolean recent = access.step() - noteStep <= OLDEST_BID_STEPS;
    List<Long> farNote = recent ? access.note(ebit.farEnd) : List.of();
    int ownNote = recent ? memory.noteOf(noteStep) : -1;
    long key = keyOf(ebit);
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < ebit.uses.size(); i++) {
      QueueUse use = ebit.uses.get(i);
      double bids = memory.bid(ownNote, use.side()) + Bids.inNote(farNote, use.farSide());
      double score = bids + use.weight() + draw(key, use);
      if (score > highest && ebit.maySuit(use)) {
        highest = score;
        ebit.dealt = use;
      }
    }
    recallEarlierUse(ebit);
  }

  /**
   * An ebit's score with this switch's present bid, for a choice that the far end has no part in.
   */
  double presentScore(HeldEbit ebit, QueueUse use, Bids bids) {
    return bids.on(use.side())
        + Bids.inNote(access.note(ebit.farEnd), use.farSide())
        + use.weight()
        + draw(keyOf(ebit), use);
  }

  /**
   * The far end may have taken the ebit for an earlier use as late as the step before it was dealt
   * anew. Until that news could be here, this switch must do nothing that disagrees with it.
   */
  private void recallEarlierUse(HeldEbit ebit) {
    QueueUse dealt = ebit.dealt;
    int step = access.step();
    int path = dealt != null && dealt.farActs() ? dealt.path() : DealingMemory.NONE;
    int entry = memory.entryOf(ebit.id);
    int lastPath = memory.field(entry, DealingMemory.PATH);
    int until = memory.field(entry, DealingMemory.EARLIER_UNTIL);
    int earlierPath =
        step < until ? memory.field(entry, DealingMemory.EARLIER_PATH) : DealingMemory.NONE;
    QueueUse last = useOfPath(ebit, lastPath);
    if (last != null && lastPath != path && last.delaySteps() > 1) {
      boolean onlyOne = earlierPath == DealingMemory.NONE || earlierPath == lastPath;
      earlierPath = onlyOne ? lastPath : DealingMemory.SEVERAL;
      until = Math.max(until, step - 1 + last.delaySteps());
    }
    ebit.earlier = useOfPath(ebit, earlierPath);
    ebit.blocked = earlierPath == DealingMemory.SEVERAL;
    if (path != DealingMemory.NONE || earlierPath != DealingMemory.NONE) {
      memory.enter(ebit.id, path, earlierPath, until);
    }
  }

  private static @Nullable QueueUse useOfPath(HeldEbit ebit, int path) {
    for (int i = 0; path >= 0 && i < ebit.uses.size(); i++) {
      if (ebit.uses.get(i).path() == path) {
        return ebit.uses.get(i);
      }
    }
    return null;
  }

  /** The same at both ends. It changes now and then, so that no ebit waits for ever on one draw. */
  private long keyOf(HeldEbit ebit) {
    long period = (long) (ebit.ageSteps / plan.redrawSteps(ebit.queue));
    return new SplittableRandom(ebit.id + ebit.farQubit).nextLong() + (period << Integer.SIZE);
  }

  private static double draw(long key, QueueUse use) {
    long bits = new SplittableRandom(key + use.path()).nextLong();
    return DRAW_SCALE * GUMBEL_QUANTILES[(int) (bits >>> (Long.SIZE - DRAW_BITS))];
  }
}
