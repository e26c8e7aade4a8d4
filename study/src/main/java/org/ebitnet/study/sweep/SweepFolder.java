package org.ebitnet.study.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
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
  private final FolderCheck.@Nullable StoredSweep stored;
  private final List<String> notes = new ArrayList<>();
  private final RunStates states;
  private final long journalLength;
  private final Map<String, Outcome> newestByPolicy = new TreeMap<>();
  private boolean used;

  private SweepFolder(
      Path dir, Sweep wanted, FolderLock lock, FolderCheck.@Nullable StoredSweep stored) {
    this.dir = dir;
    this.lock = lock;
    this.stored = stored;
    sweep = stored == null ? wanted : wanted.continuing(stored.manifest());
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
    if (stored != null && stored.growth() != null) {
      notes.add(
          "the sweep in %s grows from %s runs to %s"
              .formatted(dir, stored.manifest().grid().runs(), sweep.grid().runs()));
    }
    journalLength =
        stored == null
            ? 0
            : stored.read(
                dir,
                outcome -> {
                  states.add(outcome);
                  newestByPolicy.put(sweep.policy(outcome.run), outcome);
                });
    if (stored != null && stored.growth() != null && holdsRunsOfTheFirstRelease()) {
      notes.add(
          "the runs that the first release stored keep their verdicts, and have no figures in hertz, in seconds or by pair; choose another folder to have them run again");
    }
  }

  /**
   * How much of a sweep a folder holds already. Changes nothing.
   *
   * @throws BadInputException if it holds something else that the sweep would overwrite
   */
  public static Tally check(Path dir, Sweep sweep) {
    RunStates states = new RunStates(sweep.manifest());
    FolderCheck.storedSweep(dir, sweep).ifPresent(stored -> stored.read(dir, states::add));
    return states.tally();
  }

  /** Takes the folder, making it if need be. One that is refused is left untouched. */
  public static SweepFolder open(Path dir, Sweep sweep) {
    check(dir, sweep);
    WholeFile.createFolder(dir);
    FolderLock lock = FolderLock.take(dir);
    try {
      // Another sweep may have come and gone before the lock was taken.
      return new SweepFolder(dir, sweep, lock, FolderCheck.storedSweep(dir, sweep).orElse(null));
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /**
   * Writes the tables of a sweep that was stopped, in which the missing runs are pending, and says
   * whether it did. It leaves alone a complete sweep's tables that are up to date.
   *
   * @throws BadInputException if a sweep is writing in the folder, and so will write them itself
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  public static boolean writeTablesSoFar(Path dir) {
    long written = dir.resolve(SweepTables.RESULTS).toFile().lastModified();
    if (SweepResults.read(dir).tally().pending() == 0
        && written >= dir.resolve(JOURNAL).toFile().lastModified()) {
      return false;
    }
    FolderLock lock = FolderLock.take(dir);
    try (lock) {
      SweepTables.write(dir, SweepResults.read(dir));
    }
    return true;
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
    SweepGrowth growth = stored == null ? null : stored.growth();
    long length = journalLength;
    if (growth != null) {
      length = growth.apply(dir, manifest, journalLength);
    } else if (stored == null
        || (stored.manifest().policyCode().isEmpty() && !manifest.policyCode().isEmpty())) {
      // A folder is tied to a policy's code from the first time that it is run with any.
      WholeFile.write(dir.resolve(FileNames.SWEEP_MANIFEST), FolderJson.text(manifest) + "\n");
    }
    WholeFile.write(dir.resolve(FIRST_POINT), ScenarioWriter.toYaml(sweep.scenario(0)));
    try (RunJournal journal = new RunJournal(dir.resolve(JOURNAL), manifest.identity(), length)) {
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

  private boolean holdsRunsOfTheFirstRelease() {
    return IntStream.range(0, sweep.grid().runs())
        .mapToObj(states::outcome)
        .flatMap(Optional::stream)
        .anyMatch(run -> Double.isNaN(run.get(Measure.STEP_SECONDS)));
  }

  /** No hash covers ebitnet itself or what a policy imports, so a stored run is done again. */
  private void repeat(Outcome newest, RunPool pool) {
    Outcome again =
        Futures.await(sweep.start(newest.run, sweep.input(newest.run), pool, Runnable::run));
    if (!again.digest.equals(newest.digest)) {
      throw new BadInputException(
          dir
              + " holds results that this build of ebitnet, or of the policy, does not repeat (at "
              + sweep.grid().describe(newest.run)
              + "); choose another folder. `ebitnet report` still draws this one");
    }
  }
}
