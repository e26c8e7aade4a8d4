package org.ebitnet.cli;

import org.ebitnet.cluster.Agent;
import org.ebitnet.cluster.AgentSettings;
import org.ebitnet.cluster.Endpoint;
import org.ebitnet.cluster.LocalAgent;
import org.ebitnet.model.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ebitnet agent}. */
@Command(
    name = "agent",
    description = "Lends this JVM to a run or a sweep that was started with --listen.",
    footer =
        "%nIt needs no scenario. It exits with 0 when the work is done, and 1 if it is cut off.")
final class AgentCommand implements Runnable {
  private static final int MOST_THREADS = 4_096;

  @Mixin private Console console = new Console();

  @Option(
      names = "--join",
      paramLabel = "HOST:PORT",
      description = "The coordinator's --listen address. The coordinator may start later.")
  private @Nullable String join;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many cores to lend. Default: all.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--local", hidden = true, description = "For the JVMs that --jvms starts.")
  private boolean local;

  @Mixin private TransportOptions transportOptions = new TransportOptions();
  @Mixin private UserPolicies userPolicies = new UserPolicies();

  @Override
  public void run() {
    try (UserPolicies policies = userPolicies) {
      if (local) {
        LocalAgent.serve(policies.catalog());
      } else {
        Agent.serve(settings(), policies.catalog());
        tell(console, "The coordinator has finished.");
      }
    }
  }

  /** Prints a notice of the cluster, over the progress bar if there is one. */
  static void tell(Console console, String notice) {
    String wipe = ProgressDisplay.onTerminal() ? "\r" + " ".repeat(79) + "\r" : "";
    console.err().println(wipe + TextTable.safe(notice));
    console.err().flush();
  }

  private AgentSettings settings() {
    if (join == null) {
      throw new BadInputException("give --join HOST:PORT, as the coordinator has it in --listen");
    }
    Endpoint coordinator = TransportOptions.withPort("--join", join);
    if (coordinator.port() == 0) {
      throw new BadInputException("--join needs the port that the coordinator printed, not 0");
    }
    if (threads < 1 || threads > MOST_THREADS) {
      throw new BadInputException("--threads must be from 1 to " + MOST_THREADS);
    }
    return new AgentSettings(
        coordinator,
        transportOptions.transport(),
        threads,
        transportOptions.joinTimeout(),
        notice -> tell(console, notice));
  }
}
