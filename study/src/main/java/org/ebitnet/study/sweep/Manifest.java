package org.ebitnet.study.sweep;

import java.util.List;
import org.ebitnet.study.capacity.CapacitySearch;
import org.jspecify.annotations.Nullable;

/**
 * The content of sweep.json: which sweep a folder holds.
 *
 * @param identity a hash of everything that decides the results
 * @param title the name of the scenario's file when the sweep began
 * @param policy the policy of the first point
 * @param skipAbove the backlog per pair past which higher loads are skipped
 * @param capacity the search done at each point, in place of a single run
 */
public record Manifest(
    int format,
    String identity,
    String title,
    String policy,
    List<SweepAxis> axes,
    int repeats,
    @Nullable Double skipAbove,
    @Nullable CapacitySearch capacity) {
  /** Covers every file in the folder. */
  static final int FORMAT = 1;

  public Grid grid() {
    return new Grid(axes, repeats);
  }

  /** The figures that this sweep has for each run. */
  public List<Measure> measures() {
    return capacity == null ? Measure.OF_RUN : List.of(Measure.values());
  }
}
