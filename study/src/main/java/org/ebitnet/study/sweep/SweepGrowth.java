package org.ebitnet.study.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.study.files.FileNames;
import org.ebitnet.study.files.WholeFile;

/**
 * A stored sweep that is part of a wanted one, which adds axis values or repeats. Runs are numbered
 * by their place in the grid, so the stored ones get new numbers when the folder grows.
 */
final class SweepGrowth {
  private final Manifest stored;
  private final Grid from;
  private final Grid to;

  /** For each axis, the place of each stored value among the wanted ones, or -1. */
  private final int[][] places;

  private SweepGrowth(Manifest stored, Grid to) {
    this.stored = stored;
    this.to = to;
    from = stored.grid();
    places = new int[from.axes().size()][];
    Arrays.setAll(places, axis -> places(from.axes().get(axis), to.axes().get(axis)));
  }

  /**
   * Checks that every stored run is one of the wanted sweep's. The folder keeps only a hash of its
   * scenarios, so the same hash is made from those that the wanted sweep has at the stored points.
   *
   * @param refusal makes the exception to throw, from a clause that says how the sweeps differ
   * @param whenScenariosDiffer may throw first, if it knows a better reason
   */
  static SweepGrowth of(
      Manifest stored,
      Sweep wanted,
      Function<String, BadInputException> refusal,
      Runnable whenScenariosDiffer) {
    Manifest manifest = wanted.manifest();
    if (!paths(stored).equals(paths(manifest))) {
      throw refusal.apply(
          "its axes are "
              + stored.axes().stream().map(SweepAxis::name).toList()
              + ", and only values can be added");
    }
    if (stored.repeats() > manifest.repeats()) {
      throw refusal.apply("it has " + stored.repeats() + " repeats, and a sweep can only grow");
    }
    SweepGrowth growth = new SweepGrowth(stored, wanted.grid());
    growth
        .missingValue()
        .ifPresent(
            value -> {
              throw refusal.apply("it has " + value + ", and a sweep can only grow");
            });
    // A sweep that varied no load stored no skipAbove, whatever its file said.
    if (!Objects.equals(stored.skipAbove(), manifest.skipAbove())
        && !growth.from.loadAxes().isEmpty()) {
      throw refusal.apply("its skipAbove differs");
    }
    String identity =
        SweepIdentity.of(
            growth.from,
            run -> wanted.scenario(growth.renumbered(run)),
            stored.skipAbove(),
            manifest.capacity());
    if (!identity.equals(stored.identity())) {
      whenScenariosDiffer.run();
      throw refusal.apply(
          "the scenario, or a file that it names, differs; "
              + SweepFolder.FIRST_POINT
              + " shows what was run");
    }
    return growth;
  }

  /** Gives every stored run under its new number, and returns the journal's sound length. */
  long read(Path journal, Consumer<Outcome> each) {
    return RunJournal.read(
        journal,
        stored.identity(),
        outcome -> each.accept(outcome.renumbered(renumbered(outcome.run))));
  }

  /**
   * Makes the folder that of the grown sweep, and returns the journal's new length. A line of the
   * journal counts only for the sweep whose identity its checksum covers. So the journal first gets
   * each run in both forms, and replacing the manifest then switches from one to the other at once.
   * Whenever this is interrupted, the folder holds one of the two sweeps with all its runs.
   */
  long apply(Path dir, Manifest grown, long journalLength) {
    Path file = dir.resolve(SweepFolder.JOURNAL);
    List<String> lines = new ArrayList<>();
    read(file, outcome -> lines.add(RunJournal.line(grown.identity(), outcome)));
    try (RunJournal journal = new RunJournal(file, grown.identity(), journalLength)) {
      lines.forEach(journal::appendLine);
    }
    try {
      // The bounds are stored by the old numbers, and are worked out again at the end.
      Files.deleteIfExists(dir.resolve(Regions.FILE));
      WholeFile.write(dir.resolve(FileNames.SWEEP_MANIFEST), FolderJson.text(grown) + "\n");
      WholeFile.write(
          file,
          out -> {
            for (String line : lines) {
              out.write(line);
            }
          });
      return Files.size(file);
    } catch (IOException e) {
      throw new RunFailedException(
          "cannot grow the sweep in " + dir + ": " + WholeFile.reason(e), e);
    }
  }

  private int renumbered(int storedRun) {
    int run = from.repeat(storedRun);
    for (int axis = 0; axis < places.length; axis++) {
      run = to.with(run, axis, places[axis][from.value(storedRun, axis)]);
    }
    return run;
  }

  private Optional<String> missingValue() {
    for (int axis = 0; axis < places.length; axis++) {
      for (int value = 0; value < places[axis].length; value++) {
        if (places[axis][value] < 0) {
          return Optional.of(
              from.axes().get(axis).name() + "=" + from.axes().get(axis).labels().get(value));
        }
      }
    }
    return Optional.empty();
  }

  private static List<List<String>> paths(Manifest manifest) {
    return manifest.axes().stream().map(SweepAxis::paths).toList();
  }

  /** A value is found as it was typed, or else by its number, since 1MHz is 1000kHz. */
  private static int[] places(SweepAxis stored, SweepAxis wanted) {
    int[] places = new int[stored.size()];
    BitSet taken = new BitSet();
    boolean comparable =
        !stored.numbers().isEmpty()
            && !wanted.numbers().isEmpty()
            && stored.unit().equals(wanted.unit());
    for (int value = 0; value < places.length; value++) {
      String label = stored.labels().get(value);
      double number = comparable ? stored.numbers().get(value) : Double.NaN;
      IntStream byLabel =
          IntStream.range(0, wanted.size())
              .filter(place -> wanted.labels().get(place).equals(label));
      IntStream byNumber =
          IntStream.range(0, comparable ? wanted.size() : 0)
              .filter(place -> wanted.numbers().get(place) == number);
      places[value] =
          IntStream.concat(byLabel, byNumber)
              .filter(place -> !taken.get(place))
              .findFirst()
              .orElse(-1);
      if (places[value] >= 0) {
        taken.set(places[value]);
      }
    }
    return places;
  }
}
