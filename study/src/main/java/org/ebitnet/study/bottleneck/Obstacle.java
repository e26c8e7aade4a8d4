package org.ebitnet.study.bottleneck;

/** What may keep a pair from being served more. Each has one easing. */
enum Obstacle {
  STALL_BY_ROUNDING,
  STALL_BY_POLICY,
  /** Of the controller. */
  OUTAGE,
  CUTOFF,
  FIDELITY,
  /** {@code slots} or {@code buffer}. */
  ROOM,
  ROUNDING,
  POLICY,
  QUBITS,
  LINK,
  /** Other pairs take all the ebits. Sharing them otherwise adds nothing to the total. */
  STARVATION
}
