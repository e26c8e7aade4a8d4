package org.ebitnet.model;

/** The transitions of a {@link SwapGraph}, which explains the methods. Safe for many threads. */
sealed interface Transitions permits ComputedTransitions, StoredTransitions {
  int count();

  Transition get(int transition);

  /** The swap into a queue at a node, or -1. */
  int into(int child, int via);

  int[] at(int node);

  int[] feeders(int queue);

  void forEach(SwapGraph.SwapVisitor visitor);
}
