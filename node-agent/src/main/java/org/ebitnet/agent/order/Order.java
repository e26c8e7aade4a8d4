package org.ebitnet.agent.order;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.ebitnet.agent.demand.DemandEnd;
import org.ebitnet.agent.measure.SwitchLedger;
import org.ebitnet.agent.measure.SwitchObserver;
import org.ebitnet.agent.memory.QueueEnd;
import org.ebitnet.model.Transition;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.QubitOrder;
import org.ebitnet.protocol.wire.NamedOrder;

/**
 * An order that touches this switch's queues. With instant heralding, every switch that it touches
 * holds a copy.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public abstract sealed class Order {
  /** A larger order is counted as one without limit, which keeps the counters from overflowing. */
  private static final long LARGEST_COUNTED = 1_000_000_000;

  /** A swap's transition, or a consumption's queue. */
  public final int subject;

  /** The queues here that it takes from; one and the same unless it is a swap done here. */
  public final QueueEnd left;

  public final QueueEnd right;

  /** Whether it may do more: it is not filled, and has not burned its shortfall. */
  public boolean open = true;

  final int rank;
  long ordered;
  long done;

  /** The part of it that names its ebits. */
  List<NamedOrder> named = List.of();

  /** The same, where the switch that gave it is the only one to hold it. */
  List<QubitOrder> own = List.of();

  /** How much of it leaves the choice of ebits to the switch, and how much of that is done. */
  long unnamed;

  long unnamedDone;

  /** Its place within its rank, in the pass in which it last could do something. */
  long priority;

  private Order(int rank, int subject, QueueEnd left, QueueEnd right, long ordered) {
    this.rank = rank;
    this.subject = subject;
    this.left = left;
    this.right = right;
    this.ordered = ordered;
    unnamed = ordered;
  }

  /** Whether it has no limit, but swaps only those of some named qubits that fit it at its turn. */
  public final boolean isConditional() {
    return named.stream().anyMatch(order -> order.getQubitsCount() > 0);
  }

  public final long remaining() {
    return ordered - done;
  }

  public final void advance(long count) {
    done += count;
    open = done < ordered;
  }

  /** Adds one swap or consumption of named qubits. */
  final void addOwn(QubitOrder order) {
    own = own.isEmpty() ? new ArrayList<>(2) : own;
    own.add(order);
    ordered += ordered == Decision.UNLIMITED ? 0 : 1;
  }

  final boolean hasEbits() {
    return (left.ebits | right.ebits) != 0;
  }

  /** Makes it the same order for a new step. */
  final void renew() {
    done = 0;
    unnamedDone = 0;
    open = true;
  }

  /**
   * Counts what was done, and why the rest was not, at the end of the step.
   *
   * @param selective whether the ebits left in its queue were of no use to it
   */
  final void count(SwitchLedger ledger, int step, long demandsLeft, boolean selective) {
    long wanted = Math.min(failed(), demandsLeft);
    long beaten = beaten(step, wanted, selective);
    ledger.countOrder(done, wanted - beaten, beaten, failed() - wanted);
  }

  /** The same figures, for an observer. */
  final SwitchObserver.OrderResult result(
      List<Integer> nodes, int step, long demandsLeft, boolean selective) {
    long wanted = Math.min(failed(), demandsLeft);
    long beaten = beaten(step, wanted, selective);
    return new SwitchObserver.OrderResult(
        nodes, ordered > LARGEST_COUNTED, done, wanted - beaten, beaten, failed() - wanted);
  }

  private long failed() {
    return ordered > LARGEST_COUNTED ? 0 : remaining();
  }

  /** How many of its failed units would have been done if no other order had taken the ebits. */
  private long beaten(int step, long wanted, boolean selective) {
    long hadItBeenAlone =
        selective
            ? left.takenByOrders(step)
            : Math.min(
                left.ebits + left.takenByOrders(step), right.ebits + right.takenByOrders(step));
    return Math.min(wanted, hadItBeenAlone - done);
  }

  /** A swap that this switch does. */
  public static final class OwnSwap extends Order {
    public final Transition swap;

    OwnSwap(int transition, Transition swap, QueueEnd left, QueueEnd right, long ordered) {
      super(swap.rank(), transition, left, right, ordered);
      this.swap = swap;
    }
  }

  /** A peer's swap, which takes from the queue shared with it and feeds another queue here. */
  public static final class PeerSwap extends Order {
    public final Transition swap;
    public final QueueEnd child;

    PeerSwap(int transition, Transition swap, QueueEnd parent, QueueEnd child, long ordered) {
      super(swap.rank(), transition, parent, parent, ordered);
      this.swap = swap;
      this.child = child;
    }
  }

  /** With instant heralding both ends of a pair do this alike, so neither need tell the other. */
  public static final class Consumption extends Order {
    public final DemandEnd demands;

    Consumption(int rank, QueueEnd end, long ordered) {
      super(rank, end.queue, end, end, ordered);
      demands = Objects.requireNonNull(end.demands);
    }
  }
}
