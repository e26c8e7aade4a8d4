package org.ebitnet.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ebitnet.cluster.Fixtures.PATIENT;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import org.ebitnet.cluster.link.ControlConnection;
import org.ebitnet.cluster.membership.BuildFingerprint;
import org.ebitnet.cluster.wire.Hello;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Who may join, and what those who may not are told. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(600)
class AdmissionTest {
  private static final String HOST = "127.0.0.1";
  private static final String OTHER_HOST = "127.0.0.9";

  @TempDir static Path ours;
  @TempDir static Path foreign;

  private final Endpoint listen = Fixtures.freePort();
  private final BlockingQueue<String> notices = new LinkedBlockingQueue<>();

  @BeforeAll
  static void makeCertificates() {
    Fixtures.makeCertificates(ours, HOST);
    Fixtures.makeCertificates(ours, HOST, OTHER_HOST);
    Fixtures.makeCertificates(foreign, HOST);
  }

  @Test
  void underTlsOnlyATrustedCertificateForTheRightHostJoins() throws InterruptedException {
    Scenario scenario = Fixtures.network("dumbbell", "steps=50");
    Transport trusted = Fixtures.tls(ours, ours, HOST);
    CompletableFuture<RunResult> result =
        Fixtures.inBackground(
            () -> {
              try (ClusterEngine engine = new ClusterEngine(settings(1, trusted, PATIENT))) {
                return Fixtures.run(engine, scenario);
              }
            });
    assertRefused(Fixtures.tls(ours, foreign, HOST), "does not trust this agent's certificate");
    awaitNotice("no certificate that is trusted here");
    assertRefused(Fixtures.tls(foreign, ours, HOST), "its certificate is not trusted");
    assertRefused(Fixtures.tls(ours, ours, OTHER_HOST), "its certificate is for another host name");
    awaitNotice("cannot connect back");
    assertRefused(Transport.LOOPBACK, "the coordinator uses TLS and the agent does not");
    assertThat(result).isNotDone();

    serve(trusted);
    Fixtures.assertAsInline(result.join(), scenario);
    assertThat(result.join().jvms()).isEqualTo(2);
  }

  @Test
  void theClusterPortAlsoRefusesAnUntrustedCertificate() throws IOException {
    Transport trusted = Fixtures.tls(ours, ours, HOST);
    Coordinator coordinator = Coordinator.form(settings(0, trusted, PATIENT));
    Endpoint port = Endpoint.of(coordinator.remoting().bound());
    try (Socket stranger = new Socket(port.resolve(), port.port());
        Socket member = new Socket(port.resolve(), port.port())) {
      assertThat(isClosedOn(Fixtures.tls(ours, foreign, HOST), stranger, port, PATIENT)).isTrue();
      assertThat(isClosedOn(trusted, member, port, Duration.ofMillis(500))).isFalse();
    } finally {
      coordinator.close(null);
    }
  }

  @Test
  void anAgentChecksTheCoordinatorsHostName() {
    Coordinator coordinator =
        Coordinator.form(settings(0, Fixtures.tls(ours, ours, OTHER_HOST), PATIENT));
    try {
      assertRefused(Fixtures.tls(ours, ours, HOST), "its certificate is for another host name");
    } finally {
      coordinator.close(null);
    }
  }

  @Test
  void aPoolRefusesWrongAgentsAndTakesOneThatComesLate() throws Exception {
    ClusterPool pool =
        new ClusterPool(settings(0, Transport.LOOPBACK, PATIENT), TestPolicies.CATALOG);
    try (pool) {
      assertRefused(
          Fixtures.tls(ours, ours, HOST), "the agent uses TLS and the coordinator does not");
      Hello other =
          Hello.newBuilder().setVersion(BuildFingerprint.version()).setBuild("0badc0de").build();
      try (ControlConnection connection =
          AdmissionClient.call(agent(Transport.LOOPBACK, PATIENT), other)) {
        assertThat(connection.read().getDismissal().getReason())
            .contains("0badc0de", BuildFingerprint.ofBuild(), "install the same build");
      }
      assertRefused(new Transport(listen, null, null, false), "the port is already in use");
      assertRefused(
          new Transport(Fixtures.freePort(), Fixtures.freePort(), null, false),
          "cannot connect back");
      assertThat(pool.width()).isEqualTo(1);

      CompletableFuture<Transport> late = Fixtures.inBackground(() -> serve(Transport.LOOPBACK));
      while (pool.width() < 2) {
        Thread.sleep(10);
      }
      // It has only the built-in policies, so the pool goes on without it.
      Scenario custom = Fixtures.network("dumbbell", "policy=fails-on-agents", "steps=20000");
      List.of(pool.submit(custom), pool.submit(custom)).forEach(CompletableFuture::join);
      assertThat(late)
          .failsWithin(PATIENT)
          .withThrowableThat()
          .withMessageContaining("has no policy 'fails-on-agents'");
    }
  }

  @Test
  void neitherSideWaitsForEver() {
    Duration second = Duration.ofSeconds(1);
    assertThatThrownBy(() -> Agent.serve(agent(Transport.LOOPBACK, second), TestPolicies.CATALOG))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("found no coordinator at " + listen + " within 1 s");
    assertThatThrownBy(() -> Coordinator.form(settings(2, Transport.LOOPBACK, second)))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("only 0 of 2 agents joined within 1 s", "--join " + listen);
  }

  @Test
  void aBusyPortIsNamed() throws IOException {
    try (ServerSocket other = new ServerSocket(listen.port(), 1, listen.resolve())) {
      assertThatThrownBy(() -> Coordinator.form(settings(1, Transport.LOOPBACK, PATIENT)))
          .hasMessage(
              "cannot listen on %s:%d: the port is already in use", HOST, other.getLocalPort());
    }
  }

  @Test
  void onlyLoopbackGoesUnprotected() {
    Endpoint everywhere = Endpoint.parse("0.0.0.0:7420");
    assertThatThrownBy(() -> Transport.LOOPBACK.checkProtected(everywhere))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("mutual TLS", "--insecure");
    assertThatThrownBy(() -> new Transport(everywhere, null, null, false).checkProtected(listen))
        .isInstanceOf(BadInputException.class);
    new Transport(null, null, null, true).checkProtected(everywhere);
    Transport.LOOPBACK.checkProtected(Endpoint.parse("[::1]:7420"));
  }

  @Test
  void unfitCredentialsAreNamed(@TempDir Path folder) throws IOException {
    Path authority = ours.resolve("ca.pem");
    Path certificate = ours.resolve(HOST + ".pem");
    Path key = ours.resolve(HOST + ".key");
    assertThatThrownBy(() -> Tls.read(authority, certificate, ours.resolve(OTHER_HOST + ".key")))
        .hasMessageContaining("is not the key of the certificate");
    assertThatThrownBy(() -> Tls.read(authority, key, certificate))
        .hasMessageContaining("holds no certificate");
    assertThatThrownBy(() -> Tls.read(authority, certificate, certificate))
        .hasMessageContaining("holds no unencrypted PKCS #8 key");
    assertThatThrownBy(() -> Tls.read(folder.resolve("absent"), certificate, key))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no such file");

    String both = "\uFEFF" + Files.readString(key) + Files.readString(certificate);
    Path joined = Files.writeString(folder.resolve("both.pem"), both.replace("\n", "\r\n"));
    assertThat(Tls.read(authority, joined, joined).context().nameFor(listen.resolve()))
        .isEqualTo(HOST);
  }

  private static boolean isClosedOn(Transport own, Socket socket, Endpoint peer, Duration within) {
    try {
      Socket secured = own.tls().context().asClient(socket, peer.host());
      socket.setSoTimeout((int) within.toMillis());
      return secured.getInputStream().read() < 0;
    } catch (IOException cause) {
      return !(cause instanceof SocketTimeoutException);
    }
  }

  private void assertRefused(Transport transport, String reason) {
    assertThatThrownBy(() -> serve(transport))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining(reason);
  }

  private void awaitNotice(String part) throws InterruptedException {
    String notice;
    do {
      notice = notices.take();
    } while (!notice.contains(part));
  }

  private Transport serve(Transport transport) {
    Agent.serve(agent(transport, PATIENT), PolicyCatalog.builtIn());
    return transport;
  }

  private AgentSettings agent(Transport transport, Duration joinTimeout) {
    return new AgentSettings(listen, transport, 1, joinTimeout, notice -> {});
  }

  private ClusterSettings settings(int agents, Transport transport, Duration joinTimeout) {
    ClusterSettings.Remote remote = new ClusterSettings.Remote(listen, agents, transport);
    return new ClusterSettings(remote, 1, joinTimeout, PATIENT, notices::add);
  }
}
