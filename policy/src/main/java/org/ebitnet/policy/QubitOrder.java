package org.ebitnet.policy;

/**
 * An order that names a switch's own qubits by their {@linkplain Qubit#id ids}.
 *
 * @param qubit the one to swap, consume or discard, or the one that a purification keeps
 * @param other a swap's second qubit, or the one that a purification spends; otherwise {@code
 *     qubit}
 */
public record QubitOrder(Kind kind, long qubit, long other) {
  /** What is done with the qubits. */
  public enum Kind {
    SWAP,
    CONSUME,
    DISCARD,
    PURIFY
  }
}
