package org.ebitnet.study.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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

  /**
   * The folder's manifest if it holds this sweep, or nothing if it is free.
   *
   * @throws BadInputException if it holds something else that the sweep would overwrite
   */
  static Optional<Manifest> storedManifest(Path dir, Manifest wanted) {
    WholeFile.checkFolder(dir);
    Path file = dir.resolve(FileNames.SWEEP_MANIFEST);
    if (!Files.exists(file)) {
      requireFree(dir);
      return Optional.empty();
    }
    Manifest stored = Manifest.read(file);
    if (!wanted.identity().equals(stored.identity())
        || !continues(stored.capacity(), wanted.capacity())) {
      throw new BadInputException(
          "%s holds a different sweep (%s); choose another folder"
              .formatted(dir, difference(stored, wanted)));
    }
    if (!stored.policyCode().isEmpty() && !wanted.policyCode().isEmpty()) {
      requireSameCode(dir, stored.policyCode(), wanted.policyCode());
    }
    return Optional.of(stored);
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
        || (stored != null && !stored.fitsRuns() && !stored.fitsLimit());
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

  private static String difference(Manifest stored, Manifest wanted) {
    if (!wanted.axes().equals(stored.axes())) {
      return "its axes differ";
    }
    if (stored.repeats() != wanted.repeats()) {
      return "its number of repeats is " + stored.repeats();
    }
    CapacitySearch search = stored.capacity();
    if (!Objects.equals(search, wanted.capacity())) {
      return search == null ? "of plain runs" : "of capacities: " + search;
    }
    return Objects.equals(stored.skipAbove(), wanted.skipAbove())
        ? "the scenario, or a file that it names, differs; %s shows what was run"
            .formatted(SweepFolder.FIRST_POINT)
        : "its skipAbove differs";
  }
}
