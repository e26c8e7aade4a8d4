package org.ebitnet.testkit;

/** What a physicist expects of throughput under any sound policy. {@link SenseCheck} tests it. */
public enum SenseProperty {
  /** Twice the qubits cost no more than a tenth. */
  MORE_QUBITS,
  /** Nor do links that are half as fast again. */
  FASTER_LINKS,
  /** Nor does three times the coherence. */
  LONGER_COHERENCE,
  /** Nor does a second route. */
  ONE_MORE_ROUTE,
  /** Links that are 3% faster change it by no more than a fifth. */
  SMALL_CHANGE_OF_RATE,
  /** Nor does a step that is 3% shorter. */
  SMALL_CHANGE_OF_STEP,
  /** The fluid bound allows the rates that the pairs are served. */
  UNDER_THE_FLUID_BOUND,
  /** The last quarter of a run delivers something, and within a tenth of what the second does. */
  STEADY
}
