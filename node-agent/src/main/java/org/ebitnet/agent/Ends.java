package org.ebitnet.agent;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** A switch's ends of its queues. Most virtual ones are empty, and a step passes them over. */
final class Ends {
  /** In rising order of peer. */
  final QueueEnd[] all;

  /** Open addressing by peer, at most half full. */
  private final @Nullable QueueEnd[] byPeer;

  /** Every end that is physical or holds an ebit, and perhaps some others, in the same order. */
  private final QueueEnd[] live;

  private int liveCount;

  Ends(QueueEnd[] ends) {
    all = ends.clone();
    Arrays.sort(all, Comparator.comparingInt(end -> end.peer));
    byPeer = new QueueEnd[4 * Integer.highestOneBit(all.length + 1)];
    live = new QueueEnd[all.length];
    for (QueueEnd end : all) {
      int slot = end.peer & (byPeer.length - 1);
      while (byPeer[slot] != null) {
        slot = (slot + 1) & (byPeer.length - 1);
      }
      byPeer[slot] = end;
      if (end.physical()) {
        watch(end);
      }
    }
  }

  /** The end of the queue that is shared with a peer. */
  QueueEnd sharedWith(int peer) {
    for (int slot = peer; ; slot++) {
      QueueEnd end = byPeer[slot & (byPeer.length - 1)];
      if (end == null) {
        throw new IllegalArgumentException("no queue is shared with switch " + peer);
      }
      if (end.peer == peer) {
        return end;
      }
    }
  }

  int liveCount() {
    return liveCount;
  }

  QueueEnd live(int place) {
    return live[place];
  }

  /** Must be told of a virtual end that has gained ebits, before the live ends are next read. */
  void watch(QueueEnd end) {
    if (!end.live) {
      end.live = true;
      int place = liveCount++;
      for (; place > 0 && live[place - 1].peer > end.peer; place--) {
        live[place] = live[place - 1];
      }
      live[place] = end;
    }
  }

  /** Stops watching the virtual ends that are empty. */
  void prune() {
    int kept = 0;
    for (int place = 0; place < liveCount; place++) {
      QueueEnd end = live[place];
      end.live = end.physical() || end.ebits > 0;
      if (end.live) {
        live[kept++] = end;
      }
    }
    liveCount = kept;
  }
}
