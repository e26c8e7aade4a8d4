package org.ebitnet.policy.solver.search;

import java.util.Objects;
import org.ebitnet.model.SlotCache;
import org.ebitnet.policy.solver.program.IntegerProgram;
import org.ebitnet.policy.solver.trees.RuleFinder;
import org.ebitnet.policy.solver.trees.TreePricer;

/** Caches recent {@link Presolve}s, by the pairs that wait and the queues that are stocked. */
final class PresolveCache {
  private static final int MOST_SLOTS = 64;

  /** Bounds slots × transitions, since a presolve may hold a rule for each transition. */
  private static final int MOST_RULES = 1 << 19;

  private final IntegerProgram program;
  private final RuleFinder finder;
  private final TreePricer pricer;
  private final SlotCache<Presolve> recent;

  PresolveCache(IntegerProgram program, TreePricer pricer) {
    this.program = program;
    this.pricer = pricer;
    finder = new RuleFinder(program);
    int affordable = MOST_RULES / (program.index.child.length + 1);
    recent = new SlotCache<>(Math.max(1, Math.min(affordable, MOST_SLOTS)));
  }

  /** The presolve of the program as it stands. It is valid until the next call. */
  Presolve current() {
    recent.startKey();
    for (long word : program.waitingSet) {
      recent.addToKey(word);
    }
    for (long word : program.usableSet) {
      recent.addToKey(word);
    }
    Presolve presolve = recent.get();
    if (presolve == null) {
      presolve = Objects.requireNonNullElseGet(recent.evict(), Presolve::new);
      presolve.fill(program, finder, pricer);
      recent.put(presolve);
    }
    return presolve;
  }
}
