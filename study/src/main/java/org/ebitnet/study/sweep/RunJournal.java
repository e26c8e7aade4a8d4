package org.ebitnet.study.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.study.files.WholeFile;

/**
 * The finished runs of a sweep, a line each: a checksum, a space, and JSON. Lines are only
 * appended. One that is torn or damaged fails its checksum, and its run is done again. The checksum
 * also covers the sweep's identity, so a line from another sweep never counts.
 */
final class RunJournal implements AutoCloseable {
  /** Takes a record, with the place and the length in bytes of its JSON in the file. */
  interface RecordVisitor {
    void visit(Outcome outcome, long start, int length);
  }

  private static final int CHECKSUM_DIGITS = 8;

  /** A line outlives the process once written; this bounds what a power cut can take. */
  private static final long SYNC_NANOS = TimeUnit.SECONDS.toNanos(2);

  private final Path file;
  private final String identity;
  private final FileChannel channel;
  private long syncedAt = System.nanoTime();

  /** Opens it for appending after its first {@code length} bytes, as given by {@link #read}. */
  RunJournal(Path file, String identity, long length) {
    this.file = file;
    this.identity = identity;
    try {
      channel = FileChannel.open(file, CREATE, WRITE);
      channel.truncate(length).position(length);
    } catch (IOException e) {
      throw cannotStore(e);
    }
  }

  /** Gives every sound record, and returns the length of the file without a torn last line. */
  static long read(Path file, String identity, Consumer<Outcome> each) {
    return scan(file, identity, (outcome, start, length) -> each.accept(outcome));
  }

  /** Like {@link #read}, and also says where each record stands. */
  static long scan(Path file, String identity, RecordVisitor each) {
    if (!Files.exists(file)) {
      return 0;
    }
    long length = 0;
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] block = new byte[1 << 16];
      for (int size = in.read(block); size >= 0; size = in.read(block)) {
        int start = 0;
        for (int at = 0; at < size; at++) {
          if (block[at] == '\n') {
            line.write(block, start, at - start);
            long jsonStart = length + CHECKSUM_DIGITS + 1;
            length += line.size() + 1;
            // A copy that went through a Windows tool may have gained carriage returns.
            String text = line.toString(UTF_8).stripTrailing();
            String json = text.substring(Math.min(text.length(), CHECKSUM_DIGITS + 1));
            if (text.startsWith(checksum(identity, json))) {
              Outcome outcome = FolderJson.MAPPER.readValue(json, Outcome.class);
              each.visit(outcome, jsonStart, line.size() - CHECKSUM_DIGITS - 1);
            }
            line.reset();
            start = at + 1;
          }
        }
        line.write(block, start, size - start);
      }
    } catch (IOException e) {
      throw new RunFailedException("cannot read " + file + ": " + WholeFile.reason(e), e);
    }
    return length;
  }

  static String line(String identity, Outcome outcome) {
    String json = FolderJson.text(outcome);
    return checksum(identity, json) + " " + json + "\n";
  }

  void append(Outcome outcome) {
    appendLine(line(identity, outcome));
  }

  void appendLine(String text) {
    ByteBuffer line = UTF_8.encode(text);
    try {
      while (line.hasRemaining()) {
        channel.write(line);
      }
      if (System.nanoTime() - syncedAt > SYNC_NANOS) {
        channel.force(false);
        syncedAt = System.nanoTime();
      }
    } catch (IOException e) {
      throw cannotStore(e);
    }
  }

  @Override
  public void close() {
    try (channel) {
      channel.force(false);
    } catch (IOException e) {
      throw cannotStore(e);
    }
  }

  private static String checksum(String identity, String json) {
    CRC32 crc = new CRC32();
    crc.update((identity + json).getBytes(UTF_8));
    return HexFormat.of().toHexDigits((int) crc.getValue());
  }

  private RunFailedException cannotStore(IOException e) {
    return new RunFailedException(
        "cannot store a run in "
            + file
            + ": "
            + WholeFile.reason(e)
            + ". The runs before it are safe; make room, and the same command carries on",
        e);
  }
}
