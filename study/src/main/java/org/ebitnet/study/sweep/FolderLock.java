package org.ebitnet.study.sweep;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.study.files.WholeFile;

/** Keeps a second sweep out of a folder. The operating system frees it if the process dies. */
final class FolderLock implements AutoCloseable {
  /** On POSIX, closing any channel to a file drops the process's lock, so none is opened twice. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  static FolderLock take(Path dir) {
    try {
      Path file = dir.toRealPath().resolve(".sweep.lock");
      if (HELD_HERE.add(file)) {
        FileChannel channel = null;
        boolean locked = false;
        try {
          channel = FileChannel.open(file, CREATE, WRITE);
          locked = channel.tryLock() != null;
          if (locked) {
            return new FolderLock(file, channel);
          }
        } finally {
          if (!locked) {
            if (channel != null) {
              channel.close();
            }
            HELD_HERE.remove(file);
          }
        }
      }
    } catch (IOException e) {
      throw new RunFailedException("cannot lock " + dir + ": " + WholeFile.reason(e), e);
    }
    throw new BadInputException(
        "another sweep is writing in " + dir + "; wait for it to end, or choose another folder");
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new RunFailedException("cannot unlock " + file + ": " + WholeFile.reason(e), e);
    } finally {
      HELD_HERE.remove(file);
    }
  }
}
