package org.ebitnet.agent.memory;

import java.util.BitSet;
import org.ebitnet.model.random.Streams;
import org.ebitnet.protocol.wire.LinkState;

/**
 * Says which of a link's channels each ebit is in, for a policy that sees its qubits. Free channels
 * are alike, so a new ebit is in each with the same chance. Both ends know which are free and draw
 * from the ebit's id, so they agree.
 */
final class ChannelNumbers {
  private final int count;
  private final long key;

  /** Those that hold a qubit or rest. */
  private final BitSet busy = new BitSet();

  ChannelNumbers(int count, long key) {
    this.count = count;
    this.key = key;
  }

  /** Gives a new ebit a channel. Draws are repeated when few are free, but few ebits come then. */
  int assign(long ebit) {
    long draws = Streams.at(key, ebit);
    int channel;
    int tries = 0;
    do {
      channel = (int) (Streams.uniform(Streams.at(draws, tries++)) * count);
    } while (busy.get(channel));
    busy.set(channel);
    return channel;
  }

  /** Notes that a channel has rested. */
  void release(int channel) {
    busy.clear(channel);
  }

  void save(LinkState.Builder state) {
    busy.stream().forEach(state::addTakenChannels);
  }

  void restore(LinkState state) {
    state.getTakenChannelsList().forEach(busy::set);
  }
}
