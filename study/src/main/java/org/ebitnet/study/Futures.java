package org.ebitnet.study;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.apiguardian.api.API;
import org.ebitnet.model.RunFailedException;

/**
 * Gives the failure of a run in a pool back as what was thrown, which decides the exit code.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Futures {
  private Futures() {}

  public static <T> T await(CompletableFuture<T> future) {
    try {
      return future.get();
    } catch (ExecutionException e) {
      throw cause(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunFailedException("interrupted", e);
    }
  }

  public static RuntimeException cause(Throwable failure) {
    boolean wrapper =
        failure instanceof CompletionException || failure instanceof ExecutionException;
    if (wrapper && failure.getCause() != null) {
      return cause(failure.getCause());
    }
    return failure instanceof RuntimeException thrown
        ? thrown
        : new RunFailedException(failure.toString(), failure);
  }
}
