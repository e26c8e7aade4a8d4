package org.ebitnet.cluster.membership;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.TimerScheduler;
import akka.cluster.Cluster;
import akka.cluster.ClusterEvent;
import akka.cluster.ClusterEvent.MemberEvent;
import akka.cluster.ClusterEvent.MemberJoined;
import akka.cluster.ClusterEvent.MemberRemoved;
import akka.cluster.ClusterEvent.MemberUp;
import akka.cluster.ClusterEvent.ReachabilityEvent;
import akka.cluster.ClusterEvent.ReachableMember;
import akka.cluster.ClusterEvent.UnreachableMember;
import akka.cluster.UniqueAddress;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import org.apiguardian.api.API;

/**
 * The coordinator's actor that passes the Akka Cluster's view to the roster. It takes the place of
 * a split-brain resolver, whose majority might not include the coordinator.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class MembershipWatch {
  private record GraceOver(UniqueAddress member) {}

  private final Cluster cluster;
  private final Roster roster;
  private final Duration grace;
  private final TimerScheduler<Object> timers;
  private final Set<UniqueAddress> suspects = new HashSet<>();

  private MembershipWatch(
      Cluster cluster, Roster roster, Duration grace, TimerScheduler<Object> timers) {
    this.cluster = cluster;
    this.roster = roster;
    this.grace = grace;
    this.timers = timers;
  }

  /**
   * Takes the cluster's events, which share no public type with its own message.
   *
   * @param grace how long a member may stay unreachable. A JVM that wakes from a pause accuses all
   *     the others for a moment.
   */
  public static Behavior<Object> create(Cluster cluster, Roster roster, Duration grace) {
    return Behaviors.setup(
        context -> {
          cluster.subscribe(
              Adapter.toClassic(context.getSelf()),
              ClusterEvent.initialStateAsEvents(),
              MemberEvent.class,
              ReachabilityEvent.class);
          return Behaviors.withTimers(
              timers -> new MembershipWatch(cluster, roster, grace, timers).watching());
        });
  }

  private Behavior<Object> watching() {
    return Behaviors.receive(Object.class)
        .onMessage(MemberJoined.class, this::onJoined)
        .onMessage(MemberUp.class, this::onJoined)
        .onMessage(UnreachableMember.class, this::onUnreachable)
        .onMessage(ReachableMember.class, this::onReachable)
        .onMessage(GraceOver.class, this::onGraceOver)
        .onMessage(MemberRemoved.class, this::onRemoved)
        .onAnyMessage(other -> Behaviors.same())
        .build();
  }

  /** Work need not wait for "up", which takes the agreement of every member, frozen or not. */
  private Behavior<Object> onJoined(MemberEvent event) {
    roster.onClusterMember(event.member().uniqueAddress().longUid());
    return Behaviors.same();
  }

  private Behavior<Object> onUnreachable(UnreachableMember event) {
    UniqueAddress member = event.member().uniqueAddress();
    if (!member.equals(cluster.selfUniqueAddress())) {
      suspects.add(member);
      startGrace(member);
    }
    return Behaviors.same();
  }

  private Behavior<Object> onReachable(ReachableMember event) {
    clear(event.member().uniqueAddress());
    return Behaviors.same();
  }

  private Behavior<Object> onGraceOver(GraceOver over) {
    roster.dropByUid(over.member().longUid(), "it stopped answering");
    // Also one that joined after the roster gave it up, and would keep others from joining.
    cluster.down(over.member().address());
    clear(over.member());
    // Two agents that cannot reach each other are both suspects, and the loss of one clears the
    // other.
    suspects.forEach(this::startGrace);
    return Behaviors.same();
  }

  private Behavior<Object> onRemoved(MemberRemoved event) {
    clear(event.member().uniqueAddress());
    roster.dropByUid(event.member().uniqueAddress().longUid(), "it left the cluster");
    return Behaviors.same();
  }

  private void startGrace(UniqueAddress member) {
    timers.startSingleTimer(member, new GraceOver(member), grace);
  }

  private void clear(UniqueAddress member) {
    suspects.remove(member);
    timers.cancel(member);
  }
}
