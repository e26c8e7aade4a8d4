package org.ebitnet.cluster.local;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.ebitnet.cluster.membership.Roster;
import org.ebitnet.cluster.wire.Summons;

/**
 * The JVMs of {@code --jvms}. Each is known by a secret ticket, so no other process can join.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class LocalJvms implements AutoCloseable {
  private static final Duration TIME_TO_LEAVE = Duration.ofSeconds(2);
  private static final Duration TIME_TO_DIE = Duration.ofSeconds(5);

  private final Duration joinTimeout;
  private final Duration failureTimeout;
  private final Consumer<String> notices;
  private final Map<Long, LocalJvm> byTicket = new ConcurrentHashMap<>();
  private final Set<Long> starting = new HashSet<>();
  private final Thread onShutdown = new Thread(this::killAll, "ebitnet-children");

  public LocalJvms(Duration joinTimeout, Duration failureTimeout, Consumer<String> notices) {
    this.joinTimeout = joinTimeout;
    this.failureTimeout = failureTimeout;
    this.notices = notices;
  }

  /** Starts a JVM for each count of threads, and tells it where the coordinator listens. */
  public void start(List<String> command, List<Integer> threadsByJvm, String host, int port) {
    Runtime.getRuntime().addShutdownHook(onShutdown);
    SecureRandom random = new SecureRandom();
    for (int threads : threadsByJvm) {
      Summons summons =
          Summons.newBuilder()
              .setHost(host)
              .setPort(port)
              .setThreads(threads)
              .setTicket(random.nextLong())
              .build();
      byTicket.put(summons.getTicket(), new LocalJvm(command, summons, notices));
      starting.add(summons.getTicket());
    }
  }

  public boolean issued(long ticket) {
    return byTicket.containsKey(ticket);
  }

  /** Waits until each has joined or is given up. The work can be done without any of them. */
  public void awaitAll(Roster roster) throws InterruptedException {
    Duration interval = Duration.ofMillis(200);
    long deadline = System.nanoTime() + joinTimeout.toNanos();
    while (true) {
      roster.joined().forEach(member -> starting.remove(member.hello().getTicket()));
      boolean late = System.nanoTime() - deadline >= 0;
      byTicket.forEach(
          (ticket, child) -> {
            if (starting.contains(ticket) && giveUp(child, interval, late)) {
              starting.remove(ticket);
            }
          });
      if (starting.isEmpty()) {
        return;
      }
      roster.awaitChange(interval);
    }
  }

  public void kill(long ticket) {
    LocalJvm child = byTicket.get(ticket);
    if (child != null) {
      child.kill();
    }
  }

  public void ignoreOutput() {
    byTicket.values().forEach(LocalJvm::ignoreOutput);
  }

  /** Returns when none is left. */
  @Override
  public void close() {
    starting.forEach(this::kill);
    awaitExits(TIME_TO_LEAVE);
    killAll();
    try {
      Runtime.getRuntime().removeShutdownHook(onShutdown);
    } catch (IllegalStateException shuttingDown) {
      // The hook runs, and finds nothing to do.
    }
  }

  private boolean giveUp(LocalJvm child, Duration sinceLastAsked, boolean late) {
    String reason;
    if (!child.isAlive()) {
      reason = "ended";
    } else if (child.idleAfter(sinceLastAsked).compareTo(failureTimeout) >= 0) {
      reason = "froze";
    } else if (late) {
      reason = "ran out of time";
    } else {
      return false;
    }
    if (child.isAlive()) {
      child.kill();
    }
    notices.accept(
        "The JVM with process id %d %s before it joined; going on without it."
            .formatted(child.pid(), reason));
    return true;
  }

  private void killAll() {
    byTicket.values().forEach(LocalJvm::kill);
    awaitExits(TIME_TO_DIE);
  }

  private void awaitExits(Duration atMost) {
    long deadline = System.nanoTime() + atMost.toNanos();
    byTicket.values().forEach(child -> child.awaitExit(deadline));
  }
}
