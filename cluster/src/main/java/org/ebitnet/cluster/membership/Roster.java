package org.ebitnet.cluster.membership;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.ebitnet.cluster.link.LinkActor;
import org.ebitnet.cluster.wire.Parcel;
import org.jspecify.annotations.Nullable;

/**
 * The coordinator's agents. It alone decides who belongs, which is why a partition cannot leave two
 * sides that both go on. Safe for any thread.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Roster implements LinkActor.Listener {
  private final Consumer<String> notices;
  private final Consumer<Member> onRemoved;
  private final Map<Integer, Member> admitted = new TreeMap<>();

  /** Those admitted that the Akka Cluster has also taken in. */
  private final Map<Integer, Member> joined = new TreeMap<>();

  /** Agents that have joined or were lost on the way, and so are not worth waiting for. */
  private final Set<Integer> accountedFor = new HashSet<>();

  private volatile Consumer<ClusterEvent> listener = event -> {};
  private @Nullable String lastRefusal;
  private @Nullable Throwable breakage;
  private boolean closed;

  public Roster(Consumer<String> notices, Consumer<Member> onRemoved) {
    this.notices = notices;
    this.onRemoved = onRemoved;
  }

  /** Replaces the listener, which must not wait for anything, and tells it who has joined. */
  public synchronized void listen(Consumer<ClusterEvent> newListener) {
    listener = newListener;
    joined.values().forEach(member -> newListener.accept(new ClusterEvent.Joined(member)));
    if (breakage != null) {
      newListener.accept(new ClusterEvent.Broken(breakage));
    }
  }

  public synchronized List<Member> joined() {
    return List.copyOf(joined.values());
  }

  public synchronized int accountedFor() {
    return accountedFor.size();
  }

  public synchronized @Nullable String lastRefusal() {
    return lastRefusal;
  }

  public synchronized void awaitChange(Duration atMost) throws InterruptedException {
    int before = accountedFor.size();
    long deadline = System.nanoTime() + atMost.toNanos();
    for (long left; accountedFor.size() == before && (left = deadline - System.nanoTime()) > 0; ) {
      wait(left / 1_000_000 + 1);
    }
  }

  /** Returns false once the roster is closed. */
  public synchronized boolean admit(Member member) {
    if (!closed) {
      admitted.put(member.id(), member);
    }
    return !closed;
  }

  synchronized void onClusterMember(long uid) {
    Member member = withUid(uid);
    if (member != null && joined.put(member.id(), member) == null) {
      accountedFor.add(member.id());
      notices.accept("Joined by " + member.name() + ".");
      listener.accept(new ClusterEvent.Joined(member));
      notifyAll();
    }
  }

  synchronized void dropByUid(long uid, String reason) {
    Member member = withUid(uid);
    if (member != null) {
      drop(member.id(), reason);
    }
  }

  /** Gives an agent up for good. Does nothing if that has been done. */
  public synchronized void drop(int id, String reason) {
    Member member = remove(id, "the coordinator gave this agent up: " + reason);
    if (member != null) {
      lostOnTheWay(id, member.name(), reason);
      if (joined.remove(id) != null) {
        listener.accept(new ClusterEvent.Lost(member));
      }
    }
  }

  public synchronized void lostOnTheWay(int id, String name, String reason) {
    if (!closed) {
      accountedFor.add(id);
      notices.accept("Lost " + name + ": " + reason + ".");
      notifyAll();
    }
  }

  /** Notes an agent that was set up wrongly, and whose place stays open. */
  public synchronized void refused(int id, String peer, String reason) {
    if (joined.containsKey(id)) {
      drop(id, reason);
    } else if (!closed) {
      remove(id, reason);
      lastRefusal = "an agent at " + peer + ": " + reason;
      notices.accept("Refused " + lastRefusal + ".");
    }
  }

  public synchronized void close(boolean finished, String reason) {
    closed = true;
    admitted.values().forEach(member -> member.connection().dismiss(finished, reason));
    admitted.clear();
    joined.clear();
  }

  @Override
  public void received(int id, Parcel parcel) {
    Member member;
    synchronized (this) {
      member = joined.get(id);
    }
    if (member == null) {
      return;
    }
    if (parcel.hasUnansweredBy()) {
      drop(parcel.getUnansweredBy(), member.name() + " cannot reach it");
    } else {
      listener.accept(new ClusterEvent.Received(member, parcel));
    }
  }

  @Override
  public void unansweredBy(int id) {
    drop(id, "it stopped answering");
  }

  @Override
  public synchronized void broken(Throwable cause) {
    breakage = cause;
    listener.accept(new ClusterEvent.Broken(cause));
  }

  private @Nullable Member remove(int id, String reason) {
    Member member = admitted.remove(id);
    if (member != null) {
      member.connection().dismiss(false, reason);
      onRemoved.accept(member);
    }
    return member;
  }

  private @Nullable Member withUid(long uid) {
    return admitted.values().stream()
        .filter(member -> member.bound().getUid() == uid)
        .findAny()
        .orElse(null);
  }
}
