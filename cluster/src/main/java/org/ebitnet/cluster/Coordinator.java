package org.ebitnet.cluster;

import java.net.InetAddress;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.ebitnet.cluster.link.Remoting;
import org.ebitnet.cluster.local.LocalJvms;
import org.ebitnet.cluster.membership.Member;
import org.ebitnet.cluster.membership.MembershipWatch;
import org.ebitnet.cluster.membership.Roster;
import org.ebitnet.cluster.wire.Welcome;
import org.ebitnet.emulator.AkkaRequirements;
import org.ebitnet.model.RunFailedException;
import org.jspecify.annotations.Nullable;

/** Forms a cluster around this JVM, and ends it. */
final class Coordinator {
  private final ClusterSettings settings;
  private final Roster roster;
  private final LocalJvms localJvms;
  private final CompletableFuture<Remoting> remoting = new CompletableFuture<>();
  private @Nullable AdmissionServer admissions;
  private volatile boolean closed;

  private Coordinator(ClusterSettings settings) {
    this.settings = settings;
    localJvms =
        new LocalJvms(settings.joinTimeout(), settings.failureTimeout(), settings.notices());
    roster = new Roster(this::tell, this::cutOff);
  }

  /** Returns once the agents that were asked for have come. */
  static Coordinator form(ClusterSettings settings) {
    AkkaRequirements.check();
    Coordinator coordinator = new Coordinator(settings);
    try {
      try {
        coordinator.gather();
      } catch (InterruptedException interrupted) {
        throw Failures.interrupted(interrupted);
      }
      return coordinator;
    } catch (RuntimeException cause) {
      coordinator.close(cause);
      throw cause;
    }
  }

  Roster roster() {
    return roster;
  }

  Remoting remoting() {
    return remoting.join();
  }

  /** Gives the user a notice, unless the JVM is ending, as on Ctrl-C, and its children with it. */
  void tell(String notice) {
    if (!closed && !isShuttingDown()) {
      settings.notices().accept(notice);
    }
  }

  /**
   * Dismisses the agents and ends the local ones.
   *
   * @param failure why the work is unfinished, or null if it is finished
   */
  void close(@Nullable Throwable failure) {
    closed = true;
    if (admissions != null) {
      admissions.close();
    }
    localJvms.ignoreOutput();
    roster.close(
        failure == null, failure == null ? "" : "the coordinator stopped: " + failure.getMessage());
    remoting.completeExceptionally(new RunFailedException("the cluster was closed"));
    if (!remoting.isCompletedExceptionally()) {
      remoting().close();
    }
    localJvms.close();
  }

  private void gather() throws InterruptedException {
    Welcome self =
        Welcome.newBuilder()
            .setMember(Remoting.COORDINATOR)
            .setSession(new SecureRandom().nextLong())
            .setFailureTimeoutMillis(settings.failureTimeout().toMillis())
            .build();
    if (settings.agents() instanceof ClusterSettings.Local local) {
      Endpoint loopback = new Endpoint(InetAddress.getLoopbackAddress().getHostAddress(), 0);
      admissions = new AdmissionServer(loopback, Transport.LOOPBACK, self, roster, remoting);
      List<Integer> threads =
          IntStream.range(1, local.jvms()).mapToObj(settings::threadsOf).toList();
      localJvms.start(local.command(), threads, loopback.host(), admissions.port());
      admissions.open(localJvms::issued);
      startCluster(self, Transport.LOOPBACK, loopback.host());
      localJvms.awaitAll(roster);
    } else if (settings.agents() instanceof ClusterSettings.Remote remote) {
      remote.transport().checkProtected(remote.listen());
      admissions = new AdmissionServer(remote.listen(), remote.transport(), self, roster, remoting);
      Endpoint listening = new Endpoint(remote.listen().host(), admissions.port());
      admissions.open(ticket -> true);
      startCluster(self, remote.transport(), listening.host());
      tell(
          "Listening on %s for agents%s."
              .formatted(
                  listening,
                  listening.resolve().isLoopbackAddress() ? " of this host only (loopback)" : ""));
      awaitAgents(remote.count(), listening);
    }
  }

  private void startCluster(Welcome self, Transport transport, String host) {
    Remoting started =
        new Remoting(
            self, transport.clusterPort(new Endpoint(host, 0)), settings.threadsOf(0), roster);
    started.spawn(
        MembershipWatch.create(started.cluster(), roster, settings.failureTimeout().dividedBy(4)),
        "membership",
        Remoting.MEMBERSHIP);
    started.cluster().join(started.cluster().selfAddress());
    remoting.complete(started);
  }

  private void awaitAgents(int count, Endpoint listening) throws InterruptedException {
    long deadline = System.nanoTime() + settings.joinTimeout().toNanos();
    while (roster.accountedFor() < count) {
      if (System.nanoTime() - deadline >= 0) {
        String refusal = roster.lastRefusal();
        throw new RunFailedException(
            "only %d of %d agents joined within %d s; %s"
                .formatted(
                    roster.accountedFor(),
                    count,
                    settings.joinTimeout().toSeconds(),
                    refusal != null
                        ? "refused " + refusal
                        : "start each with 'ebitnet agent --join "
                            + listening
                            + "', or raise --join-timeout"));
      }
      roster.awaitChange(Duration.ofMillis(100));
    }
  }

  private void cutOff(Member member) {
    remoting().disconnect(member.id());
    remoting().cluster().down(Remoting.address(member.bound()));
    localJvms.kill(member.hello().getTicket());
  }

  private static boolean isShuttingDown() {
    try {
      // Java has no other way to ask.
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException shuttingDown) {
      return true;
    }
  }
}
