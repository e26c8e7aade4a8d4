package org.ebitnet.emulator.dispatch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Runs a task on the thread of the one that gave rise to it, unless it is handed over. A switch's
 * step takes about a microsecond, and waking another thread or moving the switch to another core's
 * cache takes several. So a partition and its switches stay together until they must wait. Tasks
 * that prove slow, such as those of an external policy, go to whichever thread is free.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class LocalFirstExecutor extends ThreadPoolExecutor {
  /** Tasks are slow if they take longer than this on average. */
  private static final long SLOW_NANOS = 10_000;

  private static final int TASKS_BETWEEN_TIMINGS = 16;

  /** How many timings the average goes back, roughly. */
  private static final int TIMINGS_AVERAGED = 16;

  /** After so many, a thread hands over what is left, so that no waiting task starves. */
  private static final int MOST_TIMINGS_AT_A_STRETCH = 10_000;

  private static final ThreadLocal<Worker> WORKER = ThreadLocal.withInitial(Worker::new);

  /** One thread's own tasks. */
  private static final class Worker {
    final Deque<Runnable> tasks = new ArrayDeque<>();
    final List<Runnable> deferred = new ArrayList<>();

    /** Null unless it is running a task. */
    @Nullable LocalFirstExecutor executor;

    boolean handsOver;
    long meanNanos;

    /** One long task, as when Java stops to collect garbage, must not count for much. */
    void time(long nanos, int count) {
      meanNanos += (Math.min(nanos / count, 4 * SLOW_NANOS) - meanNanos) / TIMINGS_AVERAGED;
    }
  }

  LocalFirstExecutor(int threads, ThreadFactory factory) {
    super(threads, threads, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), factory);
  }

  /** Whatever tasks an action gives rise to wait for the first free thread. */
  public static void handingOver(Runnable action) {
    Worker worker = WORKER.get();
    worker.handsOver = true;
    try {
      action.run();
    } finally {
      worker.handsOver = false;
    }
  }

  /** The same, once this thread has no task of its own left. */
  public static void handOverLater(Runnable action) {
    Worker worker = WORKER.get();
    if (worker.executor == null) {
      action.run();
    } else {
      worker.deferred.add(action);
    }
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A thread belongs to one executor.
  public void execute(Runnable task) {
    Worker worker = WORKER.get();
    if (worker.executor == this
        && !worker.handsOver
        && (worker.meanNanos < SLOW_NANOS || worker.tasks.isEmpty() || getCorePoolSize() == 1)) {
      worker.tasks.add(task);
    } else {
      super.execute(() -> runWithAllThatFollows(task));
    }
  }

  private void runWithAllThatFollows(Runnable first) {
    Worker worker = WORKER.get();
    worker.executor = this;
    try {
      worker.tasks.add(first);
      for (int timings = 0;
          timings < MOST_TIMINGS_AT_A_STRETCH && !worker.tasks.isEmpty();
          timings++) {
        long start = System.nanoTime();
        int count = 0;
        for (; count < TASKS_BETWEEN_TIMINGS && !worker.tasks.isEmpty(); count++) {
          worker.tasks.remove().run();
        }
        worker.time(System.nanoTime() - start, count);
      }
    } finally {
      worker.executor = null;
    }
    if (!worker.tasks.isEmpty()) {
      List<Runnable> left = List.copyOf(worker.tasks);
      worker.tasks.clear();
      execute(() -> left.forEach(this::execute));
    }
    worker.deferred.forEach(Runnable::run);
    worker.deferred.clear();
  }
}
