package org.ebitnet.emulator.dispatch;

import akka.dispatch.DispatcherPrerequisites;
import akka.dispatch.ExecutorServiceConfigurator;
import akka.dispatch.ExecutorServiceFactory;
import com.typesafe.config.Config;
import java.util.concurrent.ThreadFactory;
import org.apiguardian.api.API;

/**
 * Lets an Akka dispatcher name {@link LocalFirstExecutor} as its executor. Its {@code threads} are
 * 0 for one on each core.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class LocalFirstConfigurator extends ExecutorServiceConfigurator {
  private final int threads;

  public LocalFirstConfigurator(Config config, DispatcherPrerequisites prerequisites) {
    super(config, prerequisites);
    threads =
        config.getInt("threads") > 0
            ? config.getInt("threads")
            : Runtime.getRuntime().availableProcessors();
  }

  @Override
  public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory factory) {
    return () -> new LocalFirstExecutor(threads, factory);
  }
}
