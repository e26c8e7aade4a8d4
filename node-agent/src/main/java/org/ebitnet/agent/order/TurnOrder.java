package org.ebitnet.agent.order;

import org.apiguardian.api.API;
import org.ebitnet.model.random.Streams;
import org.jspecify.annotations.Nullable;

/**
 * Whose turn it is in one pass over a switch's orders. Turns go by rank and then by a seeded
 * priority, so every switch follows its part of one network-wide sequence.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class TurnOrder {
  private Order[] orders = new Order[0];
  private int count;
  private long priorities;

  /** The orders of the present rank lie between these. */
  private int rankStart;

  private int rankEnd;

  /** The places of those that are still to come and could do something, last first. */
  private int[] line = new int[0];

  private int waiting;

  /** Starts a pass over the first orders of an array, which are in rising order of rank. */
  void begin(Order[] byRank, int orderCount, long priorityStream) {
    orders = byRank;
    count = orderCount;
    priorities = priorityStream;
    rankStart = 0;
    rankEnd = 0;
    waiting = 0;
    if (line.length < count) {
      line = new int[orders.length];
    }
  }

  /**
   * The next order, up to a rank, whose turn can change something here; null if there is none. An
   * order that finds its queues here empty does nothing, and all that it touches can see that.
   */
  public @Nullable Order next(int releasedRank) {
    while (true) {
      while (waiting > 0) {
        Order order = orders[line[--waiting]];
        if (order.hasEbits()) {
          return order;
        }
      }
      if (rankEnd == count || orders[rankEnd].rank > releasedRank) {
        return null;
      }
      rankStart = rankEnd;
      int rank = orders[rankStart].rank;
      for (; rankEnd < count && orders[rankEnd].rank == rank; rankEnd++) {
        if (drawsTurn(orders[rankEnd])) {
          lineUp(rankEnd);
        }
      }
    }
  }

  /** Lines the present rank up again after a late swap, the only kind that can feed it. */
  public void refilledBy(Order late) {
    waiting = 0;
    for (int place = rankStart; place < rankEnd; place++) {
      if (drawsTurn(orders[place]) && orders[place].priority > late.priority) {
        lineUp(place);
      }
    }
  }

  /** Whether the pass is over, once {@link #next} has found no order. */
  public boolean passIsOver() {
    return rankEnd == count;
  }

  /** Gives an order its priority if it could do something now. */
  private boolean drawsTurn(Order order) {
    if (!order.hasEbits() || !order.open) {
      return false;
    }
    order.priority = Streams.at(priorities, order.subject);
    return true;
  }

  private void lineUp(int place) {
    long priority = orders[place].priority;
    int at = waiting++;
    for (; at > 0 && orders[line[at - 1]].priority < priority; at--) {
      line[at] = line[at - 1];
    }
    line[at] = place;
  }
}
