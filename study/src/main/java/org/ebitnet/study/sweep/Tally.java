package org.ebitnet.study.sweep;

/** How far a sweep has got. */
public record Tally(int runs, int done, int skipped) {
  public int pending() {
    return runs - done - skipped;
  }
}
