package org.ebitnet.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;

/** The file of {@code --trace}. It replaces an earlier trace, and nothing else. */
final class TraceFile implements Consumer<String>, AutoCloseable {
  private static final String START = "{\"step\":";

  private final Path file;
  private final Writer writer;

  TraceFile(Path file) {
    this.file = file;
    try {
      if (Files.isRegularFile(file) && !holdsTrace(file)) {
        throw new BadInputException(
            "--trace would overwrite " + file + ", which is not a trace; choose another name");
      }
      Path folder = file.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      writer = Files.newBufferedWriter(file);
    } catch (IOException cause) {
      throw new BadInputException(problem(cause), cause);
    }
  }

  @Override
  public void accept(String line) {
    try {
      writer.append(line).append('\n');
    } catch (IOException cause) {
      throw new RunFailedException(problem(cause), cause);
    }
  }

  @Override
  public void close() {
    try {
      writer.close();
    } catch (IOException cause) {
      throw new RunFailedException(problem(cause), cause);
    }
  }

  private static boolean holdsTrace(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return START.startsWith(new String(in.readNBytes(START.length()), StandardCharsets.UTF_8));
    }
  }

  private String problem(IOException cause) {
    return "cannot write the trace "
        + file
        + ": "
        + (cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage());
  }
}
