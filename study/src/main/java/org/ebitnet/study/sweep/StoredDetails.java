package org.ebitnet.study.sweep;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Objects;
import org.apiguardian.api.API;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.study.files.WholeFile;

/**
 * Reads the details of single runs from a sweep's journal, where they stand in no fixed order.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class StoredDetails {
  private final Path file;
  private final long[] starts;
  private final int[] lengths;

  StoredDetails(Path file, String identity, RunStates states, int runs) {
    this.file = file;
    starts = new long[runs];
    lengths = new int[runs];
    RunJournal.scan(
        file,
        identity,
        (outcome, start, length) -> {
          if (outcome.details != null && states.outcome(outcome.run).isPresent()) {
            starts[outcome.run] = start;
            lengths[outcome.run] = length;
          }
        });
  }

  /** Has no pairs and no warnings unless the run is done. */
  public RunDetails of(int run) {
    if (lengths[run] == 0) {
      return RunDetails.NONE;
    }
    try (RandomAccessFile journal = new RandomAccessFile(file.toFile(), "r")) {
      byte[] json = new byte[lengths[run]];
      journal.seek(starts[run]);
      journal.readFully(json);
      return Objects.requireNonNull(FolderJson.MAPPER.readValue(json, Outcome.class).details);
    } catch (IOException e) {
      throw new RunFailedException("cannot read " + file + ": " + WholeFile.reason(e), e);
    }
  }
}
