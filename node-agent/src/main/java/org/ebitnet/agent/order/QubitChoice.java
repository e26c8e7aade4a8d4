package org.ebitnet.agent.order;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.agent.memory.QubitList;
import org.ebitnet.agent.memory.QubitStore;
import org.ebitnet.agent.memory.QueueEnd;
import org.ebitnet.agent.memory.StoredQubit;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.random.Streams;
import org.ebitnet.policy.QubitOrder;
import org.ebitnet.protocol.wire.EbitName;
import org.ebitnet.protocol.wire.NamedOrder;
import org.jspecify.annotations.Nullable;

/**
 * Takes from their queues the qubits that an order uses: first those that it names and that are
 * still there, then as the network's {@code pick} says.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class QubitChoice {
  /** The two qubits of one swap, and the label that it gives its ebit. */
  public record Operands(StoredQubit left, StoredQubit right, long label) {
    public Operands(StoredQubit left, StoredQubit right) {
      this(left, right, 0);
    }
  }

  private final SwitchMemory memory;
  private final Hardware.Pick pick;

  public QubitChoice(SwitchMemory memory) {
    this.memory = memory;
    pick = memory.model.network().hardware().pick();
  }

  /** How many more ebits a consumption may take for the demands that wait. */
  static long wanted(SwitchMemory memory, Order.Consumption order) {
    long wanted = order.demands.wanted();
    return memory.model.purifyRounds(order.demands.pair) == 0
        ? wanted
        : memory.storeOf(order.left).roomInPairRounds(wanted);
  }

  public List<Operands> takeFor(Order.OwnSwap order) {
    if (order.left.ebits == 0 || order.right.ebits == 0) {
      return List.of();
    }
    List<Operands> swaps = new ArrayList<>(2);
    for (NamedOrder named : order.named) {
      StoredQubit left = find(order.left, named, named.getEbit());
      StoredQubit right = find(order.right, named, named.getOther());
      if (left != null && right != null) {
        swaps.add(new Operands(take(order.left, left), take(order.right, right), named.getLabel()));
      }
    }
    for (int i = 0; i < order.own.size(); i++) {
      QubitOrder own = order.own.get(i);
      StoredQubit left = either(order.left, own.qubit(), own.other());
      StoredQubit right = either(order.right, own.qubit(), own.other());
      if (left != null && right != null) {
        swaps.add(new Operands(take(order.left, left), take(order.right, right), own.label()));
      }
    }
    while (order.unnamedDone < order.unnamed && order.left.ebits > 0 && order.right.ebits > 0) {
      swaps.add(new Operands(takeNext(order.left), takeNext(order.right)));
      order.unnamedDone++;
    }
    return swaps;
  }

  /**
   * Takes what a consumption can use now, and advances the order.
   *
   * @param goodEnough whether an ebit may be delivered; not asked if the pair purifies it first
   * @param byOwnQubit as in {@link QubitList#pick}
   */
  public List<StoredQubit> takeFor(
      Order.Consumption order, Predicate<StoredQubit> goodEnough, boolean byOwnQubit) {
    return takeFor(order, goodEnough, goodEnough, byOwnQubit);
  }

  /** The same, but of the ebits that are good enough it takes the {@code preferred} ones first. */
  public List<StoredQubit> takeFor(
      Order.Consumption order,
      Predicate<StoredQubit> goodEnough,
      Predicate<StoredQubit> preferred,
      boolean byOwnQubit) {
    long most = Math.min(order.remaining(), wanted(memory, order));
    if (most == 0) {
      return List.of();
    }
    QubitStore store = memory.storeOf(order.left);
    Predicate<StoredQubit> usable = store.pairPurifies() ? qubit -> true : goodEnough;
    List<StoredQubit> taken = new ArrayList<>(2);
    for (int i = 0; i < order.named.size() + order.own.size(); i++) {
      StoredQubit qubit =
          order.own.isEmpty()
              ? store.queue().find(order.named.get(i).getEbit())
              : inQueue(order.left, order.own.get(i).qubit());
      if (qubit != null && taken.size() < most && usable.test(qubit)) {
        taken.add(take(order.left, qubit));
      }
    }
    if (!store.pairPurifies()) {
      takeUnnamed(order, preferred, byOwnQubit, most, taken);
    }
    takeUnnamed(order, usable, byOwnQubit, most, taken);
    order.advance(taken.size());
    return taken;
  }

  private void takeUnnamed(
      Order.Consumption order,
      Predicate<StoredQubit> usable,
      boolean byOwnQubit,
      long most,
      List<StoredQubit> taken) {
    QubitList queue = memory.storeOf(order.left).queue();
    while (taken.size() < most && order.unnamedDone < order.unnamed) {
      StoredQubit qubit =
          pick == Hardware.Pick.RANDOM
              ? queue.pickAtRandom(sharedDraws(), usable)
              : queue.pick(pick, byOwnQubit, usable);
      if (qubit == null) {
        return;
      }
      taken.add(take(order.left, qubit));
      order.unnamedDone++;
    }
  }

  /** The qubit of a queue that a named swap takes; null if it is not there. */
  private @Nullable StoredQubit find(QueueEnd end, NamedOrder swap, EbitName ebit) {
    return swap.getQubitsCount() > 0
        ? either(end, swap.getQubits(0), swap.getQubits(1))
        : memory.storeOf(end).queue().find(ebit);
  }

  private @Nullable StoredQubit either(QueueEnd end, long one, long other) {
    StoredQubit first = inQueue(end, one);
    return first != null ? first : inQueue(end, other);
  }

  private @Nullable StoredQubit inQueue(QueueEnd end, long id) {
    StoredQubit qubit = memory.withId(id);
    return qubit != null
            && qubit.store != null
            && qubit.farEnd == end.peer
            && qubit.stage == qubit.store.queueStage
        ? qubit
        : null;
  }

  /** Takes the next qubit of a queue that is not empty. */
  public StoredQubit takeNext(QueueEnd end) {
    QubitList queue = memory.storeOf(end).queue();
    StoredQubit next =
        pick == Hardware.Pick.RANDOM
            ? queue.pickAtRandom(Streams.at(sharedDraws(), memory.node), qubit -> true)
            : queue.pick(pick, true, qubit -> true);
    return take(end, Objects.requireNonNull(next));
  }

  /** The qubits of a queue, in the order in which swaps would take them. */
  public List<StoredQubit> inPickOrder(QueueEnd end) {
    QubitList queue = memory.storeOf(end).queue();
    int sign = pick == Hardware.Pick.OLDEST ? 1 : -1;
    Comparator<StoredQubit> order =
        pick == Hardware.Pick.RANDOM
            ? Comparator.comparingLong(qubit -> Streams.at(sharedDraws(), qubit.lowerQubit()))
            : Comparator.comparingInt(qubit -> sign * qubit.birthStep);
    return IntStream.range(0, queue.size())
        .mapToObj(queue::get)
        .sorted(order.thenComparingLong(qubit -> qubit.id))
        .toList();
  }

  /** This step's stream for choices that both ends of a queue should make alike. */
  private long sharedDraws() {
    return Streams.at(memory.pickKey, memory.step);
  }

  public StoredQubit take(QueueEnd end, StoredQubit qubit) {
    memory.storeOf(end).remove(qubit);
    end.countTakenByOrder(memory.step, 1);
    return qubit;
  }
}
