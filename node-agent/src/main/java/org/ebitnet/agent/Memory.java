package org.ebitnet.agent;

import java.util.Arrays;
import java.util.List;
import org.ebitnet.decider.OwnQueues;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.View;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Operation.Kind;
import org.ebitnet.protocol.wire.PairState;
import org.ebitnet.protocol.wire.Publish;
import org.ebitnet.protocol.wire.Status;
import org.ebitnet.protocol.wire.SwitchState;

/** The queues of one switch, and what time does to them. */
final class Memory implements OwnQueues {
  final int node;
  final Ends ends;
  final DemandEnd[] pairs;
  final Books books;
  final Journal journal;
  Counts lastSwaps;
  private final SwapGraph graph;

  /** The ends that go in {@code Publish.truth}. */
  private final QueueEnd[] witnessed;

  Memory(RunContext context, int node, Journal journal, SwitchState state) {
    this.node = node;
    this.journal = journal;
    graph = context.graph();
    books = new Books(state.getLedger());
    ends =
        new Ends(
            Arrays.stream(graph.queuesAt(node))
                .mapToObj(queue -> new QueueEnd(context, node, queue))
                .toArray(QueueEnd[]::new));
    pairs =
        Arrays.stream(ends.all)
            .filter(end -> pairOf(end) >= 0)
            .map(end -> new DemandEnd(context, pairOf(end), end, saved(state, pairOf(end))))
            .toArray(DemandEnd[]::new);
    witnessed =
        Arrays.stream(ends.all)
            .filter(end -> end.first && (end.physical() || pairOf(end) >= 0))
            .toArray(QueueEnd[]::new);
    for (int i = 0; i < state.getQueuesCount(); i++) {
      QueueEnd end = endOf(state.getQueues(i));
      end.ebits = state.getEbits(i);
      ends.watch(end);
    }
    Counts.Builder swaps = new Counts.Builder();
    for (int i = 0; i < state.getLastTransitionsCount(); i++) {
      swaps.add(state.getLastTransitions(i), state.getLastSwaps(i));
    }
    lastSwaps = swaps.build();
  }

  DemandEnd demandsOf(int pair) {
    for (DemandEnd demands : pairs) {
      if (demands.pair == pair) {
        return demands;
      }
    }
    throw new IllegalArgumentException("switch " + node + " is no end of pair " + pair);
  }

  /** Part 2 of a step: losses, then arrivals. Says how many qubits are then held. */
  long evolve(int step, Outbox outbox) {
    long qubits = 0;
    for (int place = 0; place < ends.liveCount(); place++) {
      QueueEnd end = ends.live(place);
      long lost = end.lose(step);
      long generated = end.generate(step);
      qubits += end.ebits;
      if (end.first) {
        books.lost += lost;
        books.generated += generated;
        journal.note(outbox, Kind.LOSE, step, end.queue, lost);
        journal.note(outbox, Kind.GENERATE, step, end.queue, generated);
      }
    }
    for (DemandEnd demands : pairs) {
      long arrived = demands.arrive(step);
      if (demands.queue.first) {
        journal.note(outbox, Kind.DEMAND, step, demands.queue.queue, arrived);
      }
    }
    return qubits;
  }

  Status status(int step, List<Long> note) {
    Status.Builder status = Status.newBuilder().setNode(node).setStep(step);
    for (int place = 0; place < ends.liveCount(); place++) {
      QueueEnd end = ends.live(place);
      if (end.ebits > 0) {
        status.addQueues(end.queue).addEbits(end.ebits);
      }
    }
    for (DemandEnd demands : pairs) {
      if (demands.waiting() > 0) {
        status.addPairs(demands.pair).addDemands(demands.waiting());
      }
    }
    return (note.isEmpty() ? status : status.addAllNote(note)).build();
  }

  /** Wraps a status for the channel, beside the truth of this moment. */
  Publish publish(Status status) {
    Publish.Builder publish = Publish.newBuilder().setStep(status.getStep()).setStatus(status);
    for (QueueEnd end : witnessed) {
      if (end.physical()) {
        publish.addTruth(end.ebits);
      }
      if (pairOf(end) >= 0) {
        publish.addTruth(demands(pairOf(end)));
      }
    }
    return publish.build();
  }

  void save(SwitchState.Builder state) {
    state.setLedger(books.state());
    for (QueueEnd end : ends.all) {
      if (end.ebits > 0) {
        state.addQueues(end.queue).addEbits(end.ebits);
      }
    }
    for (DemandEnd demands : pairs) {
      state.addPairs(demands.state());
    }
    for (int entry = 0; entry < lastSwaps.size(); entry++) {
      state.addLastTransitions(lastSwaps.keyAt(entry)).addLastSwaps(lastSwaps.countAt(entry));
    }
  }

  @Override
  public long ebits(int queue) {
    return endOf(queue).ebits;
  }

  @Override
  public long demands(int pair) {
    return demandsOf(pair).waiting();
  }

  @Override
  public void forEachStock(View.StockVisitor visitor) {
    for (int place = 0; place < ends.liveCount(); place++) {
      QueueEnd end = ends.live(place);
      if (end.ebits > 0) {
        visitor.visit(end.queue, (double) end.ebits);
      }
    }
  }

  @Override
  public Counts lastSwaps() {
    return lastSwaps;
  }

  private QueueEnd endOf(int queue) {
    return ends.sharedWith(graph.queue(queue).otherEnd(node));
  }

  private int pairOf(QueueEnd end) {
    return graph.queue(end.queue).pair();
  }

  private static PairState saved(SwitchState state, int pair) {
    return state.getPairsList().stream()
        .filter(saved -> saved.getPair() == pair)
        .findFirst()
        .orElse(PairState.getDefaultInstance());
  }
}
