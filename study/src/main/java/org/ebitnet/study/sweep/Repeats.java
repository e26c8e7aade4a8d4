package org.ebitnet.study.sweep;

import java.util.List;
import java.util.Optional;
import org.ebitnet.study.Mean;
import org.ebitnet.study.Stability.Verdict;

/** The repeats of one point of a sweep. */
public record Repeats(List<Outcome> done, int skipped) {
  /**
   * The mean over the repeats that ran; empty if none did. The skipped ones are those that would
   * have done worst, so where there are any it flatters the point.
   */
  public Optional<Mean> mean(Measure measure) {
    return done.isEmpty()
        ? Optional.empty()
        : Optional.of(Mean.of(done.stream().mapToDouble(run -> run.get(measure)).toArray()));
  }

  public int count(Verdict verdict) {
    return (int) done.stream().filter(run -> run.verdict == verdict).count();
  }
}
