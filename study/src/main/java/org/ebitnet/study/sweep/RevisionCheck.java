package org.ebitnet.study.sweep;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.Correction;

/** Keeps a sweep from adding corrected runs to stored ones that a correction has outdated. */
final class RevisionCheck {
  private final Path dir;
  private final Sweep sweep;

  /**
   * The scenarios that were found untouched, each as a run at the first loads, and its revision.
   */
  private final Set<List<Integer>> untouched = new HashSet<>();

  RevisionCheck(Path dir, Sweep sweep) {
    this.dir = dir;
    this.sweep = sweep;
  }

  /** Takes a stored run, under its number in the wanted sweep. */
  void requireCurrent(Outcome stored) {
    if (stored.revision() > RunResult.REVISION) {
      throw new BadInputException(
          "%s holds results of revision %d, and this ebitnet makes those of revision %d; use a newer release, or choose another folder"
              .formatted(dir, stored.revision(), RunResult.REVISION));
    }
    if (stored.revision() < RunResult.REVISION) {
      requireUntouched(stored.revision(), stored.run);
      if (sweep.manifest().passedAsStable(stored)) {
        refuseIfPresent(
            Correction.ofStableCapacitySince(stored.revision(), scenario(stored.run)), stored.run);
      }
    }
  }

  /**
   * For a folder whose scenarios seem to differ from the wanted ones. A correction can change how a
   * scenario is resolved, and is then the true cause.
   */
  void requireNoneTouched(Manifest stored) {
    IntSummaryStatistics revisions = new IntSummaryStatistics();
    RunJournal.read(
        dir.resolve(SweepFolder.JOURNAL),
        stored.identity(),
        outcome -> revisions.accept(outcome.revision()));
    for (int run = 0;
        revisions.getMin() < RunResult.REVISION && run < sweep.grid().runs();
        run += sweep.grid().repeats()) {
      if (Correction.resolvesAnew(revisions.getMin(), sweep.scenario(run))) {
        requireUntouched(revisions.getMin(), run);
      }
    }
  }

  private void requireUntouched(int revision, int run) {
    Grid grid = sweep.grid();
    int atFirstLoads = run;
    for (int axis : grid.loadAxes()) {
      atFirstLoads = grid.with(atFirstLoads, axis, 0);
    }
    if (untouched.add(List.of(atFirstLoads, revision))) {
      refuseIfPresent(Correction.since(revision, scenario(run)), run);
    }
  }

  /** No correction of a built-in policy touches a user's that has its name. */
  private Scenario scenario(int run) {
    return sweep.usesOwnPolicy(run) ? sweep.scenario(run).withPolicy("") : sweep.scenario(run);
  }

  private void refuseIfPresent(Optional<String> outdated, int run) {
    if (outdated.isPresent()) {
      throw new BadInputException(
          ("%s holds %s. That changes the run at %s, so choose another folder for the corrected runs."
                  + " This one is left as it is, and `ebitnet report` still draws it")
              .formatted(dir, outdated.get(), sweep.grid().describe(run)));
    }
  }
}
