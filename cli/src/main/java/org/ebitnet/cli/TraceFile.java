package org.ebitnet.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;
import org.jspecify.annotations.Nullable;

/**
 * The file of {@code --trace}. It replaces an earlier trace, and nothing else. It is written in
 * whole lines, so that a run which fails leaves a trace that can be read.
 */
final class TraceFile implements Consumer<String>, AutoCloseable {
  private static final String START = "{\"step\":";
  private static final int BYTES_PER_WRITE = 1 << 15;

  private final Path file;
  private final OutputStream out;
  private final ByteArrayOutputStream pendingLines = new ByteArrayOutputStream();
  private long writtenBytes;
  private @Nullable IOException failure;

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
      out = Files.newOutputStream(file);
    } catch (IOException cause) {
      throw new BadInputException(problem(cause), cause);
    }
  }

  @Override
  public synchronized void accept(String line) {
    pendingLines.writeBytes(line.getBytes(StandardCharsets.UTF_8));
    pendingLines.write('\n');
    if (pendingLines.size() >= BYTES_PER_WRITE) {
      writePendingLines();
    }
  }

  @Override
  public synchronized void close() {
    try (out) {
      writePendingLines();
    } catch (IOException cause) {
      throw new RunFailedException(problem(cause), cause);
    }
  }

  /** Nothing is written after a failure, since the trace would then have a gap. */
  private void writePendingLines() {
    if (failure == null) {
      try {
        pendingLines.writeTo(out);
        writtenBytes += pendingLines.size();
      } catch (IOException cause) {
        failure = cause;
        removePartialWrite(cause);
      }
    }
    pendingLines.reset();
    if (failure != null) {
      throw new RunFailedException(problem(failure), failure);
    }
  }

  /** A full disk may take part of a write, which would end the file in mid-line. */
  private void removePartialWrite(IOException cause) {
    if (Files.isRegularFile(file)) {
      try (RandomAccessFile written = new RandomAccessFile(file.toFile(), "rw")) {
        written.setLength(writtenBytes);
      } catch (IOException alsoFailed) {
        cause.addSuppressed(alsoFailed);
      }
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
