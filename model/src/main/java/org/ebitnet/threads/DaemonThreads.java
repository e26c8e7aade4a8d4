package org.ebitnet.threads;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apiguardian.api.API;

/**
 * Makes threads that never keep a JVM alive. Their names begin with {@code ebitnet-}.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class DaemonThreads {
  private DaemonThreads() {}

  public static Thread start(String name, Runnable task) {
    Thread thread = factory(name).newThread(task);
    thread.start();
    return thread;
  }

  /** An {@link Executor} that drops what it is given after its shutdown. */
  public static ExecutorService pool(String name, int threads) {
    return new ThreadPoolExecutor(
        threads,
        threads,
        0,
        TimeUnit.SECONDS,
        new LinkedBlockingQueue<>(),
        factory(name),
        new ThreadPoolExecutor.DiscardPolicy());
  }

  public static ThreadFactory factory(String name) {
    return task -> {
      Thread thread = new Thread(task, "ebitnet-" + name);
      thread.setDaemon(true);
      return thread;
    };
  }
}
