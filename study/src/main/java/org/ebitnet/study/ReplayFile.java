package org.ebitnet.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.emulator.replay.Replay;
import org.ebitnet.model.BadInputException;
import org.ebitnet.study.files.WholeFile;

/**
 * The replay in a run's folder, from which its report can be drawn again.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class ReplayFile {
  private static final String NAME = "replay.json";

  private ReplayFile() {}

  /** Refuses a folder in which a replay would overwrite a user's file. */
  public static void check(Path dir) {
    if (Files.exists(dir.resolve(NAME)) && !isIn(dir)) {
      throw new BadInputException(
          "%s holds a %s that the replay would overwrite; choose another folder"
              .formatted(dir, NAME));
    }
  }

  public static void write(Path dir, String replay) {
    check(dir);
    WholeFile.write(dir.resolve(NAME), replay + "\n");
  }

  /** The folder's replay, if it has one of the run with this digest. */
  public static Optional<JsonNode> read(Path dir, String digest) {
    if (!isIn(dir)) {
      return Optional.empty();
    }
    try {
      return Optional.of(new JsonMapper().readTree(dir.resolve(NAME).toFile()))
          .filter(replay -> replay.path("digest").asText().equals(digest));
    } catch (IOException e) {
      throw new BadInputException(
          dir.resolve(NAME) + " is damaged; delete it, or do the run again", e);
    }
  }

  /** The file's name, unless it is absent or is a user's. */
  static Stream<String> nameIn(Path dir) {
    return isIn(dir) ? Stream.of(NAME) : Stream.empty();
  }

  private static boolean isIn(Path dir) {
    try (InputStream in = Files.newInputStream(dir.resolve(NAME))) {
      return new String(in.readNBytes(Replay.START.length()), UTF_8).equals(Replay.START);
    } catch (IOException absent) {
      return false;
    }
  }
}
