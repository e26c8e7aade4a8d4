package org.ebitnet.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The paper's vector r: how many times to do each swap, and how many ebits each pair consumes. */
public final class Decision {
  /** The count of an order to do as many as possible. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  /** The step to sleep until, for a switch that only waits for something to happen. */
  public static final int FOREVER = Integer.MAX_VALUE;

  private static final double[] NOTHING = new double[0];

  /** No orders. */
  public static final Decision NONE = builder().build();

  /** What stands behind a decision; the summary counts solves, and those left unproven. */
  public enum Proof {
    NOT_SOLVED,
    OPTIMAL,
    UNPROVEN
  }

  private final Counts swaps;
  private final Counts consumptions;
  private final List<QubitOrder> qubitOrders;
  private final Proof proof;
  private final double[] memory;
  private final List<Long> note;
  private final int wakeStep;
  private final boolean fromEarlierView;

  private Decision(
      Decision orders, List<QubitOrder> qubitOrders, Decision rest, boolean fromEarlierView) {
    swaps = orders.swaps;
    consumptions = orders.consumptions;
    this.qubitOrders = List.copyOf(qubitOrders);
    proof = rest.proof;
    memory = rest.memory;
    note = rest.note;
    wakeStep = rest.wakeStep;
    this.fromEarlierView = fromEarlierView;
  }

  private Decision(Builder builder) {
    fromEarlierView = false;
    swaps = builder.swaps.build();
    consumptions = builder.consumptions.build();
    qubitOrders = builder.qubitOrders == null ? List.of() : List.copyOf(builder.qubitOrders);
    proof = builder.proof;
    memory = builder.memory;
    note = builder.note;
    wakeStep = builder.wakeStep;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Swaps, by transition. */
  public Counts swaps() {
    return swaps;
  }

  /** Consumptions, by pair. */
  public Counts consumptions() {
    return consumptions;
  }

  /** The orders that name qubits, as they were given. They come on top of the counts. */
  public List<QubitOrder> qubitOrders() {
    return qubitOrders;
  }

  public Proof proof() {
    return proof;
  }

  public double[] memory() {
    return memory.clone();
  }

  public List<Long> note() {
    return note;
  }

  /** The step given to {@link Builder#sleepUntil}; 0 if none was. */
  public int wakeStep() {
    return wakeStep;
  }

  /** Whether it may name qubits that have gone since the view that it was made from. */
  @API(status = API.Status.INTERNAL)
  public boolean isFromEarlierView() {
    return fromEarlierView;
  }

  /**
   * Its orders, to be carried out in a later step, with the memory and the note of another
   * decision.
   */
  @API(status = API.Status.INTERNAL)
  public Decision delayed(Decision rest) {
    return new Decision(this, qubitOrders, rest, true);
  }

  @API(status = API.Status.INTERNAL)
  public Decision withQubitOrders(List<QubitOrder> changed) {
    return new Decision(this, changed, this, fromEarlierView);
  }

  @API(status = API.Status.INTERNAL)
  public boolean ordersTheSameAs(Decision other) {
    return swaps.equals(other.swaps)
        && consumptions.equals(other.consumptions)
        && qubitOrders.equals(other.qubitOrders);
  }

  /** Collects orders in any order. Repeated orders add up, and a count of 0 is no order. */
  public static final class Builder {
    private final Counts.Builder swaps = new Counts.Builder();
    private final Counts.Builder consumptions = new Counts.Builder();
    private @Nullable List<QubitOrder> qubitOrders;
    private Proof proof = Proof.NOT_SOLVED;
    private double[] memory = NOTHING;
    private List<Long> note = List.of();
    private int wakeStep;

    private Builder() {}

    public Builder swap(int transition, long count) {
      swaps.add(transition, count);
      return this;
    }

    public Builder consume(int pair, long count) {
      consumptions.add(pair, count);
      return this;
    }

    /** Swaps two of this switch's qubits, whose far ends must make a transition with it. */
    public Builder swapQubits(long left, long right) {
      return add(new QubitOrder(QubitOrder.Kind.SWAP, left, right));
    }

    /** The same, with a label that the ends of the new ebit learn of together with the swap. */
    public Builder swapQubits(long left, long right, long label) {
      return swapQubits(left, right, label, List.of());
    }

    /**
     * The same, for qubits whose far ends may move before the swap has its turn. With instant
     * heralding they do when a neighbour swaps in the same step, and a plain order then fails. This
     * one is done by the first of the given transitions of this switch at whose turn it fits, and
     * otherwise not at all. The decision may give those transitions no count.
     */
    public Builder swapQubits(long left, long right, long label, List<Integer> transitions) {
      return add(new QubitOrder(QubitOrder.Kind.SWAP, left, right, label, transitions));
    }

    /** Consumes a qubit for the pair that this switch makes with its far end. */
    public Builder consumeQubit(long qubit) {
      return add(new QubitOrder(QubitOrder.Kind.CONSUME, qubit, qubit));
    }

    /** Frees a qubit, before any swap or consumption of the step. */
    public Builder discard(long qubit) {
      return add(new QubitOrder(QubitOrder.Kind.DISCARD, qubit, qubit));
    }

    /**
     * Spends one ebit to purify another of the same queue, before any swap or consumption of the
     * step. The far end does its half without an order. The policy must say that it {@link
     * Policy#purifies}.
     */
    public Builder purify(long kept, long spent) {
      return add(new QubitOrder(QubitOrder.Kind.PURIFY, kept, spent));
    }

    private Builder add(QubitOrder order) {
      if (qubitOrders == null) {
        qubitOrders = new ArrayList<>();
      }
      qubitOrders.add(order);
      return this;
    }

    public Builder proof(Proof value) {
      proof = value;
      return this;
    }

    /** Sets what this decider's next view gives as {@link View#memory}. */
    public Builder remember(double... values) {
      memory = values.clone();
      return this;
    }

    /** Adds to this switch's next status. It is delayed, lost and counted with that status. */
    public Builder note(long... values) {
      Long[] boxed = new Long[values.length];
      Arrays.setAll(boxed, i -> values[i]);
      note = List.of(boxed);
      return this;
    }

    /**
     * With late heralding, lets the switch sleep once these orders are carried out. Its policy is
     * next asked in the given step, or as soon as something else changes its queues, its demands or
     * its links' factors, or a status comes that differs from its sender's last. Until then it
     * gives no orders, and its memory and its note stay.
     *
     * <p>A controller, a switch with instant heralding, one that takes time to decide and one in a
     * stepped run are asked in every step all the same.
     */
    public Builder sleepUntil(int step) {
      wakeStep = step;
      return this;
    }

    public Decision build() {
      return new Decision(this);
    }
  }
}
