package org.ebitnet.emulator.partition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ebitnet.decider.RunContext;
import org.ebitnet.emulator.channel.Reach;
import org.ebitnet.model.Queue;
import org.ebitnet.model.Window;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Heralds;
import org.ebitnet.protocol.wire.PartitionNews;
import org.ebitnet.protocol.wire.RoundAnswers;
import org.ebitnet.protocol.wire.Status;
import org.jspecify.annotations.Nullable;

/** What one partition has to tell the others, and how far it has heard from each. */
final class PartitionPeers {
  /** The progress of a peer that has sent nothing yet. */
  private static final int NOTHING_YET = Integer.MIN_VALUE;

  private static final class Peer {
    final int address;

    /**
     * The fewest steps in which something that happens at one of the two can matter at the other.
     */
    final int lookahead;

    final Deque<RoundAnswers> answers = new ArrayDeque<>();
    PartitionNews.Builder unsent = PartitionNews.newBuilder();
    int sentUntil = NOTHING_YET;

    Peer(int address, int lookahead) {
      this.address = address;
      this.lookahead = lookahead;
    }
  }

  private final Partitions partitions;

  /** By partition; null for this one, and for those with which it shares nothing. */
  private final @Nullable Peer[] byPartition;

  private final List<Peer> peers = new ArrayList<>();

  /** For those of its own switches whose statuses any peer needs: those peers. */
  private final Map<Integer, List<Peer>> readers = new HashMap<>();

  /** With instant heralding every other partition is a peer. */
  PartitionPeers(RunContext context, Reach reach, Partitions partitions, int own) {
    this.partitions = partitions;
    byPartition = new Peer[partitions.count()];
    if (partitions.count() == 1) {
      return;
    }
    BitSet[] needing =
        reach.readership().partitionsThatNeed(context.graph().nodeCount(), partitions::of);
    int[] lookaheads = lookaheads(context, own, needing, reach.readership().shortestTrip());
    for (int partition = 0; partition < lookaheads.length; partition++) {
      if (partition != own && lookaheads[partition] != Window.FOREVER) {
        Peer peer = new Peer(partitions.address(partition), lookaheads[partition]);
        byPartition[partition] = peer;
        peers.add(peer);
      }
    }
    for (int node : partitions.switchesOf(own)) {
      needing[node].stream()
          .filter(partition -> partition != own)
          .forEach(
              partition ->
                  readers.computeIfAbsent(node, unused -> new ArrayList<>()).add(peer(partition)));
    }
  }

  /** By partition. A status is known one step before the one that it describes. */
  private int[] lookaheads(RunContext context, int own, BitSet[] needing, int shortestTrip) {
    int[] lookaheads = new int[partitions.count()];
    Arrays.fill(lookaheads, context.model().lateHeralding() ? Window.FOREVER : 0);
    for (int queue : context.estimator().linkQueues()) {
      Queue ends = context.graph().queue(queue);
      int first = partitions.of(ends.first());
      int second = partitions.of(ends.second());
      if (first == own || second == own) {
        int other = first + second - own;
        lookaheads[other] =
            Math.min(
                lookaheads[other],
                context.scenario().network().links().get(ends.link()).heraldingSteps());
      }
    }
    BitSet withStatuses = new BitSet();
    for (int node : context.graph().switches()) {
      if (partitions.of(node) == own) {
        withStatuses.or(needing[node]);
      } else if (needing[node].get(own)) {
        withStatuses.set(partitions.of(node));
      }
    }
    withStatuses.stream()
        .forEach(other -> lookaheads[other] = Math.min(lookaheads[other], shortestTrip + 1));
    return lookaheads;
  }

  int shortestLookahead() {
    return peers.stream().mapToInt(peer -> peer.lookahead).min().orElse(Window.FOREVER);
  }

  void add(Status status) {
    if (!readers.isEmpty()) {
      readers
          .getOrDefault(status.getNode(), List.of())
          .forEach(peer -> peer.unsent.addStatuses(status));
    }
  }

  void add(Heralds heralds) {
    peer(partitions.of(heralds.getReceiver())).unsent.addCrossing(heralds);
  }

  /** Sends each peer a batch, even an empty one, since it also says how far this partition is. */
  void send(PartitionNews.Builder progress, Outbox outbox) {
    for (Peer peer : peers) {
      outbox.send(peer.address, peer.unsent.mergeFrom(progress.build()).build());
      peer.unsent = PartitionNews.newBuilder();
    }
  }

  void hear(int sender, PartitionNews news) {
    Peer peer = peer(partitions.at(sender));
    peer.sentUntil = Math.max(news.getStatusesUntil(), news.getHeraldsUntil());
    if (news.hasAnswers()) {
      peer.answers.add(news.getAnswers());
    }
  }

  /** Whether they have sent all that comes of the steps before this one. */
  boolean haveAllSentUntil(int step) {
    return peers.stream().allMatch(peer -> peer.sentUntil >= step);
  }

  /** The first step for which news may still be missing. */
  int firstUnsafeStep() {
    long step = Window.FOREVER;
    for (int i = 0; i < peers.size(); i++) {
      step = Math.min(step, (long) peers.get(i).sentUntil + peers.get(i).lookahead);
    }
    return (int) step;
  }

  /** Every peer's answers of the next round; null until all of them have come. */
  @Nullable List<RoundAnswers> takeRound() {
    return peers.stream().anyMatch(peer -> peer.answers.isEmpty())
        ? null
        : peers.stream().map(peer -> peer.answers.remove()).toList();
  }

  private Peer peer(int partition) {
    return Objects.requireNonNull(byPartition[partition]);
  }
}
