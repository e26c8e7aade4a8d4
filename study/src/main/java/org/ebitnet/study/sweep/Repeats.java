package org.ebitnet.study.sweep;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.ebitnet.study.Mean;
import org.ebitnet.study.Stability.Verdict;

/** The repeats of one point of a sweep. */
public record Repeats(List<Outcome> done, int skipped) {
  /**
   * The mean over the repeats that ran and have this figure; empty if none has. Those that were
   * skipped or served nothing would have done worst, so where there are any it flatters the point.
   */
  public Optional<Mean> mean(Measure measure) {
    return Mean.ofKnown(done.stream().mapToDouble(run -> run.get(measure)));
  }

  /** The same for a figure that is named by its column. */
  public Optional<Mean> mean(String column) {
    return Mean.ofKnown(done.stream().mapToDouble(run -> run.get(column)));
  }

  /** How many of the repeats that ran had nothing to average for this figure. */
  public int withoutValue(Measure measure) {
    return withoutValue(measure.column());
  }

  @API(status = API.Status.INTERNAL)
  public int withoutValue(String column) {
    return (int) done.stream().filter(run -> Double.isNaN(run.get(column))).count();
  }

  /** As {@link Outcome#ignoredOptions}; empty while no repeat is done. */
  public List<String> ignoredOptions() {
    return done.isEmpty() ? List.of() : done.get(0).ignoredOptions();
  }

  public int count(Verdict verdict) {
    return (int) done.stream().filter(run -> run.judged() && run.verdict == verdict).count();
  }
}
