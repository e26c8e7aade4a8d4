package org.ebitnet.agent.memory;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.apiguardian.api.API;
import org.ebitnet.agent.demand.DemandEnd;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Queue;
import org.ebitnet.model.random.Binomial;
import org.ebitnet.model.random.EventScan;
import org.ebitnet.model.random.Streams;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.Ledger;
import org.ebitnet.protocol.wire.Outcome;
import org.ebitnet.protocol.wire.PairState;
import org.ebitnet.protocol.wire.QueueCounts;
import org.ebitnet.protocol.wire.SwitchState;
import org.jspecify.annotations.Nullable;

/**
 * One switch's end of an ebit queue. With instant heralding its stock equals that of the other end
 * between steps; with late heralding it is the qubits whose far end the switch believes to be the
 * peer.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class QueueEnd {
  public final int queue;

  /** The switch at the other end. */
  public final int peer;

  /** Whether this is the end that counts the queue's events. */
  public final boolean first;

  /** Null on a virtual queue. */
  public final @Nullable LinkEnd link;

  /** Null unless a pair of users consumes from it. */
  public final @Nullable DemandEnd demands;

  /** The stream and the distribution of the ebits lost in a step, with instant heralding. */
  public final long lossKey;

  public final Binomial losses;

  /** The peer's outcomes that have come before their turn, in the order of their turns. */
  public final Deque<Outcome> outcomes = new ArrayDeque<>(0);

  /** The stock. Where single ebits are followed, only the {@link QubitStore} changes it. */
  public long ebits;

  /** The qubits that are held outside the stock, for a purification. */
  public long purifying;

  /** The most qubits that the slots of both ends let it keep past this step. */
  public long room = Hardware.UNLIMITED;

  // These counters are part of the switch's ledger, and are explained in QueueCounts.
  public long generated;
  public long swappedIn;
  public long lost;
  private long @Nullable [] discarded;

  /** Names the queue in the digest. */
  final long identity;

  /** Whether {@link QueueEnds} counts it among the live ones. */
  boolean live;

  /** Made when it first holds a qubit, since most virtual queues never do. */
  @Nullable QubitStore store;

  /** Made when the clock first asks how long its ebits will last. */
  @Nullable EventScan lossScan;

  /** What orders took in the last step in which they took any, and that step. */
  private long taken;

  private int takenIn;

  QueueEnd(RunContext context, int node, int queue, SwitchState state) {
    Queue ends = context.graph().queue(queue);
    Streams streams = context.draws().streams();
    this.queue = queue;
    peer = ends.otherEnd(node);
    first = ends.first() == node;
    link = ends.physical() ? new LinkEnd(context, node, queue) : null;
    demands =
        ends.pair() < 0
            ? null
            : new DemandEnd(context, node, ends.pair(), saved(state, ends.pair()));
    identity = streams.identity(node, peer);
    lossKey = streams.key(Streams.Purpose.LOSS, node, peer);
    losses = context.draws().binomial(1 - context.model().survivalProbability(queue));
  }

  public long held() {
    return ebits + purifying;
  }

  public void countTakenByOrder(int step, long count) {
    taken = takenByOrders(step) + count;
    takenIn = step;
  }

  public long takenByOrders(int step) {
    return takenIn == step ? taken : 0;
  }

  public void countDiscarded(Fate cause, long count) {
    if (discarded == null) {
      discarded = new long[Fate.POLICY_VALUE + 1];
    }
    discarded[cause.getNumber()] += count;
  }

  void saveCounts(Ledger.Builder ledger) {
    if (generated + swappedIn + lost > 0 || discarded != null) {
      QueueCounts.Builder counts =
          ledger
              .addQueuesBuilder()
              .setQueue(queue)
              .setGenerated(generated)
              .setSwappedIn(swappedIn)
              .setLost(lost);
      if (discarded != null) {
        Arrays.stream(discarded).forEach(counts::addDiscarded);
      }
    }
  }

  void restoreCounts(QueueCounts counts) {
    generated = counts.getGenerated();
    swappedIn = counts.getSwappedIn();
    lost = counts.getLost();
    if (counts.getDiscardedCount() > 0) {
      discarded = counts.getDiscardedList().stream().mapToLong(Long::longValue).toArray();
    }
  }

  private static PairState saved(SwitchState state, int pair) {
    return state.getPairsList().stream()
        .filter(saved -> saved.getPair() == pair)
        .findFirst()
        .orElse(PairState.getDefaultInstance());
  }
}
