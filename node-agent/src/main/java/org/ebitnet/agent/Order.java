package org.ebitnet.agent;

import org.ebitnet.model.Transition;

/** An order that touches this switch's queues. Every switch that it touches holds a copy. */
abstract sealed class Order {
  /** A larger order is booked as one without limit, which keeps the counters from overflowing. */
  private static final long LARGEST_COUNTED = 1_000_000_000;

  final int rank;

  /** A swap's transition, or a consumption's queue. */
  final int subject;

  /** The queues here that it takes from; one and the same unless it is a swap done here. */
  final QueueEnd left;

  final QueueEnd right;

  long ordered;
  long done;

  /** Whether it may do more: it is not filled, and has not burned its shortfall. */
  boolean open = true;

  /** Its place within its rank, in the sweep in which it last could do something. */
  long priority;

  private Order(int rank, int subject, QueueEnd left, QueueEnd right, long ordered) {
    this.rank = rank;
    this.subject = subject;
    this.left = left;
    this.right = right;
    this.ordered = ordered;
  }

  final long remaining() {
    return ordered - done;
  }

  final boolean hasEbits() {
    return (left.ebits | right.ebits) != 0;
  }

  /** Makes it the same order for a new step. */
  final void renew() {
    done = 0;
    open = true;
  }

  final void advance(long count) {
    done += count;
    open = done < ordered;
  }

  /** Books what was done, and why the rest was not, at the end of the step. */
  final void book(Books books, int step, long demandsLeft) {
    long failed = ordered > LARGEST_COUNTED ? 0 : remaining();
    long wanted = Math.min(failed, demandsLeft);
    long leftHadItBeenAlone = Math.min(left.heldIn(step), right.heldIn(step)) - done;
    long beaten = Math.min(wanted, leftHadItBeenAlone);
    books.order(done, wanted - beaten, beaten, failed - wanted);
  }

  /** A swap that this switch does. */
  static final class OwnSwap extends Order {
    final Transition swap;

    OwnSwap(int transition, Transition swap, QueueEnd left, QueueEnd right, long ordered) {
      super(swap.rank(), transition, left, right, ordered);
      this.swap = swap;
    }
  }

  /** A peer's swap, which takes from the queue shared with it and feeds another queue here. */
  static final class PeerSwap extends Order {
    final Transition swap;
    final QueueEnd child;

    PeerSwap(int transition, Transition swap, QueueEnd parent, QueueEnd child, long ordered) {
      super(swap.rank(), transition, parent, parent, ordered);
      this.swap = swap;
      this.child = child;
    }
  }

  /** Both ends of a pair do this alike, so neither need tell the other. */
  static final class Consumption extends Order {
    final DemandEnd demands;

    Consumption(int rank, DemandEnd demands, long ordered) {
      super(rank, demands.queue.queue, demands.queue, demands.queue, ordered);
      this.demands = demands;
    }
  }
}
