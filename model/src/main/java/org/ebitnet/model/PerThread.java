package org.ebitnet.model;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apiguardian.api.API;

/**
 * Gives each thread that asks a workspace of its own, the same one each time. A {@link ThreadLocal}
 * would leave the workspace, and with it the network, on the thread after the run.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class PerThread<T> implements Supplier<T> {
  private final Map<Thread, T> workspaces = new ConcurrentHashMap<>();
  private final Supplier<T> factory;

  public PerThread(Supplier<T> factory) {
    this.factory = factory;
  }

  @Override
  public T get() {
    T workspace = workspaces.get(Thread.currentThread());
    if (workspace == null) {
      workspaces.keySet().removeIf(thread -> !thread.isAlive());
      workspace = factory.get();
      workspaces.put(Thread.currentThread(), workspace);
    }
    return workspace;
  }
}
