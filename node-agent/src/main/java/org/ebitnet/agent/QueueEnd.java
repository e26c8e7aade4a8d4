package org.ebitnet.agent;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Queue;
import org.ebitnet.model.Window;
import org.ebitnet.model.random.Binomial;
import org.ebitnet.model.random.CountTable;
import org.ebitnet.model.random.Streams;
import org.ebitnet.model.random.Streams.Purpose;
import org.ebitnet.protocol.wire.Outcome;
import org.jspecify.annotations.Nullable;

/** One switch's end of an ebit queue. Between steps its stock equals that of the other end. */
final class QueueEnd {
  final int queue;

  /** The switch at the other end. */
  final int peer;

  /** Whether this is the end that books the queue's events. */
  final boolean first;

  /** Names the queue in the digest. */
  final long identity;

  /** The peer's outcomes that have come before their turn, in the order of their turns. */
  final Deque<Outcome> outcomes = new ArrayDeque<>(0);

  long ebits;

  /** Whether {@link Ends} counts it among the live ones. */
  boolean live;

  /** What orders took in the last step in which they took any, and that step. */
  private long drawn;

  private int drawnIn;

  /** The most that either end can keep past this step. */
  long room = Hardware.UNLIMITED;

  private final long lossKey;
  private final Binomial losses;
  private final long generationKey;
  private final @Nullable CountTable generation;
  private final List<Window> outages;

  QueueEnd(RunContext context, int node, int queue) {
    Queue ends = context.graph().queue(queue);
    Streams streams = context.draws().streams();
    this.queue = queue;
    peer = ends.otherEnd(node);
    first = ends.first() == node;
    identity = streams.identity(node, peer);
    lossKey = streams.key(Purpose.LOSS, node, peer);
    losses = context.draws().binomial(1 - context.model().survivalProbability(queue));
    generationKey = streams.key(Purpose.GENERATION, node, peer);
    if (ends.physical()) {
      double rate = context.model().ebitRate(queue);
      boolean poisson =
          context.scenario().network().hardware().arrivals() == Hardware.Arrivals.POISSON;
      generation = poisson ? context.draws().poisson(rate) : CountTable.bernoulli(rate);
      outages = context.scenario().network().links().get(ends.link()).outages();
    } else {
      generation = null;
      outages = List.of();
    }
  }

  boolean physical() {
    return generation != null;
  }

  /** Removes the ebits that decohere in a step, and says how many they are. */
  long lose(int step) {
    long count = losses.draw(ebits, Streams.at(lossKey, step));
    ebits -= count;
    return count;
  }

  /** Adds the ebits that the link makes in a step, and says how many they are. */
  long generate(int step) {
    if (generation == null || Window.anyContains(outages, step)) {
      return 0;
    }
    long count = generation.draw(Streams.at(generationKey, step));
    ebits += count;
    return count;
  }

  void take(int step, long count) {
    drawn = (drawnIn == step ? drawn : 0) + count;
    drawnIn = step;
    ebits -= count;
  }

  /** What it would hold had no order of this step taken any. */
  long heldIn(int step) {
    return ebits + (drawnIn == step ? drawn : 0);
  }
}
