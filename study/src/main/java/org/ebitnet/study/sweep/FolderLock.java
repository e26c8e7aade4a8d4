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

/**
 * Keeps a second sweep out of a folder. The operating system frees it if the process dies. On a
 * file system without locks, as shared storage may be, it keeps out only this process's sweeps.
 */
final class FolderLock implements AutoCloseable {
  /** Asks the operating system for the lock on a file. */
  interface LockCall {
    /** False if another process holds it; throws if the file system cannot lock. */
    boolean lock(FileChannel channel) throws IOException;
  }

  /** On POSIX, closing any channel to a file drops the process's lock, so none is opened twice. */
  private static final Set<Path> HELD_HERE = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;
  private boolean exclusive = true;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  static FolderLock take(Path dir) {
    return take(dir, channel -> channel.tryLock() != null);
  }

  static FolderLock take(Path dir, LockCall call) {
    FolderLock lock = open(dir);
    boolean free = false;
    try {
      free = call.lock(lock.channel);
    } catch (IOException unsupported) {
      // ENOLCK, ENOSYS and EOPNOTSUPP reach Java only as messages in the user's language.
      free = true;
      lock.exclusive = false;
    } finally {
      if (!free) {
        lock.close();
      }
    }
    if (!free) {
      throw inUse(dir);
    }
    return lock;
  }

  private static FolderLock open(Path dir) {
    try {
      Path file = dir.toRealPath().resolve(".sweep.lock");
      if (!HELD_HERE.add(file)) {
        throw inUse(dir);
      }
      try {
        return new FolderLock(file, FileChannel.open(file, CREATE, WRITE));
      } catch (IOException e) {
        HELD_HERE.remove(file);
        throw e;
      }
    } catch (IOException e) {
      throw new RunFailedException("cannot lock " + dir + ": " + WholeFile.reason(e), e);
    }
  }

  private static BadInputException inUse(Path dir) {
    return new BadInputException(
        "another sweep is writing in " + dir + "; wait for it to end, or choose another folder");
  }

  /** Whether other processes are kept out too. */
  boolean exclusive() {
    return exclusive;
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
