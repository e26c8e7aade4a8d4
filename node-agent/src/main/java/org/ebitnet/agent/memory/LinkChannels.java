package org.ebitnet.agent.memory;

import java.util.HashMap;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import org.ebitnet.model.random.Binomial;
import org.ebitnet.protocol.wire.LinkState;
import org.jspecify.annotations.Nullable;

/**
 * The channels of a link whose qubits are limited. A channel is one qubit at each end, and attempts
 * ebits only while both are free. Channels are alike, so only their number matters.
 */
final class LinkChannels {
  private final int count;
  private final Binomial attempts;

  /** Null unless the policy sees which channel a qubit is in. */
  final @Nullable ChannelNumbers numbers;

  /** From the step in which the later qubit is freed to the first that can bring an ebit. */
  private final long restSteps;

  /** For each link ebit of which just one qubit has been freed, the step in which it was. */
  private final Map<Long, Integer> halfFreed = new HashMap<>();

  /** For each resting channel, the first step that can bring it an ebit. */
  private final PriorityQueue<Long> readySteps = new PriorityQueue<>();

  /** Those that hold a qubit or rest. */
  private long busy;

  LinkChannels(int count, Binomial attempts, long restSteps, @Nullable ChannelNumbers numbers) {
    this.numbers = numbers;
    this.count = count;
    this.attempts = attempts;
    this.restSteps = restSteps;
  }

  long generate(int step, long bits) {
    while (!readySteps.isEmpty() && readySteps.element() <= step) {
      readySteps.remove();
      busy--;
    }
    long made = attempts.draw(count - busy, bits);
    busy += made;
    return made;
  }

  /** The probability that a step makes no ebit, until a channel has rested. */
  double zeroProbability() {
    return attempts.zeroProbability(count - busy);
  }

  long nextReadyStep() {
    return readySteps.isEmpty() ? Long.MAX_VALUE : readySteps.element();
  }

  /** Notes that one of a link ebit's two qubits, at either end, was freed. */
  void free(long qubit, int step) {
    Integer other = halfFreed.remove(qubit);
    if (other == null) {
      halfFreed.put(qubit, step);
    } else {
      long readyStep = Math.max(step, other) + restSteps;
      readySteps.add(readyStep);
      if (numbers != null) {
        numbers.rest(qubit, readyStep);
      }
    }
  }

  void save(LinkState.Builder state) {
    if (numbers != null) {
      numbers.save(state);
    }
    state.setBusyChannels(busy).addAllReadySteps(readySteps.stream().sorted().toList());
    new TreeMap<>(halfFreed)
        .forEach((qubit, step) -> state.addHalfFreed(qubit).addHalfFreedSteps(step));
  }

  void restore(LinkState state) {
    if (numbers != null) {
      numbers.restore(state);
    }
    busy = state.getBusyChannels();
    readySteps.addAll(state.getReadyStepsList());
    for (int i = 0; i < state.getHalfFreedCount(); i++) {
      halfFreed.put(state.getHalfFreed(i), state.getHalfFreedSteps(i));
    }
  }
}
