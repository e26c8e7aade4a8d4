package org.ebitnet.cluster;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Threads that never keep a JVM alive. */
final class Daemons {
  private Daemons() {}

  static Thread start(String name, Runnable task) {
    Thread thread = thread(name, task);
    thread.start();
    return thread;
  }

  /** An {@link Executor} that drops what it is given after its shutdown. */
  static ExecutorService pool(String name, int threads) {
    return new ThreadPoolExecutor(
        threads,
        threads,
        0,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(),
        task -> thread(name, task),
        new ThreadPoolExecutor.DiscardPolicy());
  }

  private static Thread thread(String name, Runnable task) {
    Thread thread = new Thread(task, "ebitnet-" + name);
    thread.setDaemon(true);
    return thread;
  }
}
