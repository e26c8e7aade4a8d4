package org.ebitnet.study.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.files.FileNames;
import org.jspecify.annotations.Nullable;

/** What a sweep's folder holds, whether the sweep is finished or not. */
public final class SweepResults {
  private final Path dir;
  private final Manifest manifest;
  private final Grid grid;
  private final RunStates states;
  private @Nullable StoredDetails details;

  SweepResults(Path dir, Manifest manifest, RunStates states) {
    this.dir = dir;
    this.manifest = manifest;
    this.grid = manifest.grid();
    this.states = states;
  }

  public static boolean isIn(Path dir) {
    return Files.exists(dir.resolve(FileNames.SWEEP_MANIFEST));
  }

  /** Needs nothing outside the folder, and is safe while a sweep writes in it. */
  public static SweepResults read(Path dir) {
    Manifest manifest = Manifest.read(dir.resolve(FileNames.SWEEP_MANIFEST));
    RunStates states = new RunStates(manifest);
    RunJournal.read(dir.resolve(SweepFolder.JOURNAL), manifest.identity(), states::add);
    return new SweepResults(dir, manifest, states);
  }

  public Manifest manifest() {
    return manifest;
  }

  public Grid grid() {
    return grid;
  }

  public Tally tally() {
    return states.tally();
  }

  /** Empty if the run was skipped or is still to do. */
  public Optional<Outcome> outcome(int run) {
    return states.outcome(run);
  }

  public boolean skipped(int run) {
    return states.skipped(run);
  }

  /** The repeats of the point whose first run has this number. */
  public Repeats at(int point) {
    int end = point + grid.repeats();
    return new Repeats(
        IntStream.range(point, end).mapToObj(states::outcome).flatMap(Optional::stream).toList(),
        (int) IntStream.range(point, end).filter(states::skipped).count());
  }

  /** The figures that say something about this sweep, in the order of its tables. */
  public List<Measure> measures() {
    List<Measure> measures = new ArrayList<>(manifest.measures());
    if (anyHas(Measure.STEP_SECONDS)) {
      measures.addAll(Measure.ADDED_TO_EVERY_RUN);
    }
    boolean heralding = anyHas(Measure.HERALDS);
    if (heralding
        || runsWhere(run -> run.get(Measure.QUBITS_DISCARDED) > 0).findAny().isPresent()) {
      measures.addAll(Measure.OF_QUBITS);
    }
    if (heralding) {
      measures.addAll(Measure.OF_HERALDING);
    }
    if (anyHas(Measure.SEARCHED_PAIRS)) {
      measures.addAll(Measure.OF_SEARCHED_PAIRS);
    }
    return List.copyOf(measures);
  }

  /** The columns of all such figures: those of {@link #measures}, then those stored by name. */
  public List<String> columns() {
    return Stream.concat(
            measures().stream().map(Measure::column),
            Outcome.NAMED.stream()
                .filter(
                    name -> runsWhere(run -> !Double.isNaN(run.get(name))).findAny().isPresent()))
        .toList();
  }

  /** Whether some run was given an option that its policy lacks. */
  public boolean anyIgnoresOptions() {
    return runsWhere(run -> !run.ignoredOptions().isEmpty()).findAny().isPresent();
  }

  private boolean anyHas(Measure measure) {
    return runsWhere(run -> !Double.isNaN(run.get(measure))).findAny().isPresent();
  }

  /** The numbers of the runs that are done and pass a test, rising. */
  public IntStream runsWhere(Predicate<Outcome> test) {
    return IntStream.range(0, grid.runs()).filter(run -> outcome(run).filter(test).isPresent());
  }

  /**
   * Each run's pairs and warnings.
   *
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  public synchronized StoredDetails details() {
    if (details == null) {
      Path journal = dir.resolve(SweepFolder.JOURNAL);
      details = new StoredDetails(journal, manifest.identity(), states, grid.runs());
    }
    return details;
  }

  /** The scenario of the first run. */
  public Scenario firstPoint() {
    return ScenarioDocument.read(dir.resolve(SweepFolder.FIRST_POINT), List.of()).resolve();
  }

  /** The fluid bounds of the stability maps. There are none until the sweep is finished. */
  public Regions regions() {
    Path file = dir.resolve(Regions.FILE);
    return Files.exists(file) ? FolderJson.read(file, Regions.class) : Regions.NONE;
  }
}
