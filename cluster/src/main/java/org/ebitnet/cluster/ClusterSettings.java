package org.ebitnet.cluster;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.ebitnet.model.BadInputException;

/**
 * How a coordinator forms its cluster. None of this changes a result.
 *
 * @param threads the cores to use on this machine, which local JVMs share
 * @param joinTimeout how long to wait for the agents
 * @param failureTimeout how long a JVM may be silent before it is given up
 * @param notices is told, a line at a time and from any thread, who joins and who is lost
 */
public record ClusterSettings(
    Agents agents,
    int threads,
    Duration joinTimeout,
    Duration failureTimeout,
    Consumer<String> notices) {
  public static final int JOIN_TIMEOUT_SECONDS = 120;
  public static final int FAILURE_TIMEOUT_SECONDS = 10;

  /** Where the agents come from. */
  public sealed interface Agents {}

  /**
   * JVMs that the coordinator starts and ends.
   *
   * @param jvms how many in all, the coordinator included
   * @param command any JVM options, then a main class on this JVM's class path and its arguments,
   *     which lead to {@link LocalAgent#serve}
   */
  public record Local(int jvms, List<String> command) implements Agents {
    /** Each takes some 150 MB, so many more is surely a slip. */
    private static final int MOST_JVMS = 256;

    public Local {
      command = List.copyOf(command);
      if (jvms < 1 || jvms > MOST_JVMS) {
        throw new BadInputException("--jvms must be from 1 to " + MOST_JVMS + ", not " + jvms);
      }
    }

    /** JVMs with the built-in policies. */
    public Local(int jvms) {
      this(jvms, List.of(LocalAgent.class.getName()));
    }
  }

  /**
   * Agents that someone else starts.
   *
   * @param count how many to wait for; more may join later
   */
  public record Remote(Endpoint listen, int count, Transport transport) implements Agents {
    public Remote {
      if (count < 0) {
        throw new BadInputException("--agents cannot be negative");
      }
    }
  }

  /** All cores, the usual time-outs, and no notices. */
  public static ClusterSettings of(Agents agents) {
    return new ClusterSettings(
        agents,
        Runtime.getRuntime().availableProcessors(),
        Duration.ofSeconds(JOIN_TIMEOUT_SECONDS),
        Duration.ofSeconds(FAILURE_TIMEOUT_SECONDS),
        notice -> {});
  }

  /** The share of the threads that falls to a JVM of this machine. The coordinator's is 0. */
  int threadsOf(int jvm) {
    int jvms = agents instanceof Local local ? local.jvms() : 1;
    return Math.max(1, threads / jvms + (jvm < threads % jvms ? 1 : 0));
  }
}
