package org.ebitnet.emulator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.random.Streams;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Qubit;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;

/**
 * Swaps, consumes, discards and purifies qubits that it chooses at random, on top of a few counts.
 */
record RandomQubitOrders(long seed) implements Policy {
  @Override
  public String name() {
    return "random-qubits";
  }

  @Override
  public Sight sight() {
    return Sight.OWN_QUEUES;
  }

  @Override
  public boolean purifies() {
    return true;
  }

  @Override
  public Decision decide(View view) {
    return orders(view).build();
  }

  Decision.Builder orders(View view) {
    Random random = new Random(Streams.at(Streams.at(seed, view.node()), view.step()));
    SwapGraph graph = view.model().graph();
    List<Qubit> qubits = new ArrayList<>(view.qubits());
    Collections.shuffle(qubits, random);
    Decision.Builder decision = Decision.builder();
    for (int i = 0; i < qubits.size(); i += 2) {
      Qubit one = qubits.get(i);
      Qubit other = qubits.get(Math.min(i + 1, qubits.size() - 1));
      int pair = graph.queue(one.queue()).pair();
      if (graph.transitionOf(one.farEnd(), view.node(), other.farEnd()) >= 0) {
        decision.swapQubits(one.id(), other.id());
      } else if (one.id() != other.id() && one.queue() == other.queue() && random.nextInt(4) == 0) {
        decision.purify(one.id(), other.id());
      } else if (pair >= 0 && random.nextBoolean()) {
        decision.consumeQubit(one.id()).consume(pair, random.nextInt(2));
      } else if (random.nextInt(10) == 0) {
        decision.discard(one.id());
      }
    }
    for (int transition : graph.transitionsAt(view.node())) {
      decision.swap(transition, random.nextInt(8) == 0 ? 1 : 0);
    }
    return decision;
  }
}
