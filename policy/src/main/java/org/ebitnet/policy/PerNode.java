package org.ebitnet.policy;

import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntFunction;

/**
 * Something immutable for each node, made when it is first asked for. A JVM thus holds it only for
 * its own switches. Safe for several threads.
 */
final class PerNode<T> {
  private final AtomicReferenceArray<T> made;
  private final IntFunction<T> maker;

  PerNode(int nodes, IntFunction<T> maker) {
    made = new AtomicReferenceArray<>(nodes);
    this.maker = maker;
  }

  T get(int node) {
    T value = made.get(node);
    if (value == null) {
      value = maker.apply(node);
      made.set(node, value);
    }
    return value;
  }
}
