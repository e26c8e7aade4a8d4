package org.ebitnet.study.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.ScenarioWriter;
import org.ebitnet.study.Futures;
import org.ebitnet.study.files.FileNames;
import org.ebitnet.study.files.WholeFile;

/**
 * A folder that this process alone fills with a sweep, carrying on from whatever is stored there.
 *
 * <pre>{@code
 * try (SweepFolder folder = SweepFolder.open(dir, Sweep.ofRuns(document, "My study"))) {
 *   SweepResults results = folder.complete(pool, tally -> {});
 * }
 * }</pre>
 */
public final class SweepFolder implements AutoCloseable {
  static final String JOURNAL = "runs.journal";
  static final String FIRST_POINT = "first-point.yaml";

  private static final List<String> OUTPUTS =
      List.of(
          SweepTables.RESULTS,
          SweepTables.SUMMARY,
          FileNames.REPORT,
          JOURNAL,
          FIRST_POINT,
          Regions.FILE);

  private final Path dir;
  private final Sweep sweep;
  private final FolderLock lock;
  private final Ledger ledger;
  private final long journalLength;
  private final Map<String, Outcome> newestByPolicy = new TreeMap<>();
  private boolean used;

  private SweepFolder(Path dir, Sweep sweep, FolderLock lock) {
    this.dir = dir;
    this.sweep = sweep;
    this.lock = lock;
    ledger = new Ledger(sweep.manifest());
    journalLength =
        Journal.read(
            dir.resolve(JOURNAL),
            sweep.manifest().identity(),
            outcome -> {
              ledger.add(outcome);
              newestByPolicy.put(sweep.policy(outcome.run), outcome);
            });
  }

  /**
   * How much of a sweep a folder holds already. Changes nothing.
   *
   * @throws BadInputException if it holds something else that the sweep would overwrite
   */
  public static Tally check(Path dir, Sweep sweep) {
    return holds(dir, sweep)
        ? SweepResults.read(dir).tally()
        : new Tally(sweep.grid().runs(), 0, 0);
  }

  /** Takes the folder, making it if need be. One that is refused is left untouched. */
  public static SweepFolder open(Path dir, Sweep sweep) {
    holds(dir, sweep);
    WholeFile.createFolder(dir);
    FolderLock lock = FolderLock.take(dir);
    try {
      // Another sweep may have come and gone before the lock was taken.
      holds(dir, sweep);
      return new SweepFolder(dir, sweep, lock);
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  public Tally tally() {
    return ledger.tally();
  }

  /** Does the runs that are missing, storing each as it ends, then writes the tables. Call once. */
  public SweepResults complete(RunPool pool, Consumer<Tally> progress) {
    if (used) {
      throw new IllegalStateException("open the folder again to carry on");
    }
    used = true;
    newestByPolicy.values().forEach(newest -> repeat(newest, pool));
    Manifest manifest = sweep.manifest();
    if (!Files.exists(dir.resolve(FileNames.SWEEP_MANIFEST))) {
      WholeFile.write(dir.resolve(FileNames.SWEEP_MANIFEST), Json.text(manifest) + "\n");
    }
    WholeFile.write(dir.resolve(FIRST_POINT), ScenarioWriter.toYaml(sweep.scenario(0)));
    try (Journal journal = new Journal(dir.resolve(JOURNAL), manifest.identity(), journalLength)) {
      Consumer<Outcome> store =
          outcome -> {
            journal.append(outcome);
            ledger.add(outcome);
            progress.accept(ledger.tally());
          };
      new Scheduler(sweep, ledger, pool, store).finish();
    }
    SweepResults results = new SweepResults(dir, manifest, ledger);
    SweepTables.write(dir, results);
    if (manifest.capacity() == null && !Files.exists(dir.resolve(Regions.FILE))) {
      WholeFile.write(dir.resolve(Regions.FILE), Json.text(Regions.of(sweep)) + "\n");
    }
    return results;
  }

  @Override
  public void close() {
    lock.close();
  }

  /** No hash can cover the code of ebitnet and of a user's policy, so a run stands in for it. */
  private void repeat(Outcome newest, RunPool pool) {
    Outcome again = Futures.await(sweep.start(newest.run, pool, Runnable::run));
    if (!again.digest.equals(newest.digest)) {
      throw new BadInputException(
          dir
              + " holds results that this build of ebitnet, or of the policy, does not repeat (at "
              + sweep.grid().describe(newest.run)
              + "); choose another folder. `ebitnet report` still draws this one");
    }
  }

  private static boolean holds(Path dir, Sweep sweep) {
    WholeFile.checkFolder(dir);
    Path file = dir.resolve(FileNames.SWEEP_MANIFEST);
    if (!Files.exists(file)) {
      for (String name : OUTPUTS) {
        if (Files.exists(dir.resolve(name))) {
          throw new BadInputException(
              "%s holds a %s that is not from this sweep; choose another folder"
                  .formatted(dir, name));
        }
      }
      if (Files.exists(dir.resolve(FileNames.RUN_SUMMARY))) {
        throw new BadInputException(dir + " holds a single run; choose another folder");
      }
      return false;
    }
    Manifest stored = Json.read(file, Manifest.class);
    if (!sweep.manifest().identity().equals(stored.identity())) {
      throw new BadInputException(
          "%s holds a different sweep (%s); choose another folder"
              .formatted(dir, difference(stored, sweep.manifest())));
    }
    return true;
  }

  private static String difference(Manifest stored, Manifest wanted) {
    if (!Objects.equals(stored.capacity(), wanted.capacity())) {
      return stored.capacity() == null ? "of plain runs" : "of capacities: " + stored.capacity();
    }
    if (!wanted.axes().equals(stored.axes())) {
      return "its axes differ";
    }
    if (stored.repeats() != wanted.repeats()) {
      return "its number of repeats is " + stored.repeats();
    }
    return Objects.equals(stored.skipAbove(), wanted.skipAbove())
        ? "the scenario, or a file that it names, differs; " + FIRST_POINT + " shows what was run"
        : "its skipAbove differs";
  }
}
