package org.ebitnet.policy.solver;

import org.ebitnet.model.SlotCache;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Caches recent {@link Opening}s, by the pairs that wait and the queues that are stocked. */
final class Openings {
  private static final int MOST_SLOTS = 64;

  /** Bounds slots × transitions, since a presolve may hold a rule for each transition. */
  private static final int MOST_RULES = 1 << 19;

  private final Program program;
  private final RuleFinder finder;
  private final TreePricer pricer;
  private final SlotCache<Opening> recent;

  Openings(Program program, TreePricer pricer) {
    this.program = program;
    this.pricer = pricer;
    finder = new RuleFinder(program);
    int affordable = MOST_RULES / (program.index.child.length + 1);
    recent = new SlotCache<>(Math.max(1, Math.min(affordable, MOST_SLOTS)));
  }

  /** The opening of the program as it stands. It is valid until the next call. */
  Opening current() {
    recent.startKey();
    for (long word : program.waitingSet) {
      recent.addToKey(word);
    }
    for (long word : program.usableSet) {
      recent.addToKey(word);
    }
    Opening opening = recent.get();
    if (opening == null) {
      opening = Objects.requireNonNullElseGet(recent.evict(), Opening::new);
      opening.fill(program, finder, pricer);
      recent.put(opening);
    }
    return opening;
  }
}
