package org.ebitnet.cluster;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.ebitnet.cluster.link.ControlConnection;
import org.ebitnet.cluster.link.Remoting;
import org.ebitnet.cluster.membership.BuildFingerprint;
import org.ebitnet.cluster.run.Worker;
import org.ebitnet.cluster.wire.Bound;
import org.ebitnet.cluster.wire.Hello;
import org.ebitnet.cluster.wire.Notice;
import org.ebitnet.cluster.wire.Welcome;
import org.ebitnet.emulator.AkkaRequirements;
import org.ebitnet.emulator.Emulation;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.threads.DaemonThreads;

/** Lends this JVM to a coordinator, for the switches of a run or for the runs of a sweep. */
public final class Agent {
  private final AgentSettings settings;
  private final PolicyCatalog policies;
  private final ControlConnection connection;

  private Agent(AgentSettings settings, PolicyCatalog policies, ControlConnection connection) {
    this.settings = settings;
    this.policies = policies;
    this.connection = connection;
  }

  /**
   * Joins, and returns once the coordinator has finished its work.
   *
   * @param policies all that this agent can run, since code is never sent to it
   * @throws RunFailedException if it is refused or given up, or the coordinator fails or is lost
   */
  public static void serve(AgentSettings settings, PolicyCatalog policies) {
    serve(settings, policies, 0);
  }

  static void serve(AgentSettings settings, PolicyCatalog policies, long ticket) {
    AkkaRequirements.check();
    Hello.Builder hello =
        Hello.newBuilder()
            .setVersion(BuildFingerprint.version())
            .setBuild(BuildFingerprint.ofBuild())
            .setThreads(settings.threads())
            .setTicket(ticket);
    for (String name : policies.names()) {
      hello.putPolicies(name, BuildFingerprint.ofPolicy(policies.named(name)));
    }
    try (ControlConnection connection = AdmissionClient.call(settings, hello.build())) {
      new Agent(settings, policies, connection).work();
    } catch (IOException broken) {
      throw lost(settings, Failures.describe(broken));
    } catch (InterruptedException interrupted) {
      throw Failures.interrupted(interrupted);
    }
  }

  private void work() throws IOException, InterruptedException {
    Welcome self = readUnlessRefused().getWelcome();
    Duration patience = Duration.ofMillis(self.getFailureTimeoutMillis());
    CompletableFuture<Void> end = new CompletableFuture<>();
    try (Worker worker = connection.whileShowingLife(() -> start(self, end))) {
      Remoting remoting = worker.remoting();
      connection.setPatience(patience);
      connection.send(Notice.newBuilder().setBound(remoting.bound()));
      Bound coordinator = readUnlessRefused().getAccepted();
      connection.setPatience(Duration.ZERO);
      probe(Endpoint.of(coordinator), patience.dividedBy(2));
      DaemonThreads.start("control", () -> awaitDismissal(end));
      remoting.connect(Remoting.COORDINATOR, Remoting.address(coordinator).toString());
      remoting.cluster().join(Remoting.address(coordinator));
      settings
          .notices()
          .accept(
              "Admitted by %s as agent %d at %s."
                  .formatted(
                      settings.coordinator(), self.getMember(), Endpoint.of(remoting.bound())));
      end.get();
    } catch (ExecutionException failed) {
      throw Emulation.failure(failed.getCause() == null ? failed : failed.getCause());
    }
  }

  private Worker start(Welcome self, CompletableFuture<Void> end) {
    try {
      Endpoint towardsCoordinator = new Endpoint(connection.localAddress().getHostAddress(), 0);
      return new Worker(
          policies,
          settings.threads(),
          listener ->
              new Remoting(
                  self,
                  settings.transport().clusterPort(towardsCoordinator),
                  settings.threads(),
                  listener),
          end::completeExceptionally,
          () -> end.completeExceptionally(lost(settings, "it stopped answering")));
    } catch (RuntimeException cause) {
      connection.dismiss(false, String.valueOf(cause.getMessage()));
      throw cause;
    }
  }

  private void probe(Endpoint coordinator, Duration patience) {
    try {
      settings.transport().probe(coordinator, patience);
    } catch (IOException cause) {
      String reason =
          ("the agent cannot connect to the coordinator's cluster port at %s: %s; see the"
                  + " coordinator's --bind and --advertise")
              .formatted(coordinator, Failures.describe(cause));
      connection.dismiss(false, reason);
      throw new RunFailedException(reason, cause);
    }
  }

  private Notice readUnlessRefused() throws IOException {
    Notice notice = connection.read();
    if (notice.hasDismissal()) {
      throw new RunFailedException(
          "refused by " + settings.coordinator() + ": " + notice.getDismissal().getReason());
    }
    return notice;
  }

  private void awaitDismissal(CompletableFuture<Void> end) {
    try {
      Notice last = connection.read();
      if (last.getDismissal().getFinished()) {
        end.complete(null);
      } else {
        end.completeExceptionally(new RunFailedException(last.getDismissal().getReason()));
      }
    } catch (IOException broken) {
      end.completeExceptionally(lost(settings, Failures.describe(broken)));
    }
  }

  private static RunFailedException lost(AgentSettings settings, String reason) {
    return new RunFailedException(
        "lost the coordinator at " + settings.coordinator() + ": " + reason);
  }
}
