package org.ebitnet.study.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.study.capacity.CapacitySearch;
import org.ebitnet.study.files.FileNames;
import org.ebitnet.study.files.WholeFile;
import org.jspecify.annotations.Nullable;

/** Decides whether a sweep may write in a folder. */
final class FolderCheck {
  private static final List<String> OUTPUTS =
      List.of(
          SweepTables.RESULTS,
          SweepTables.SUMMARY,
          SweepTables.PAIRS,
          SweepTables.WARNINGS,
          FileNames.REPORT,
          SweepFolder.JOURNAL,
          SweepFolder.FIRST_POINT,
          Regions.FILE);

  private FolderCheck() {}

  /** A folder's sweep, and how it must grow if it is not yet the wanted one. */
  record StoredSweep(Manifest manifest, @Nullable SweepGrowth growth, RevisionCheck revisions) {
    /**
     * Gives every run under its number in the wanted sweep, and returns the journal's sound length.
     *
     * @throws BadInputException if one of them would now give another result
     */
    long read(Path dir, Consumer<Outcome> each) {
      Path journal = dir.resolve(SweepFolder.JOURNAL);
      Consumer<Outcome> checked = ((Consumer<Outcome>) revisions::requireCurrent).andThen(each);
      return growth == null
          ? RunJournal.read(journal, manifest.identity(), checked)
          : growth.read(journal, checked);
    }
  }

  /**
   * The folder's sweep if it is this one or a part of it, or nothing if the folder is free.
   *
   * @throws BadInputException if it holds something else that the sweep would overwrite
   */
  static Optional<StoredSweep> storedSweep(Path dir, Sweep sweep) {
    Manifest wanted = sweep.manifest();
    WholeFile.checkFolder(dir);
    Path file = dir.resolve(FileNames.SWEEP_MANIFEST);
    if (!Files.exists(file)) {
      requireFree(dir);
      return Optional.empty();
    }
    Manifest stored = Manifest.read(file);
    Function<String, BadInputException> refusal =
        difference ->
            new BadInputException(
                "%s holds a different sweep (%s); choose another folder"
                    .formatted(dir, difference));
    if (!continues(stored.capacity(), wanted.capacity())) {
      throw refusal.apply(
          stored.capacity() == null ? "of plain runs" : "of capacities: " + stored.capacity());
    }
    RevisionCheck revisions = new RevisionCheck(dir, sweep);
    SweepGrowth growth =
        wanted.identity().equals(stored.identity())
            ? null
            : SweepGrowth.of(stored, sweep, refusal, () -> revisions.requireNoneTouched(stored));
    if (!stored.policyCode().isEmpty() && !wanted.policyCode().isEmpty()) {
      requireSameCode(dir, stored.policyCode(), wanted.policyCode());
    }
    return Optional.of(new StoredSweep(stored, growth, revisions));
  }

  private static void requireFree(Path dir) {
    if (Files.exists(dir.resolve(FileNames.RUN_SUMMARY))) {
      throw new BadInputException(dir + " holds a single run; choose another folder");
    }
    for (String name : OUTPUTS) {
      if (Files.exists(dir.resolve(name))) {
        throw new BadInputException(
            "%s holds a %s that is not from this sweep; choose another folder"
                .formatted(dir, name));
      }
    }
  }

  /** A search that fits nothing, as all did in the first release, is carried on as it began. */
  private static boolean continues(
      @Nullable CapacitySearch stored, @Nullable CapacitySearch wanted) {
    return Objects.equals(stored, wanted)
        || (stored != null
            && wanted != null
            && !stored.fitsRuns()
            && !stored.fitsLimit()
            && SweepIdentity.hashedPart(stored).equals(SweepIdentity.hashedPart(wanted)));
  }

  /** Only the hashes count, so a file may be moved or renamed. */
  private static void requireSameCode(
      Path dir, Map<String, String> stored, Map<String, String> wanted) {
    Stream.concat(namesOnlyIn(wanted, stored), namesOnlyIn(stored, wanted))
        .findFirst()
        .ifPresent(
            name -> {
              throw new BadInputException(
                  ("%s holds results of other policy code: %s is not as it was when they were"
                          + " made; choose another folder. `ebitnet report` still draws this one")
                      .formatted(dir, name));
            });
  }

  private static Stream<String> namesOnlyIn(Map<String, String> these, Map<String, String> others) {
    return these.entrySet().stream()
        .filter(entry -> !others.containsValue(entry.getValue()))
        .map(Map.Entry::getKey);
  }
}
