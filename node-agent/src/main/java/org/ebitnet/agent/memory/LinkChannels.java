package org.ebitnet.agent.memory;

import java.util.TreeMap;
import org.agrona.collections.Long2LongHashMap;
import org.ebitnet.model.random.Binomial;
import org.ebitnet.model.random.EventScan;
import org.ebitnet.policy.Qubit;
import org.ebitnet.protocol.wire.LinkState;
import org.jspecify.annotations.Nullable;

/**
 * The channels of a link whose qubits are limited. A channel is one qubit at each end, and attempts
 * ebits only while both are free. Channels are alike, so only their number matters.
 */
final class LinkChannels {
  private static final long NEITHER_FREED = Long.MIN_VALUE;

  private final int count;

  /** Whether each free channel makes an ebit in a step. */
  Binomial attempts;

  /** Null unless the policy sees which channel a qubit is in. */
  final @Nullable ChannelNumbers numbers;

  /** From the step in which the later qubit is freed to the first that can bring an ebit. */
  private final long restSteps;

  /**
   * For each link ebit of which just one qubit has been freed, the step in which it was, and in the
   * lower half its channel if that is known here.
   */
  private final Long2LongHashMap halfFreed = new Long2LongHashMap(NEITHER_FREED);

  private final RestingChannels resting = new RestingChannels();

  /** Those that hold a qubit or rest. */
  private long busy;

  LinkChannels(int count, Binomial attempts, long restSteps, @Nullable ChannelNumbers numbers) {
    this.numbers = numbers;
    this.count = count;
    this.attempts = attempts;
    this.restSteps = restSteps;
  }

  long generate(int step, long bits) {
    while (resting.size() > 0 && resting.readyStep(0) <= step) {
      if (numbers != null) {
        numbers.release(resting.channel(0));
      }
      resting.removeFirst();
      busy--;
    }
    long made = attempts.draw(count - busy, bits);
    busy += made;
    return made;
  }

  /** The first step from the given one on in which an ebit comes, or else the limit. */
  int nextEbitStep(EventScan scan, int from, int limit) {
    int step = from;
    for (int rested = 0; ; rested++) {
      int until =
          rested < resting.size() ? (int) Math.min(limit, resting.readyStep(rested)) : limit;
      step =
          step < until
              ? scan.next(step, until, attempts.zeroProbability(count - busy + rested))
              : step;
      if (step < until || until == limit) {
        return step;
      }
    }
  }

  /**
   * Notes that one of a link ebit's two qubits was freed. The other end's comes with no channel.
   *
   * @return the first step in which that can bring another ebit
   */
  long free(long qubit, int step, int channel) {
    long other = halfFreed.remove(qubit);
    if (other == NEITHER_FREED) {
      halfFreed.put(qubit, (long) step << Integer.SIZE | Integer.toUnsignedLong(channel));
      return Long.MAX_VALUE;
    }
    long readyStep = Math.max(step, other >> Integer.SIZE) + restSteps;
    resting.add(readyStep, Math.max(channel, (int) other));
    return readyStep;
  }

  void save(LinkState.Builder state) {
    state.setBusyChannels(busy);
    for (int i = 0; i < resting.size(); i++) {
      state.addReadySteps(resting.readyStep(i));
      if (numbers != null) {
        state.addRestingChannels(resting.channel(i));
      }
    }
    if (numbers != null) {
      numbers.save(state);
    }
    new TreeMap<>(halfFreed)
        .forEach(
            (qubit, half) ->
                state
                    .addHalfFreed(qubit)
                    .addHalfFreedSteps((int) (half >> Integer.SIZE))
                    .addHalfFreedChannels(half.intValue()));
  }

  void restore(LinkState state) {
    if (numbers != null) {
      numbers.restore(state);
    }
    busy = state.getBusyChannels();
    for (int i = 0; i < state.getReadyStepsCount(); i++) {
      resting.add(
          state.getReadySteps(i), numbers == null ? Qubit.NO_CHANNEL : state.getRestingChannels(i));
    }
    for (int i = 0; i < state.getHalfFreedCount(); i++) {
      free(
          state.getHalfFreed(i),
          state.getHalfFreedSteps(i),
          i < state.getHalfFreedChannelsCount() ? state.getHalfFreedChannels(i) : Qubit.NO_CHANNEL);
    }
  }
}
