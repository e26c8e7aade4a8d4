package org.ebitnet.policy.solver;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The last few {@link Precedent}s of one opening. */
final class Precedents {
  private static final int MOST_KEPT = 8;

  /** The first {@link #size} are in use, last used first. The others only lend their memory. */
  private final List<Precedent> kept = new ArrayList<>();

  private int size;

  void clear() {
    size = 0;
  }

  @Nullable Precedent find(Program program, Precision precision) {
    for (int i = 0; i < size; i++) {
      if (kept.get(i).covers(program, precision)) {
        return toFront(i);
      }
    }
    return null;
  }

  /** One to record in: a free one, or else the one that has gone unused for longest. */
  Precedent next() {
    size = Math.min(size + 1, MOST_KEPT);
    if (kept.size() < size) {
      kept.add(new Precedent());
    }
    return toFront(size - 1);
  }

  private Precedent toFront(int place) {
    if (place > 0) {
      kept.add(0, kept.remove(place));
    }
    return kept.get(0);
  }
}
