package org.ebitnet.model;

import java.util.Arrays;

/** What one kind of memory does to the ebit of a qubit that it stores. Immutable. */
final class Storage {
  private static final int TABLED_STEPS = 64;

  private final Decay coherence;
  private final Decay phase;
  private final Correlations[] table = new Correlations[TABLED_STEPS];

  Storage(Decay coherence, Decay phase) {
    this.coherence = coherence;
    this.phase = phase;
    Arrays.setAll(table, this::computed);
  }

  /** The factors by which so many steps multiply its correlations. */
  Correlations after(int steps) {
    return steps < TABLED_STEPS ? table[steps] : computed(steps);
  }

  private Correlations computed(int steps) {
    return Correlations.ofStorage(coherence.remaining(steps), phase.remaining(steps));
  }
}
