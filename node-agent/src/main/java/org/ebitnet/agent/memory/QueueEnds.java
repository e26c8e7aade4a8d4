package org.ebitnet.agent.memory;

import java.util.Arrays;
import java.util.Comparator;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A switch's ends of its queues. Most virtual ones are empty, and a step passes them over.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class QueueEnds {
  /** In rising order of peer. */
  public final QueueEnd[] all;

  /** Open addressing by peer, at most half full. */
  private final @Nullable QueueEnd[] byPeer;

  /**
   * The live ends: every one that is physical or holds a qubit, and perhaps some others, in the
   * same order.
   */
  private final QueueEnd[] live;

  private int liveCount;

  QueueEnds(QueueEnd[] ends) {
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
      if (end.link != null) {
        watch(end);
      }
    }
  }

  /** The end of the queue that is shared with a peer. */
  public QueueEnd sharedWith(int peer) {
    QueueEnd end = find(peer);
    if (end == null) {
      throw new IllegalArgumentException("no queue is shared with switch " + peer);
    }
    return end;
  }

  /** The same, or null if no queue is shared with it. */
  public @Nullable QueueEnd find(int peer) {
    for (int slot = peer; ; slot++) {
      QueueEnd end = byPeer[slot & (byPeer.length - 1)];
      if (end == null || end.peer == peer) {
        return end;
      }
    }
  }

  public int liveCount() {
    return liveCount;
  }

  public QueueEnd live(int place) {
    return live[place];
  }

  /** Must be told of a virtual end that has gained ebits, before the live ends are next read. */
  public void watch(QueueEnd end) {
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
  public void prune() {
    int kept = 0;
    for (int place = 0; place < liveCount; place++) {
      QueueEnd end = live[place];
      end.live = end.link != null || end.held() > 0;
      if (end.live) {
        live[kept++] = end;
      }
    }
    liveCount = kept;
  }
}
