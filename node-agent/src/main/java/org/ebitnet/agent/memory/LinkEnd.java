package org.ebitnet.agent.memory;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.LinkYield;
import org.ebitnet.model.Window;
import org.ebitnet.model.random.CountTable;
import org.ebitnet.model.random.EventScan;
import org.ebitnet.model.random.Streams;
import org.ebitnet.policy.Qubit;
import org.ebitnet.protocol.wire.Herald;
import org.ebitnet.protocol.wire.Heralds;
import org.jspecify.annotations.Nullable;

/**
 * One switch's end of a link. Both ends draw its new ebits from one stream, as if both saw one
 * heralding signal.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class LinkEnd {
  /** Its index in the network's links. */
  public final int index;

  public final int neighbour;
  public final int heraldingSteps;

  /** The state of a new ebit. */
  final Correlations correlations;

  /** Null where the link's qubits have no limit. */
  final @Nullable LinkChannels channels;

  /** What the neighbour will be sent at the end of the step; null if nothing. */
  Heralds.@Nullable Builder unsent;

  /** The neighbour's heralds whose delay has not passed yet, oldest first. */
  private final Deque<Heralds> later = new ArrayDeque<>(0);

  /**
   * The oldest of them, which is not in that queue, and when it is due. Most steps need no more.
   */
  private @Nullable Heralds oldest;

  /** The link is known to make no ebit before this step, so it need not draw. */
  private int quietUntil;

  private int nextHeraldStep = Window.FOREVER;
  private int expectedCount;

  private final long generationKey;
  private final EventScan generationScan;
  private CountTable generation;

  /** Null for a link with no outage, profile or failure. */
  private final @Nullable ChangingRate changes;

  LinkEnd(RunContext context, int node, int queue) {
    Hardware hardware = context.scenario().network().hardware();
    index = context.graph().queue(queue).link();
    neighbour = context.graph().queue(queue).otherEnd(node);
    Link link = context.scenario().network().links().get(index);
    heraldingSteps = link.heraldingSteps();
    correlations = link.correlations();
    changes = link.changes() || !link.outages().isEmpty() ? new ChangingRate(context, link) : null;
    generationKey = context.draws().streams().key(Streams.Purpose.GENERATION, node, neighbour);
    generationScan = new EventScan(generationKey);
    double rate = LinkYield.whileAttempting(link, context.model().stepSeconds());
    generation =
        hardware.arrivals() == Hardware.Arrivals.POISSON
            ? context.draws().poisson(rate)
            : CountTable.bernoulli(rate);
    channels =
        link.qubits() == Link.UNLIMITED_QUBITS
            ? null
            : new LinkChannels(
                link.qubits(),
                context.draws().binomial(Math.min(1, rate / link.qubits())),
                (long) hardware.resetSteps() + Math.max(1, heraldingSteps),
                context.policy().usesQubits()
                    ? new ChannelNumbers(
                        link.qubits(), context.draws().streams().key(Streams.Purpose.CHANNEL))
                    : null);
  }

  /** The factor of its rate in the step under way. */
  double factor() {
    return changes == null ? 1 : changes.factor;
  }

  /** The same in that step or the next. */
  double factorIn(int step) {
    return changes == null ? 1 : changes.factorIn(step);
  }

  /** Its factor stays until this step. */
  int nextFactorStep() {
    return changes == null ? Window.FOREVER : changes.nextChange;
  }

  /** Takes on the factor of a step, and says whether that is another. */
  boolean enter(int step) {
    if (changes == null || !changes.moveTo(step)) {
      return false;
    }
    if (channels == null) {
      generation = changes.arrivals();
    } else {
      channels.attempts = changes.attempts();
    }
    return true;
  }

  /** How many ebits the link makes in a step. Steps must come in order. */
  public long generate(int step) {
    enter(step);
    if (step < quietUntil) {
      return 0;
    }
    long bits = Streams.at(generationKey, step);
    return channels == null ? generation.draw(bits) : channels.generate(step, bits);
  }

  /** Adds to what the neighbour is sent at the end of the step. */
  public void tell(Herald herald) {
    unsent().addHeralds(herald);
  }

  /** The neighbour's heralds whose delay ends in this step; null if there are none. */
  public @Nullable Heralds takeDue(int step) {
    Heralds due = step >= nextHeraldStep ? oldest : null;
    if (due != null) {
      expectedCount--;
      setOldest(expectedCount > 0 ? later.remove() : null);
    }
    return due;
  }

  /** Takes the neighbour's heralds, in the order in which they were sent. */
  void expect(Heralds heralds) {
    if (expectedCount++ == 0) {
      setOldest(heralds);
    } else {
      later.add(heralds);
    }
  }

  List<Heralds> expected() {
    return Stream.concat(Stream.ofNullable(oldest), later.stream()).toList();
  }

  private void setOldest(@Nullable Heralds heralds) {
    oldest = heralds;
    nextHeraldStep = heralds == null ? Window.FOREVER : dueStep(heralds.getStep());
  }

  int nextHeraldStep() {
    return nextHeraldStep;
  }

  /** When the heralds of a step are due at the other end. */
  int dueStep(int sent) {
    return (int) Math.min(Window.FOREVER, (long) sent + heraldingSteps);
  }

  /**
   * The first step from the given one on in which an ebit may come, or else the limit, which is no
   * later than {@link #nextFactorStep}.
   */
  int nextEbitStep(int from, int limit) {
    if (quietUntil < limit) {
      int start = Math.max(from, quietUntil);
      quietUntil =
          channels == null
              ? generationScan.next(start, limit, generation.zeroProbability())
              : channels.nextEbitStep(generationScan, start, limit);
    }
    return Math.min(limit, quietUntil);
  }

  /** Gives one of the ebits that it has made in this step its {@link Qubit#channel}. */
  int channelFor(long qubit) {
    return channels == null || channels.numbers == null
        ? Qubit.NO_CHANNEL
        : channels.numbers.assign(qubit);
  }

  void free(StoredQubit qubit, int step) {
    if (channels != null) {
      noteFreed(qubit.id, step, qubit.channel);
      unsent().addFreed(qubit.id);
    }
  }

  /** As {@link LinkChannels#free}. */
  void noteFreed(long qubit, int step, int channel) {
    quietUntil =
        (int) Math.min(quietUntil, Objects.requireNonNull(channels).free(qubit, step, channel));
  }

  private Heralds.Builder unsent() {
    if (unsent == null) {
      unsent = Heralds.newBuilder();
    }
    return unsent;
  }
}
