package org.ebitnet.policy.solver;

import org.jspecify.annotations.Nullable;

/** Keeps some recent {@link Opening}s, each in the slot that its hash names. */
final class Openings {
  private static final int MOST_SLOTS = 64;

  /** Bounds slots × transitions, since an opening may hold a rule for each transition. */
  private static final int MOST_RULES = 1 << 19;

  private final Program program;
  private final RuleFinder finder;
  private final TreePricer pricer;
  private final @Nullable Opening[] slots;

  Openings(Program program, TreePricer pricer) {
    this.program = program;
    this.pricer = pricer;
    finder = new RuleFinder(program);
    int affordable = MOST_RULES / (program.index.child.length + 1);
    slots = new Opening[Integer.highestOneBit(Math.max(1, Math.min(affordable, MOST_SLOTS)))];
  }

  /** That of the program as it stands; valid until the next call. */
  Opening current() {
    long hash = Bits.hash(Bits.hash(0, program.waitingSet), program.usableSet);
    int slot = (int) hash & (slots.length - 1);
    Opening opening = slots[slot];
    if (opening == null) {
      opening = new Opening(program);
      slots[slot] = opening;
    }
    if (!opening.fits(program)) {
      opening.fill(program, finder, pricer);
    }
    return opening;
  }
}
