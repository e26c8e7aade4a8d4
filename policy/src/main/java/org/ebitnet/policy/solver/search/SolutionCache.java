package org.ebitnet.policy.solver.search;

import java.util.ArrayList;
import java.util.List;
import org.ebitnet.policy.solver.program.IntegerProgram;
import org.ebitnet.policy.solver.program.Precision;
import org.jspecify.annotations.Nullable;

/** The last few {@link CachedSolution}s of one presolve. */
final class SolutionCache {
  private static final int MOST_KEPT = 8;

  /**
   * The first {@link #size} are in use, last used first. The others are kept so that their arrays
   * can be reused.
   */
  private final List<CachedSolution> kept = new ArrayList<>();

  private int size;

  void clear() {
    size = 0;
  }

  @Nullable CachedSolution find(IntegerProgram program, Precision precision) {
    for (int i = 0; i < size; i++) {
      if (kept.get(i).covers(program, precision)) {
        return toFront(i);
      }
    }
    return null;
  }

  /**
   * The entry to record the next solution in: a free one, or else the one that has gone unused for
   * longest.
   */
  CachedSolution next() {
    size = Math.min(size + 1, MOST_KEPT);
    if (kept.size() < size) {
      kept.add(new CachedSolution());
    }
    return toFront(size - 1);
  }

  private CachedSolution toFront(int place) {
    if (place > 0) {
      kept.add(0, kept.remove(place));
    }
    return kept.get(0);
  }
}
