package org.ebitnet.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.ResultJson;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.testkit.Reference;
import org.ebitnet.threads.DaemonThreads;

/** What the tests of real clusters share. */
public final class Fixtures {
  /** For tests in which nobody should be given up, however busy the machine is. */
  static final Duration PATIENT = Duration.ofMinutes(2);

  private Fixtures() {}

  /** A reference network with overrides such as {@code steps=50}. */
  public static Scenario network(String name, String... overrides) {
    ScenarioDocument document =
        ScenarioDocument.read(
                Reference.file("networks/" + name + ".yaml"), TestPolicies.CATALOG.names())
            .with("warmup", "null");
    for (String override : overrides) {
      String[] parts = override.split("=", 2);
      document = document.with(parts[0], parts[1]);
    }
    return document.resolve();
  }

  /** The same, with ebits that decay and links that have few qubits. */
  static Scenario withQuality(String name, String... overrides) {
    List<String> all =
        new ArrayList<>(
            List.of("network.fidelity=0.98", "network.coherence=1ms", "network.qubits=4"));
    all.addAll(List.of(overrides));
    return network(name, all.toArray(String[]::new));
  }

  static ClusterSettings local(int jvms, Duration failureTimeout, Consumer<String> notices) {
    ClusterSettings.Local agents =
        new ClusterSettings.Local(jvms, List.of(TestPolicies.class.getName()));
    return new ClusterSettings(agents, 2, PATIENT, failureTimeout, notices);
  }

  static RunResult run(ClusterEngine engine, Scenario scenario) {
    return engine.run(scenario, TestPolicies.of(scenario));
  }

  /** Compares the digest and every other field that follows from the scenario. */
  static void assertAsInline(RunResult result, Scenario scenario) {
    assertThat(measured(result))
        .isEqualTo(measured(new InlineEngine().run(scenario, TestPolicies.of(scenario))));
  }

  static JsonNode measured(RunResult result) {
    return ResultJson.toTree(result).without(List.of("engine", "jvms", "cluster", "timing"));
  }

  static List<ProcessHandle> childJvms() {
    return ProcessHandle.current()
        .children()
        .filter(child -> child.info().command().orElse("").endsWith("java"))
        .toList();
  }

  static void freeze(ProcessHandle process) {
    execute("sh", "-c", "kill -STOP " + process.pid());
  }

  /** Makes certificates as a user would. */
  static void makeCertificates(Path folder, String... hosts) {
    List<String> command = new ArrayList<>();
    command.add(Reference.root().resolve("deploy/make-certs.sh").toString());
    command.add(folder.toString());
    command.addAll(List.of(hosts));
    execute(command.toArray(String[]::new));
  }

  static Transport tls(Path trusted, Path own, String host) {
    Tls tls =
        Tls.read(trusted.resolve("ca.pem"), own.resolve(host + ".pem"), own.resolve(host + ".key"));
    return new Transport(null, null, tls, false);
  }

  static Endpoint freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return new Endpoint(socket.getInetAddress().getHostAddress(), socket.getLocalPort());
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }

  static <T> CompletableFuture<T> inBackground(Supplier<T> work) {
    return CompletableFuture.supplyAsync(work, task -> DaemonThreads.start("test", task));
  }

  private static void execute(String... command) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      List<String> output = process.inputReader().lines().toList();
      assertThat(process.onExit().join().exitValue()).as(output::toString).isZero();
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
