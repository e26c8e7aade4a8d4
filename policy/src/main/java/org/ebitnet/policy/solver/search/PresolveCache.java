package org.ebitnet.policy.solver.search;

import java.util.Objects;
import org.ebitnet.model.SlotCache;
import org.ebitnet.policy.solver.program.IntegerProgram;
import org.ebitnet.policy.solver.trees.TreePricer;

/** Caches recent {@link Presolve}s, by the pairs that wait and the queues that are stocked. */
final class PresolveCache {
  private static final int SLOTS = 64;

  private final IntegerProgram program;
  private final FirstTrees firstTrees;
  private final SlotCache<Presolve> recent = new SlotCache<>(SLOTS);

  PresolveCache(IntegerProgram program, TreePricer pricer) {
    this.program = program;
    firstTrees = new FirstTrees(program, pricer);
  }

  /** The presolve of the program as it stands. It is valid until the next call. */
  Presolve current() {
    recent.startKey();
    for (long word : program.waitingSet) {
      recent.addToKey(word);
    }
    for (int i = 0; i < program.unusual.size(); i++) {
      recent.addToKey(program.unusual.get(i));
    }
    Presolve presolve = recent.get();
    if (presolve == null) {
      presolve = Objects.requireNonNullElseGet(recent.evict(), Presolve::new);
      presolve.fill(firstTrees);
      recent.put(presolve);
    }
    return presolve;
  }
}
