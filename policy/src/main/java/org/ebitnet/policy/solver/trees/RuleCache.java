package org.ebitnet.policy.solver.trees;

import java.util.Objects;
import org.ebitnet.model.SlotCache;
import org.ebitnet.policy.solver.program.IntList;
import org.ebitnet.policy.solver.program.IntegerProgram;

/** Caches recent {@link Rules}, by their pairs and by which queues that feed those are stocked. */
final class RuleCache {
  private static final int MOST_SLOTS = 128;

  /** Bounds slots × transitions, since an entry may hold a rule for each transition. */
  private static final int MOST_RULES = 1 << 20;

  private final IntegerProgram program;
  private final RuleFinder finder;
  private final SlotCache<Rules> recent;

  RuleCache(IntegerProgram program) {
    this.program = program;
    finder = new RuleFinder(program);
    int affordable = MOST_RULES / (program.index.child.length + 1);
    recent = new SlotCache<>(Math.max(1, Math.min(affordable, MOST_SLOTS)));
  }

  /** The rules of some waiting pairs. They are valid until the next call. */
  Rules of(IntList pairs) {
    recent.startKey();
    // A pair is written ~pair, unlike any queue.
    for (int i = 0; i < pairs.size(); i++) {
      recent.addToKey(~pairs.get(i));
    }
    for (int i = 0; i < program.unusual.size(); i++) {
      if (feedsAny(program.unusual.get(i), pairs)) {
        recent.addToKey(program.unusual.get(i));
      }
    }
    Rules rules = recent.get();
    if (rules == null) {
      rules = Objects.requireNonNullElseGet(recent.evict(), Rules::new);
      finder.collect(pairs, rules);
      recent.put(rules);
    }
    return rules;
  }

  private boolean feedsAny(int queue, IntList pairs) {
    for (int i = 0; i < pairs.size(); i++) {
      if (program.index.canFeed(queue, pairs.get(i))) {
        return true;
      }
    }
    return false;
  }
}
