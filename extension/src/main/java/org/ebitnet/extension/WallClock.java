package org.ebitnet.extension;

import java.util.concurrent.locks.LockSupport;
import org.ebitnet.model.RunFailedException;

/** Real time, in nanoseconds from no particular moment. */
interface WallClock {
  WallClock SYSTEM =
      new WallClock() {
        /** A thread that is parked wakes up to about this much too late. */
        private static final long OVERSLEEP_NANOS = 200_000;

        @Override
        public long nanos() {
          return System.nanoTime();
        }

        @Override
        @SuppressWarnings(
            "ThreadPriorityCheck") // The program that is waited for may need this core.
        public void awaitNanos(long time) {
          for (long left = time - nanos(); left > 0; left = time - nanos()) {
            if (Thread.currentThread().isInterrupted()) {
              throw new RunFailedException("the run was interrupted");
            }
            if (left > OVERSLEEP_NANOS) {
              LockSupport.parkNanos(left - OVERSLEEP_NANOS);
            } else {
              Thread.yield();
            }
          }
        }
      };

  long nanos();

  void awaitNanos(long time);
}
