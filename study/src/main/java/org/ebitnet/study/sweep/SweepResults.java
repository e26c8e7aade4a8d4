package org.ebitnet.study.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.files.FileNames;

/** What a sweep's folder holds, whether the sweep is finished or not. */
public final class SweepResults {
  private final Path dir;
  private final Manifest manifest;
  private final Grid grid;
  private final Ledger ledger;

  SweepResults(Path dir, Manifest manifest, Ledger ledger) {
    this.dir = dir;
    this.manifest = manifest;
    this.grid = manifest.grid();
    this.ledger = ledger;
  }

  public static boolean isIn(Path dir) {
    return Files.exists(dir.resolve(FileNames.SWEEP_MANIFEST));
  }

  /** Needs nothing outside the folder, and is safe while a sweep writes in it. */
  public static SweepResults read(Path dir) {
    Manifest manifest = Json.read(dir.resolve(FileNames.SWEEP_MANIFEST), Manifest.class);
    Ledger ledger = new Ledger(manifest);
    Journal.read(dir.resolve(SweepFolder.JOURNAL), manifest.identity(), ledger::add);
    return new SweepResults(dir, manifest, ledger);
  }

  public Manifest manifest() {
    return manifest;
  }

  public Grid grid() {
    return grid;
  }

  public Tally tally() {
    return ledger.tally();
  }

  /** Empty if the run was skipped or is still to do. */
  public Optional<Outcome> outcome(int run) {
    return ledger.outcome(run);
  }

  public boolean skipped(int run) {
    return ledger.skipped(run);
  }

  /** The repeats of the point whose first run has this number. */
  public Repeats at(int point) {
    int end = point + grid.repeats();
    return new Repeats(
        IntStream.range(point, end).mapToObj(ledger::outcome).flatMap(Optional::stream).toList(),
        (int) IntStream.range(point, end).filter(ledger::skipped).count());
  }

  /** The scenario of the first run. */
  public Scenario firstPoint() {
    return ScenarioDocument.read(dir.resolve(SweepFolder.FIRST_POINT), List.of(manifest.policy()))
        .resolve();
  }

  /** The fluid bounds of the stability maps. There are none until the sweep is finished. */
  public Regions regions() {
    Path file = dir.resolve(Regions.FILE);
    return Files.exists(file) ? Json.read(file, Regions.class) : Regions.NONE;
  }
}
