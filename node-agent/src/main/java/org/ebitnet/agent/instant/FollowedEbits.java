package org.ebitnet.agent.instant;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.ebitnet.agent.memory.LinkEnd;
import org.ebitnet.agent.memory.QubitLimits;
import org.ebitnet.agent.memory.QubitList;
import org.ebitnet.agent.memory.QubitStore;
import org.ebitnet.agent.memory.QueueEnd;
import org.ebitnet.agent.memory.StoredQubit;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.agent.memory.WireCorrelations;
import org.ebitnet.agent.order.Order;
import org.ebitnet.agent.order.QubitChoice;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.random.Streams;
import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.NamedOrder;
import org.ebitnet.protocol.wire.Operation;
import org.ebitnet.protocol.wire.Orders;
import org.ebitnet.protocol.wire.Outcome;
import org.ebitnet.protocol.wire.QubitState;
import org.ebitnet.protocol.wire.TakenEbit;

/**
 * Ebits that each have an age and a fidelity. Both ends of a queue hold the same ebits in the same
 * order, so they lose, purify, consume and discard the same ones without a message.
 */
final class FollowedEbits extends EbitOperations {
  private final QubitChoice choice;
  private final QubitLimits limits;
  private final InstantPurification purification;
  private final double swapNoise;

  FollowedEbits(RunContext context, SwitchMemory memory, Meter meter) {
    super(context, memory, meter);
    choice = new QubitChoice(memory);
    limits = new QubitLimits(memory, this::discard);
    purification = new InstantPurification(context, memory, this::discard);
    swapNoise = context.scenario().network().nodes().get(memory.node).swapNoise();
  }

  /** Draws how many as for counted ebits, and then which. */
  @Override
  long lose(QueueEnd end, long bits) {
    QubitStore store = memory.storeOf(end);
    long lost = 0;
    for (int stage = 0; stage < store.lastStage; stage++) {
      QubitList qubits = store.stage(stage);
      long stageBits = stage == store.queueStage ? bits : Streams.at(bits, -2L - stage);
      long count = end.losses.draw(qubits.size(), stageBits);
      for (int i = 0; i < count; i++) {
        memory.free(qubits.get((int) (choiceDraw(stageBits, i) * qubits.size())), Fate.LOST);
      }
      lost += count;
    }
    return lost;
  }

  @Override
  void add(QueueEnd end, LinkEnd link, long count) {
    QubitStore store = memory.storeOf(end);
    for (long place = 0; place < count; place++) {
      store.add(memory.make(link, place), 0);
    }
    purification.doLinkRounds(store);
  }

  /** Where both ends of a queue gave such orders, those of the lower node go first at both. */
  @Override
  void beforeRanks(List<Orders> messages) {
    List<NamedOrder> named = new ArrayList<>(0);
    for (int i = 0; i < messages.size(); i++) {
      if (messages.get(i).getNamedCount() > 0) {
        named.addAll(messages.get(i).getNamedList());
      }
    }
    named.sort(Comparator.comparingInt(NamedOrder::getNode));
    for (NamedOrder order : named) {
      if (order.getKind() == NamedOrder.Kind.DISCARD || order.getKind() == NamedOrder.Kind.PURIFY) {
        discardOrPurify(order);
      }
    }
  }

  @Override
  long swap(Order.OwnSwap order, int pass, boolean burning, Outbox outbox) {
    boolean tellLeft = order.left.ebits > 0;
    boolean tellRight = order.right.ebits > 0;
    List<QubitChoice.Operands> swaps = choice.takeFor(order);
    Outcome.Builder toLeft = drawOutcome(order, pass, swaps.size());
    Outcome.Builder toRight = toLeft.clone();
    long successesLeft = toLeft.getSuccesses();
    for (int i = 0; i < swaps.size(); i++) {
      // Selection sampling: every set of that many successes is as likely as any other.
      int untried = swaps.size() - i;
      boolean success =
          successesLeft == untried
              || choiceDraw(swapBits(order, pass), i) * untried < (double) successesLeft;
      successesLeft -= success ? 1 : 0;
      swapOne(swaps.get(i), success, toLeft, toRight);
    }
    long unswapped = burning && !order.isConditional() ? order.remaining() - swaps.size() : 0;
    long burned = burn(order.left, unswapped, toLeft) + burn(order.right, unswapped, toRight);
    Outcome outcome = toLeft.build();
    if (tellLeft) {
      tell(order.left, outcome, outbox);
    }
    if (tellRight) {
      tell(order.right, toRight.build(), outbox);
    }
    countSwaps(order, outcome, burned);
    return outcome.getSuccesses();
  }

  @Override
  void follow(Order.PeerSwap order, Outcome outcome, boolean burning) {
    for (int i = 0; i < outcome.getTakenCount(); i++) {
      TakenEbit taken = outcome.getTaken(i);
      StoredQubit qubit = memory.storeOf(order.left).queue().find(taken.getName());
      choice.take(order.left, Objects.requireNonNull(qubit, "the ends of a queue disagree"));
      if (taken.hasBecomes()) {
        QubitStore child = memory.storeOf(order.child);
        qubit.become(taken.getBecomes());
        child.add(qubit, child.queueStage);
      } else {
        memory.free(qubit, i < outcome.getSwaps() ? Fate.FAR_END_GONE : Fate.BURNED);
      }
    }
    countBurned(order.left, outcome.getTakenCount() - outcome.getSwaps());
  }

  /**
   * A failed purification makes room for more ebits, so a pair that purifies takes them in turns.
   */
  @Override
  void consume(Order.Consumption order, int pass) {
    QubitStore store = memory.storeOf(order.left);
    Predicate<StoredQubit> goodEnough =
        qubit -> memory.stateOf(qubit).reaches(order.demands.minFidelity);
    List<StoredQubit> taken;
    do {
      taken = choice.takeFor(order, goodEnough, false);
      List<StoredQubit> ready =
          store.pairPurifies() ? purification.doPairRounds(store, taken, goodEnough) : taken;
      deliver(order, ready, pass);
    } while (store.pairPurifies() && !taken.isEmpty());
  }

  @Override
  void expire() {
    limits.expire();
  }

  @Override
  void cut(QueueEnd end) {
    limits.cut(end);
  }

  private void discardOrPurify(NamedOrder order) {
    QubitStore store = memory.storeOf(memory.endOf(order.getSubject()));
    StoredQubit qubit = store.queue().find(order.getEbit());
    if (qubit != null && order.getKind() == NamedOrder.Kind.DISCARD) {
      discard(store.end, qubit, Fate.POLICY);
    } else if (qubit != null) {
      StoredQubit spent = store.queue().find(order.getOther());
      if (spent != null && purification.purify(store, qubit, spent)) {
        store.add(qubit, store.queueStage);
      }
    }
  }

  private void swapOne(
      QubitChoice.Operands operands,
      boolean success,
      Outcome.Builder toLeft,
      Outcome.Builder toRight) {
    StoredQubit left = operands.left();
    StoredQubit right = operands.right();
    TakenEbit.Builder fromLeft = TakenEbit.newBuilder().setName(left.name());
    TakenEbit.Builder fromRight = TakenEbit.newBuilder().setName(right.name());
    if (success) {
      Correlations made =
          memory.withOwnDecay(left).swappedWith(memory.withOwnDecay(right), swapNoise);
      fromLeft.setBecomes(farQubitAfterSwap(left, right, made).setLabel(operands.label()));
      fromRight.setBecomes(farQubitAfterSwap(right, left, made).setLabel(operands.label()));
    }
    toLeft.addTaken(fromLeft.build());
    toRight.addTaken(fromRight.build());
    memory.free(left, Fate.SWAPPED);
    memory.free(right, Fate.SWAPPED);
  }

  /**
   * The far qubit of one swapped qubit, now that it is entangled with the far qubit of the other.
   */
  private static QubitState.Builder farQubitAfterSwap(
      StoredQubit one, StoredQubit other, Correlations made) {
    return WireCorrelations.put(made, QubitState.newBuilder())
        .setFarEnd(other.farEnd)
        .setFarQubit(other.farQubit)
        .setBirthStep(Math.min(one.birthStep, other.birthStep))
        .setStoredSince(one.farStoredSince)
        .setFarStoredSince(other.farStoredSince);
  }

  private long burn(QueueEnd parent, long most, Outcome.Builder outcome) {
    long count = Math.min(most, parent.ebits);
    countBurned(parent, count);
    for (long i = 0; i < count; i++) {
      StoredQubit qubit = choice.takeNext(parent);
      outcome.addTaken(TakenEbit.newBuilder().setName(qubit.name()).build());
      memory.free(qubit, Fate.BURNED);
    }
    return count;
  }

  private void deliver(Order.Consumption order, List<StoredQubit> qubits, int pass) {
    for (StoredQubit qubit : qubits) {
      order.demands.deliverOne(memory.step, memory.stateOf(qubit));
      memory.free(qubit, Fate.CONSUMED);
    }
    if (order.left.first && !qubits.isEmpty()) {
      memory.ledger.consumed += qubits.size();
      if (memory.trace.enabled) {
        Operation.Builder operation =
            memory.operation(Operation.Kind.CONSUME, order.subject, qubits.size());
        qubits.forEach(qubit -> operation.addFidelities(memory.stateOf(qubit).fidelity()));
        memory.trace.note(operation.setSweep(pass));
      }
    }
  }

  private void discard(QueueEnd end, StoredQubit qubit, Fate cause) {
    memory.free(qubit, cause);
    countDiscards(end, 1, cause);
  }

  /** The draws that choose which, once the given bits have decided how many. */
  private static double choiceDraw(long bits, int place) {
    return Streams.uniform(Streams.at(Streams.at(bits, -1), place));
  }
}
