package org.ebitnet.extension;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A program that is sent some lines at a time and answers with one, while the sender goes on. */
interface Conversation {
  /**
   * An answer, and the wall-clock time at which it came.
   *
   * @param line null if the program has ended, or closed a pipe
   */
  record Reply(@Nullable String line, long nanos) {
    static final Reply NONE_TO_COME = new Reply(null, 0);
  }

  /** Returns at once. The last text must have been answered. */
  void send(String text);

  /** The answer to the last text; null if it does not come within the given time. */
  @Nullable Reply reply(Duration atMost);
}
