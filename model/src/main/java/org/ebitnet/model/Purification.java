package org.ebitnet.model;

/** A protocol that spends one ebit to improve another between the same two nodes. */
public enum Purification {
  /** Of Bennett et al. It first makes each ebit a Werner state, and leaves one. */
  BBPSSW,

  /**
   * Of Deutsch et al. It detects X and Z errors. A Y error passes and becomes a Z error, which the
   * next round detects.
   */
  DEJMPS;

  /** The probability that one round succeeds. */
  public double success(Correlations kept, Correlations spent) {
    return this == BBPSSW
        ? Werner.purificationSuccess(kept.parameter(), spent.parameter())
        : (1 + kept.y() * spent.y()) / 2;
  }

  /** The ebit that a successful round leaves. */
  public Correlations purified(Correlations kept, Correlations spent) {
    if (this == BBPSSW) {
      return Correlations.werner(Werner.purified(kept.parameter(), spent.parameter()));
    }
    double twiceSuccess = 2 * success(kept, spent);
    return new Correlations(
        (kept.x() * spent.x() + kept.z() * spent.z()) / twiceSuccess,
        (kept.x() * spent.z() + kept.z() * spent.x()) / twiceSuccess,
        (kept.y() + spent.y()) / twiceSuccess);
  }

  /** What some rounds make of equal ebits, which decay by the given factors after each. */
  public Correlations afterRounds(Correlations start, int rounds, Correlations leftAfterEach) {
    Correlations state = start;
    for (int round = 0; round < rounds; round++) {
      state = purified(state, state).times(leftAfterEach);
    }
    return state;
  }
}
