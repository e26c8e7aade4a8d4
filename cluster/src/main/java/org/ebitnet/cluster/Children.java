package org.ebitnet.cluster;

import java.security.SecureRandom;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.ebitnet.cluster.wire.Summons;

/** The JVMs of {@code --jvms}. Each is known by a secret ticket, so no other process can join. */
final class Children implements AutoCloseable {
  private static final Duration TIME_TO_LEAVE = Duration.ofSeconds(2);
  private static final Duration TIME_TO_DIE = Duration.ofSeconds(5);

  private final ClusterSettings settings;
  private final Map<Long, Child> byTicket = new ConcurrentHashMap<>();
  private final Set<Long> starting = new HashSet<>();
  private final Thread onShutdown = new Thread(this::killAll, "ebitnet-children");

  Children(ClusterSettings settings) {
    this.settings = settings;
  }

  void start(ClusterSettings.Local local, Endpoint door) {
    Runtime.getRuntime().addShutdownHook(onShutdown);
    SecureRandom random = new SecureRandom();
    for (int jvm = 1; jvm < local.jvms(); jvm++) {
      Summons summons =
          Summons.newBuilder()
              .setHost(door.host())
              .setPort(door.port())
              .setThreads(settings.threadsOf(jvm))
              .setTicket(random.nextLong())
              .build();
      byTicket.put(summons.getTicket(), new Child(local.command(), summons, settings.notices()));
      starting.add(summons.getTicket());
    }
  }

  boolean issued(long ticket) {
    return byTicket.containsKey(ticket);
  }

  /** Waits until each has joined or is given up. The work can be done without any of them. */
  void awaitAll(Roster roster) throws InterruptedException {
    Duration interval = Duration.ofMillis(200);
    long deadline = System.nanoTime() + settings.joinTimeout().toNanos();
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

  void kill(long ticket) {
    Child child = byTicket.get(ticket);
    if (child != null) {
      child.kill();
    }
  }

  void ignoreOutput() {
    byTicket.values().forEach(Child::ignoreOutput);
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

  private boolean giveUp(Child child, Duration sinceLastAsked, boolean late) {
    String reason;
    if (!child.isAlive()) {
      reason = "ended";
    } else if (child.idleAfter(sinceLastAsked).compareTo(settings.failureTimeout()) >= 0) {
      reason = "froze";
    } else if (late) {
      reason = "ran out of time";
    } else {
      return false;
    }
    if (child.isAlive()) {
      child.kill();
    }
    settings
        .notices()
        .accept(
            "The JVM with process id %d %s before it joined; going on without it."
                .formatted(child.pid(), reason));
    return true;
  }

  private void killAll() {
    byTicket.values().forEach(Child::kill);
    awaitExits(TIME_TO_DIE);
  }

  private void awaitExits(Duration atMost) {
    long deadline = System.nanoTime() + atMost.toNanos();
    byTicket.values().forEach(child -> child.awaitExit(deadline));
  }
}
