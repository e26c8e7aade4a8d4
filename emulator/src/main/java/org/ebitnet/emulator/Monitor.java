package org.ebitnet.emulator;

import java.util.function.IntConsumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Stands as a run's {@link RunOptions#progress}, and is also told its totals every few steps. The
 * run waits while it is.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public interface Monitor extends IntConsumer {
  /** The most steps between two calls of {@link #totals}. */
  int everySteps();

  /** Takes the ebits delivered since the run began, and the demands that wait. */
  void totals(int stepsDone, long delivered, long backlog);

  /** One that passes both on. */
  static Monitor of(int everySteps, IntConsumer progress, @Nullable Monitor totals) {
    return new Monitor() {
      @Override
      public int everySteps() {
        return everySteps;
      }

      @Override
      public void accept(int stepsDone) {
        progress.accept(stepsDone);
      }

      @Override
      public void totals(int stepsDone, long delivered, long backlog) {
        if (totals != null) {
          totals.totals(stepsDone, delivered, backlog);
        }
      }
    };
  }
}
