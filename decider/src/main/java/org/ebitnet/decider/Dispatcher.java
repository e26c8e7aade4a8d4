package org.ebitnet.decider;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;
import org.jspecify.annotations.Nullable;

/**
 * Makes the {@link Dispatch} of each decision of one switch. Its own part takes few forms, however
 * the rest varies, so it keeps some recent ones, each in the slot that its hash names.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Dispatcher {
  private static final int SLOTS = 32;

  private final SwapGraph graph;
  private final int node;

  // By slot. A part lists each transition, then the complement of each pair, beside its count.
  private final long[] @Nullable [] parts = new long[SLOTS][];
  private final Dispatch[] dispatches = new Dispatch[SLOTS];

  private long[] part = new long[16];
  private int size;
  private long hash;

  private Decision lastDecision = Decision.NONE;
  private Dispatch last;

  public Dispatcher(SwapGraph graph, int node) {
    this.graph = graph;
    this.node = node;
    last = new Dispatch(graph, node, lastDecision);
  }

  /** Identity is enough for a shortcut, which spares greedy a look at its hundreds of orders. */
  @SuppressWarnings("ReferenceEquality")
  public Dispatch of(Decision decision) {
    if (decision != lastDecision) {
      last = lookUp(decision);
      lastDecision = decision;
    }
    return last;
  }

  private Dispatch lookUp(Decision decision) {
    listOwnPart(decision);
    int slot = (int) (hash >>> 48) & (SLOTS - 1);
    long[] known = parts[slot];
    if (known == null || !Arrays.equals(known, 0, known.length, part, 0, size)) {
      dispatches[slot] = new Dispatch(graph, node, decision);
      parts[slot] = Arrays.copyOf(part, size);
    }
    return dispatches[slot];
  }

  private void listOwnPart(Decision decision) {
    size = 0;
    hash = 0;
    Counts swaps = decision.swaps();
    for (int entry = 0; entry < swaps.size(); entry++) {
      if (Dispatch.inChargeOf(node, graph.transition(swaps.keyAt(entry)))) {
        add(swaps.keyAt(entry), swaps.countAt(entry));
      }
    }
    Counts consumptions = decision.consumptions();
    for (int entry = 0; entry < consumptions.size(); entry++) {
      if (Dispatch.inChargeOf(node, graph.queue(graph.queueOfPair(consumptions.keyAt(entry))))) {
        add(~consumptions.keyAt(entry), consumptions.countAt(entry));
      }
    }
  }

  private void add(int subject, long count) {
    if (size == part.length) {
      part = Arrays.copyOf(part, 2 * size);
    }
    part[size++] = subject;
    part[size++] = count;
    hash = (hash + subject + (count << 20)) * 0x9E3779B97F4A7C15L;
  }
}
