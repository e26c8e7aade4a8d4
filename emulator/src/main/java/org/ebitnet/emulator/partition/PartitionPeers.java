package org.ebitnet.emulator.partition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Queue;
import org.ebitnet.policy.Sight;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.PartitionNews;
import org.ebitnet.protocol.wire.RelayedHeralds;
import org.ebitnet.protocol.wire.RoundAnswers;
import org.ebitnet.protocol.wire.Status;
import org.jspecify.annotations.Nullable;

/** What one partition has to tell the others, and how far it has heard from each. */
final class PartitionPeers {
  private static final class Peer {
    final int address;
    final List<RelayedHeralds> unsentHeralds = new ArrayList<>();
    final Deque<RoundAnswers> answers = new ArrayDeque<>();
    int statusesUntil;
    int heraldsUntil;

    Peer(int address, int firstStep) {
      this.address = address;
      statusesUntil = firstStep;
      heraldsUntil = firstStep;
    }
  }

  /** The fewest steps that a herald takes between any two partitions. */
  final int shortestHeralding;

  private final Partitions partitions;

  /** By partition; null for this one, and for those with which it shares nothing. */
  private final @Nullable Peer[] byPartition;

  private final List<Peer> peers = new ArrayList<>();
  private final List<Status> unsentStatuses = new ArrayList<>();

  PartitionPeers(RunContext context, Partitions partitions, int own, int firstStep) {
    this.partitions = partitions;
    byPartition = new Peer[partitions.count()];
    boolean[] needed = new boolean[partitions.count()];
    Arrays.fill(
        needed, !context.model().lateHeralding() || context.policy().sight() != Sight.OWN_QUEUES);
    int shortest = context.scenario().steps();
    for (int queue : context.estimator().linkQueues()) {
      Queue ends = context.graph().queue(queue);
      int first = partitions.of(ends.first());
      int second = partitions.of(ends.second());
      if (first != second) {
        shortest =
            Math.min(
                shortest, context.scenario().network().links().get(ends.link()).heraldingSteps());
        needed[first] |= second == own;
        needed[second] |= first == own;
      }
    }
    shortestHeralding = shortest;
    for (int partition = 0; partition < needed.length; partition++) {
      if (needed[partition] && partition != own) {
        Peer peer = new Peer(partitions.address(partition), firstStep);
        byPartition[partition] = peer;
        peers.add(peer);
      }
    }
  }

  void add(Status status) {
    unsentStatuses.add(status);
  }

  void add(RelayedHeralds heralds) {
    Objects.requireNonNull(byPartition[partitions.of(heralds.getReceiver())])
        .unsentHeralds
        .add(heralds);
  }

  /** Sends each peer a batch, even an empty one, since it also says how far this partition is. */
  void send(PartitionNews.Builder progress, Outbox outbox) {
    PartitionNews common = progress.addAllStatuses(unsentStatuses).build();
    unsentStatuses.clear();
    for (Peer peer : peers) {
      outbox.send(
          peer.address,
          peer.unsentHeralds.isEmpty()
              ? common
              : common.toBuilder().addAllHeralds(peer.unsentHeralds).build());
      peer.unsentHeralds.clear();
    }
  }

  void hear(int sender, PartitionNews news) {
    Peer peer = Objects.requireNonNull(byPartition[partitions.at(sender)]);
    peer.statusesUntil = news.getStatusesUntil();
    peer.heraldsUntil = news.getHeraldsUntil();
    if (news.hasAnswers()) {
      peer.answers.add(news.getAnswers());
    }
  }

  boolean haveSentStatusesUntil(int step) {
    return peers.stream().allMatch(peer -> peer.statusesUntil >= step);
  }

  boolean haveSentHeraldsUntil(int step) {
    return peers.stream().allMatch(peer -> peer.heraldsUntil >= step);
  }

  /** Every peer's answers of the next round; null until all of them have come. */
  @Nullable List<RoundAnswers> takeRound() {
    return peers.stream().anyMatch(peer -> peer.answers.isEmpty())
        ? null
        : peers.stream().map(peer -> peer.answers.remove()).toList();
  }
}
