package org.ebitnet.policy;

import java.util.List;

/**
 * An order that names a switch's own qubits by their {@linkplain Qubit#id ids}.
 *
 * @param qubit the one to swap, consume or discard, or the one that a purification keeps
 * @param other a swap's second qubit, or the one that a purification spends; otherwise {@code
 *     qubit}
 * @param label what a swap gives its ebit as {@link Qubit#label}
 * @param transitions those by which a swap may be done; empty for the one that its qubits make now
 */
public record QubitOrder(Kind kind, long qubit, long other, long label, List<Integer> transitions) {
  public QubitOrder {
    transitions = List.copyOf(transitions);
  }

  /** An order with no label, for the qubits as they are now. */
  public QubitOrder(Kind kind, long qubit, long other) {
    this(kind, qubit, other, 0, List.of());
  }

  /** What is done with the qubits. */
  public enum Kind {
    SWAP,
    CONSUME,
    DISCARD,
    PURIFY
  }
}
