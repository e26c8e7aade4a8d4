package org.ebitnet.agent.memory;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.ebitnet.model.random.Streams;
import org.ebitnet.protocol.wire.LinkState;

/**
 * Says which of a link's channels each ebit is in, for a policy that sees its qubits. Free channels
 * are alike, so a new ebit is in each with the same chance. Both ends know which are free and draw
 * from the ebit's id, so they agree.
 */
final class ChannelNumbers {
  private record Resting(long readyStep, int channel) {}

  private final int count;
  private final long key;

  /** Those that hold a qubit or rest. */
  private final BitSet busy = new BitSet();

  private final Map<Long, Integer> byEbit = new HashMap<>();
  private final PriorityQueue<Resting> resting =
      new PriorityQueue<>(
          Comparator.comparingLong(Resting::readyStep).thenComparingInt(Resting::channel));

  ChannelNumbers(int count, long key) {
    this.count = count;
    this.key = key;
  }

  /** Gives a new ebit a channel. Draws are repeated when few are free, but few ebits come then. */
  void assign(long ebit, int step) {
    while (!resting.isEmpty() && resting.element().readyStep <= step) {
      busy.clear(resting.remove().channel);
    }
    long draws = Streams.at(key, ebit);
    int channel;
    int tries = 0;
    do {
      channel = (int) (Streams.uniform(Streams.at(draws, tries++)) * count);
    } while (busy.get(channel));
    busy.set(channel);
    byEbit.put(ebit, channel);
  }

  int of(long ebit) {
    return Objects.requireNonNull(byEbit.get(ebit));
  }

  /** Notes that both qubits of an ebit have been freed. */
  void rest(long ebit, long readyStep) {
    resting.add(new Resting(readyStep, Objects.requireNonNull(byEbit.remove(ebit))));
  }

  void save(LinkState.Builder state) {
    new TreeMap<>(byEbit)
        .forEach((ebit, channel) -> state.addTakenBy(ebit).addTakenChannels(channel));
    resting.stream()
        .sorted(resting.comparator())
        .forEach(rest -> state.addRestingUntil(rest.readyStep).addRestingChannels(rest.channel));
  }

  void restore(LinkState state) {
    for (int i = 0; i < state.getTakenByCount(); i++) {
      byEbit.put(state.getTakenBy(i), state.getTakenChannels(i));
      busy.set(state.getTakenChannels(i));
    }
    for (int i = 0; i < state.getRestingChannelsCount(); i++) {
      resting.add(new Resting(state.getRestingUntil(i), state.getRestingChannels(i)));
      busy.set(state.getRestingChannels(i));
    }
  }
}
