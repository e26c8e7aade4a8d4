package org.ebitnet.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.ebitnet.cluster.ClusterEngine;
import org.ebitnet.cluster.ClusterPool;
import org.ebitnet.cluster.ClusterSettings;
import org.ebitnet.emulator.Engine;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that spread a command's work over several JVMs. */
final class ClusterOptions {
  /** Four heartbeats. */
  private static final int LEAST_FAILURE_SECONDS = 2;

  /** Below this, with no core to spare, Java's optimising compiler costs more than it saves. */
  private static final long SHORT_RUN_SWITCH_STEPS = 200_000;

  @Mixin private Console console = new Console();

  @Option(
      names = "--jvms",
      paramLabel = "N",
      description = "Spreads the work over N JVMs on this machine, this one included.")
  private @Nullable Integer jvms;

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Spreads the work over agents that are started with `ebitnet agent --join`.")
  private @Nullable String listen;

  @Option(
      names = "--agents",
      paramLabel = "N",
      description = "How many agents to wait for. Default: 1 for run, otherwise 0.")
  private @Nullable Integer agents;

  @Mixin private TransportOptions transportOptions = new TransportOptions();

  @Option(
      names = "--failure-timeout",
      paramLabel = "SECONDS",
      description =
          "How long a JVM may be silent before it is given up. Default: "
              + ClusterSettings.FAILURE_TIMEOUT_SECONDS
              + ".")
  private int failureSeconds = ClusterSettings.FAILURE_TIMEOUT_SECONDS;

  boolean given() {
    return jvms != null || listen != null;
  }

  /** Refuses bad options before the command touches any file. */
  void check() {
    if (jvms != null && listen != null) {
      throw new BadInputException("give --jvms for this machine or --listen for several, not both");
    }
    if (listen == null && (agents != null || transportOptions.given())) {
      throw new BadInputException(
          "--agents, --bind, --advertise, --insecure and the --tls options need --listen HOST:PORT");
    }
    if (given()) {
      settings(List.of(), 0, 1);
    }
  }

  /** Does the work with a cluster's engine, whose agents fail if any part of the work does. */
  void withEngine(Scenario scenario, UserPolicies policies, Consumer<Engine> work) {
    try (ClusterEngine engine = engineFor(scenario, policies)) {
      try {
        work.accept(engine);
      } catch (RuntimeException | Error failure) {
        engine.abandon(failure);
        throw failure;
      }
    }
  }

  private ClusterEngine engineFor(Scenario scenario, UserPolicies policies) {
    int cores = Runtime.getRuntime().availableProcessors();
    List<String> command = agentCommand(policies);
    long switchSteps = (long) scenario.steps() * scenario.network().nodes().size();
    // With late heralding the JVMs hardly wait for each other, so their own speed is what counts.
    if (jvms != null
        && cores < 2 * jvms
        && switchSteps < SHORT_RUN_SWITCH_STEPS
        && !NetworkModel.of(scenario).lateHeralding()) {
      command.add(0, "-XX:TieredStopAtLevel=1");
    }
    return new ClusterEngine(settings(command, 1, cores));
  }

  ClusterPool pool(UserPolicies policies, int threads) {
    return new ClusterPool(settings(agentCommand(policies), 0, threads), policies.catalog());
  }

  private static List<String> agentCommand(UserPolicies policies) {
    List<String> command = new ArrayList<>(List.of(Ebitnet.class.getName(), "agent", "--local"));
    command.addAll(policies.arguments());
    return command;
  }

  private ClusterSettings settings(List<String> command, int usualAgents, int threads) {
    return new ClusterSettings(
        source(command, usualAgents),
        threads,
        transportOptions.joinTimeout(),
        TransportOptions.seconds("--failure-timeout", failureSeconds, LEAST_FAILURE_SECONDS),
        notice -> AgentCommand.tell(console, notice));
  }

  private ClusterSettings.Agents source(List<String> command, int usualAgents) {
    if (listen != null) {
      return new ClusterSettings.Remote(
          TransportOptions.withPort("--listen", listen),
          agents == null ? usualAgents : agents,
          transportOptions.transport());
    }
    return new ClusterSettings.Local(jvms == null ? 1 : jvms, command);
  }
}
