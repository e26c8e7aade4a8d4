package org.ebitnet.study.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.ScenarioWriter;
import org.ebitnet.study.Futures;
import org.ebitnet.study.files.FileNames;
import org.ebitnet.study.files.WholeFile;
import org.jspecify.annotations.Nullable;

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

  private final Path dir;
  private final Sweep sweep;
  private final FolderLock lock;
  private final @Nullable Manifest stored;
  private final List<String> notes = new ArrayList<>();
  private final RunStates states;
  private final long journalLength;
  private final Map<String, Outcome> newestByPolicy = new TreeMap<>();
  private boolean used;

  private SweepFolder(Path dir, Sweep wanted, FolderLock lock, @Nullable Manifest stored) {
    this.dir = dir;
    this.lock = lock;
    this.stored = stored;
    sweep = stored == null ? wanted : wanted.continuing(stored);
    if (!lock.exclusive()) {
      notes.add(
          "the file system of %s has no locks, so take care to start no second sweep there"
              .formatted(dir));
    }
    if (!sweep.manifest().equals(wanted.manifest())) {
      notes.add(
          ("%s was begun with runs of a fixed length and a fixed backlog limit, and carries on so;"
                  + " choose another folder to have them fitted to the demands")
              .formatted(dir));
    }
    states = new RunStates(sweep.manifest());
    journalLength =
        RunJournal.read(
            dir.resolve(JOURNAL),
            sweep.manifest().identity(),
            outcome -> {
              states.add(outcome);
              newestByPolicy.put(sweep.policy(outcome.run), outcome);
            });
  }

  /**
   * How much of a sweep a folder holds already. Changes nothing.
   *
   * @throws BadInputException if it holds something else that the sweep would overwrite
   */
  public static Tally check(Path dir, Sweep sweep) {
    return FolderCheck.storedManifest(dir, sweep.manifest()).isPresent()
        ? SweepResults.read(dir).tally()
        : new Tally(sweep.grid().runs(), 0, 0);
  }

  /** Takes the folder, making it if need be. One that is refused is left untouched. */
  public static SweepFolder open(Path dir, Sweep sweep) {
    FolderCheck.storedManifest(dir, sweep.manifest());
    WholeFile.createFolder(dir);
    FolderLock lock = FolderLock.take(dir);
    try {
      // Another sweep may have come and gone before the lock was taken.
      return new SweepFolder(
          dir, sweep, lock, FolderCheck.storedManifest(dir, sweep.manifest()).orElse(null));
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** What the user should know about the folder. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  public Tally tally() {
    return states.tally();
  }

  /** Does the runs that are missing, storing each as it ends, then writes the tables. Call once. */
  public SweepResults complete(RunPool pool, Consumer<Tally> progress) {
    if (used) {
      throw new IllegalStateException("open the folder again to carry on");
    }
    used = true;
    newestByPolicy.values().forEach(newest -> repeat(newest, pool));
    Manifest manifest = sweep.manifest();
    // A folder of the first release is tied to a policy's code from the time when it is resumed.
    if (stored == null || (stored.policyCode().isEmpty() && !manifest.policyCode().isEmpty())) {
      WholeFile.write(dir.resolve(FileNames.SWEEP_MANIFEST), FolderJson.text(manifest) + "\n");
    }
    WholeFile.write(dir.resolve(FIRST_POINT), ScenarioWriter.toYaml(sweep.scenario(0)));
    try (RunJournal journal =
        new RunJournal(dir.resolve(JOURNAL), manifest.identity(), journalLength)) {
      Consumer<Outcome> store =
          outcome -> {
            journal.append(outcome);
            states.add(outcome);
            progress.accept(states.tally());
          };
      new RunScheduler(sweep, states, pool, store).finish();
    }
    SweepResults results = new SweepResults(dir, manifest, states);
    SweepTables.write(dir, results);
    if (manifest.capacity() == null && !Files.exists(dir.resolve(Regions.FILE))) {
      WholeFile.write(dir.resolve(Regions.FILE), FolderJson.text(Regions.of(sweep)) + "\n");
    }
    return results;
  }

  @Override
  public void close() {
    lock.close();
  }

  /** No hash covers ebitnet itself or what a policy imports, so a stored run is done again. */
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
}
