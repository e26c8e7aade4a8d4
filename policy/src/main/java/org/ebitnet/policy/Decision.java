package org.ebitnet.policy;

import java.util.Arrays;
import java.util.List;

/** The paper's vector r: how many times to do each swap, and how many ebits each pair consumes. */
public final class Decision {
  /** The count of an order to do as many as possible. */
  public static final long UNLIMITED = Long.MAX_VALUE;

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
  private final Proof proof;
  private final double[] memory;
  private final List<Long> note;

  private Decision(Builder builder) {
    swaps = builder.swaps.build();
    consumptions = builder.consumptions.build();
    proof = builder.proof;
    memory = builder.memory;
    note = builder.note;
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

  public Proof proof() {
    return proof;
  }

  public double[] memory() {
    return memory.clone();
  }

  public List<Long> note() {
    return note;
  }

  /** Collects orders in any order. Repeated orders add up, and a count of 0 is no order. */
  public static final class Builder {
    private final Counts.Builder swaps = new Counts.Builder();
    private final Counts.Builder consumptions = new Counts.Builder();
    private Proof proof = Proof.NOT_SOLVED;
    private double[] memory = NOTHING;
    private List<Long> note = List.of();

    private Builder() {}

    public Builder swap(int transition, long count) {
      swaps.add(transition, count);
      return this;
    }

    public Builder consume(int pair, long count) {
      consumptions.add(pair, count);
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
      note = values.length == 0 ? List.of() : Arrays.stream(values).boxed().toList();
      return this;
    }

    public Decision build() {
      return new Decision(this);
    }
  }
}
