package org.ebitnet.cluster;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import org.apiguardian.api.API;
import org.ebitnet.cluster.wire.Summons;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.threads.DaemonThreads;

/**
 * What runs in a JVM that a coordinator has started on its own machine.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class LocalAgent {
  private static final int MILLIS_FOR_SHUTDOWN_HOOKS = 2000;

  private LocalAgent() {}

  /** Serves with the built-in policies. */
  public static void main(String[] arguments) {
    serve(PolicyCatalog.builtIn());
  }

  /**
   * Serves the coordinator that started this JVM, and then ends the JVM. Standard input says where
   * the coordinator listens, and closes when its process ends, however that comes about.
   */
  public static void serve(PolicyCatalog policies) {
    int status = 1;
    try {
      Summons summons = Summons.parseDelimitedFrom(System.in);
      if (summons != null) {
        DaemonThreads.start("parent", LocalAgent::exitWithParent);
        Agent.serve(
            new AgentSettings(
                new Endpoint(summons.getHost(), summons.getPort()),
                Transport.LOOPBACK,
                summons.getThreads(),
                Duration.ofSeconds(ClusterSettings.JOIN_TIMEOUT_SECONDS),
                notice -> {}),
            policies,
            summons.getTicket());
        status = 0;
      }
    } catch (IOException | RunFailedException failure) {
      System.err.println("A local agent stopped: " + failure.getMessage());
    }
    exit(status);
  }

  private static void exitWithParent() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException brokenPipe) {
      // That, too, means that the coordinator is gone.
    }
    exit(1);
  }

  @SuppressWarnings("SystemExitOutsideMain") // This JVM exists for nothing else.
  private static void exit(int status) {
    DaemonThreads.start(
        "halt",
        () -> {
          try {
            Thread.sleep(MILLIS_FOR_SHUTDOWN_HOOKS);
          } catch (InterruptedException hurried) {
            // Halting sooner does no harm.
          }
          Runtime.getRuntime().halt(status);
        });
    System.exit(status);
  }
}
