package org.ebitnet.agent.late;

import java.util.TreeMap;
import org.agrona.collections.Long2ObjectHashMap;
import org.ebitnet.agent.memory.LinkEnd;
import org.ebitnet.agent.memory.StoredQubit;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.agent.memory.WireCorrelations;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Network;
import org.ebitnet.model.random.Streams;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.Herald;
import org.ebitnet.protocol.wire.QubitEvent;
import org.ebitnet.protocol.wire.SwapState;
import org.ebitnet.protocol.wire.SwitchState;

/**
 * Swaps a switch's qubits, and afterwards passes news on between the two sides of each swap. A swap
 * is remembered until the last news from both its sides has come.
 */
final class Swaps {
  private static final class Swap {
    final int step;
    final boolean failed;
    boolean countedDead;

    Swap(int step, boolean failed, boolean countedDead) {
      this.failed = failed;
      this.step = step;
      this.countedDead = countedDead;
    }
  }

  /** One of a swap's two qubits, which stands for all of the ebit that lies beyond its link. */
  private static final class Side {
    final Swap swap;
    final long qubit;
    final LinkEnd link;
    Side opposite = this;
    boolean heardLastNews;
    boolean toldLastNews;

    Side(Swap swap, long qubit, LinkEnd link) {
      this.swap = swap;
      this.qubit = qubit;
      this.link = link;
    }
  }

  private final HeldQubits held;
  private final SwitchMemory memory;
  private final double successProbability;
  private final double noise;
  private final long successKey;

  /** The sides from which news may still come, by their qubits. */
  private final Long2ObjectHashMap<Side> sides = new Long2ObjectHashMap<>();

  Swaps(RunContext context, HeldQubits held, SwitchState state) {
    this.held = held;
    memory = held.memory;
    Network network = context.scenario().network();
    Streams streams = context.draws().streams();
    successProbability = network.hardware().swapSuccess();
    noise = network.nodes().get(memory.node).swapNoise();
    successKey = streams.keyAt(streams.key(Streams.Purpose.SWAP), memory.node);
    for (SwapState saved : state.getSwapsList()) {
      Swap swap = new Swap(saved.getStep(), saved.getFailed(), saved.getCountedDead());
      remember(restore(swap, saved.getLeft()), restore(swap, saved.getRight()));
    }
  }

  /** Swaps two qubits that have been taken from their queues. */
  void swap(StoredQubit leftQubit, StoredQubit rightQubit, long label) {
    long bits = Streams.at(successKey, Math.min(leftQubit.id, rightQubit.id));
    boolean success = Streams.uniform(bits) < successProbability;
    if (memory.trace.enabled) {
      memory.trace.note(
          held.event(QubitEvent.Kind.SWAP, leftQubit)
              .setOtherQubit(rightQubit.id)
              .setOtherFarEnd(rightQubit.farEnd)
              .setSuccess(success));
    }
    held.free(leftQubit, Fate.SWAPPED);
    held.free(rightQubit, Fate.SWAPPED);
    Swap swap = new Swap(memory.step, !success, false);
    Side left = new Side(swap, leftQubit.id, leftQubit.link);
    Side right = new Side(swap, rightQubit.id, rightQubit.link);
    remember(left, right);
    if (success) {
      memory.ledger.swapped++;
      tellOrGiveUp(left, newFarEnd(leftQubit, rightQubit).setLabel(label));
      tellOrGiveUp(right, newFarEnd(rightQubit, leftQubit).setLabel(label));
    } else {
      tellBothGone(left);
    }
  }

  /** Passes a herald on if it is for a qubit that was swapped here, and says whether it was. */
  boolean passOn(Herald herald) {
    Side from = sides.get(herald.getQubit());
    if (from == null) {
      return false;
    }
    Side to = from.opposite;
    int swapStep = from.swap.step;
    Herald.Builder onward =
        herald.toBuilder()
            .setQubit(to.qubit)
            .setEventStep(Math.max(herald.getEventStep(), swapStep));
    if (HeraldReader.isLast(herald)) {
      from.heardLastNews = true;
      sides.remove(from.qubit);
      if (herald.getDeadFrom() <= swapStep) {
        countDead(from);
      }
      tell(to, onward.setDeadFrom(Math.max(herald.getDeadFrom(), swapStep + 1)), true);
    } else if (herald.getKind() == Herald.Kind.SWAPPED) {
      tellOrGiveUp(
          to,
          onward
              .setLinks(herald.getLinks() + 1)
              .setDelaySteps(herald.getDelaySteps() + to.link.heraldingSteps));
    } else {
      tell(to, onward, false);
    }
    return true;
  }

  void save(SwitchState.Builder state) {
    for (Side side : new TreeMap<>(sides).values()) {
      if (side.opposite.heardLastNews || side.qubit < side.opposite.qubit) {
        state
            .addSwapsBuilder()
            .setStep(side.swap.step)
            .setFailed(side.swap.failed)
            .setCountedDead(side.swap.countedDead)
            .setLeft(saved(side))
            .setRight(saved(side.opposite));
      }
    }
  }

  /**
   * Tells the far end of one qubit that the far end of the other has taken its place. That end
   * knows the ebit up to this switch, so the factors cover this switch and all beyond it.
   */
  private Herald.Builder newFarEnd(StoredQubit one, StoredQubit other) {
    Correlations factors = memory.ownStorage(one).swappedWith(memory.withOwnDecay(other), noise);
    return WireCorrelations.put(factors, held.news(Herald.Kind.SWAPPED, one.id))
        .setFarEnd(other.farEnd)
        .setFarQubit(other.farQubit)
        .setFarStoredSince(other.farStoredSince)
        .setBirthStep(other.birthStep)
        .setLinks(1 + other.links)
        .setDelaySteps(one.link.heraldingSteps + other.delaySteps);
  }

  /**
   * Switches round a ring can all swap at once and leave no end, so that news would circle for
   * ever. No path has as many links as there are nodes, so such an ebit is given up.
   */
  private void tellOrGiveUp(Side side, Herald.Builder swapped) {
    if (swapped.getLinks() < memory.model.graph().nodeCount()) {
      tell(side, swapped, false);
    } else {
      tellBothGone(side);
    }
  }

  private void tellBothGone(Side side) {
    tell(side, held.lastNews(Herald.Kind.GONE, side.qubit), true);
    tell(side.opposite, held.lastNews(Herald.Kind.GONE, side.opposite.qubit), true);
  }

  private void tell(Side side, Herald.Builder herald, boolean last) {
    if (!side.toldLastNews) {
      side.toldLastNews = last;
      held.tell(side.link, herald);
    }
  }

  private void countDead(Side side) {
    if (!side.swap.countedDead) {
      side.swap.countedDead = true;
      memory.ledger.deadSwaps++;
      if (memory.trace.enabled) {
        memory.trace.note(
            QubitEvent.newBuilder()
                .setStep(memory.step)
                .setMoment(memory.moment)
                .setKind(QubitEvent.Kind.DEAD_SWAP)
                .setQubit(side.qubit)
                .setOtherQubit(side.opposite.qubit));
      }
    }
  }

  private void remember(Side left, Side right) {
    left.opposite = right;
    right.opposite = left;
    if (!left.heardLastNews) {
      sides.put(left.qubit, left);
    }
    if (!right.heardLastNews) {
      sides.put(right.qubit, right);
    }
  }

  private Side restore(Swap swap, SwapState.Side saved) {
    Side side = new Side(swap, saved.getQubit(), memory.linkOf(saved.getQubit()));
    side.heardLastNews = saved.getHeardLastNews();
    side.toldLastNews = saved.getToldLastNews();
    return side;
  }

  private static SwapState.Side saved(Side side) {
    return SwapState.Side.newBuilder()
        .setQubit(side.qubit)
        .setHeardLastNews(side.heardLastNews)
        .setToldLastNews(side.toldLastNews)
        .build();
  }
}
