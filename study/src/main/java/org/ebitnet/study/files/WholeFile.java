package org.ebitnet.study.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;

/**
 * Writes a file so that, whatever befalls the process or the disk, it is whole or as it was.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class WholeFile {
  private WholeFile() {}

  /** The text of a file, given piece by piece. */
  public interface Content {
    void writeTo(Writer out) throws IOException;
  }

  public static void write(Path file, String text) {
    write(file, out -> out.write(text));
  }

  public static void write(Path file, Content content) {
    // A fixed name, so that the next attempt clears up after a process that was killed.
    Path partial = file.resolveSibling("." + file.getFileName() + ".partial");
    try {
      try (FileChannel channel = FileChannel.open(partial, CREATE, WRITE, TRUNCATE_EXISTING);
          Writer out =
              new BufferedWriter(
                  new OutputStreamWriter(Channels.newOutputStream(channel), UTF_8))) {
        content.writeTo(out);
        out.flush();
        channel.force(false);
      }
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      try {
        Files.deleteIfExists(partial);
      } catch (IOException alsoFailed) {
        e.addSuppressed(alsoFailed);
      }
      throw new RunFailedException("cannot write " + file + ": " + reason(e), e);
    }
  }

  /** Refuses a path that is not, and cannot become, a folder to write in. Changes nothing. */
  public static void checkFolder(Path dir) {
    Path existing = dir.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing)) {
      throw new BadInputException("cannot write in " + dir + ": " + existing + " is not a folder");
    }
    if (!Files.isWritable(existing)) {
      throw new BadInputException("cannot write in " + dir + ": " + existing + " is read-only");
    }
  }

  public static void createFolder(Path dir) {
    try {
      if (!Files.isDirectory(dir)) {
        Files.createDirectories(dir);
      }
    } catch (IOException e) {
      throw new RunFailedException("cannot create the folder " + dir + ": " + reason(e), e);
    }
  }

  /** The cause of a failure in words; the message of many an IOException is only the path. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason = e instanceof FileSystemException known ? known.getReason() : e.getMessage();
    return reason == null ? e.getClass().getSimpleName() : reason;
  }
}
