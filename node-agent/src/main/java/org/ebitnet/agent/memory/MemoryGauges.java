package org.ebitnet.agent.memory;

import java.util.Arrays;
import java.util.Objects;
import org.apiguardian.api.API;
import org.ebitnet.agent.demand.DemandEnd;
import org.ebitnet.agent.measure.CutRoutes;
import org.ebitnet.agent.measure.FrequencyTable;
import org.ebitnet.agent.measure.StockSamples;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.random.Streams;
import org.ebitnet.protocol.wire.Collected;
import org.ebitnet.protocol.wire.SwitchState;
import org.jspecify.annotations.Nullable;

/**
 * Watches one switch's memory for the result: its share of the digest and backlog, and its qubits.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class MemoryGauges {
  private static final int MOST_SPANS = 500;

  private final SwitchMemory memory;
  private final int stepsPerSpan;

  /** Null unless links change. */
  private final @Nullable CutRoutes cutRoutes;

  /** The deliveries that are in the samples already. */
  private long deliveries;

  private final int warmup;

  /** The ends of the pairs that this switch measures. */
  private final QueueEnd[] measured;

  /** Under late heralding the two ends of a queue may differ, so the digest takes in both. */
  private final boolean hashesSecondEnds;

  private final FrequencyTable qubits;
  private final StockSamples stocks;
  private Collected.Builder samples = Collected.newBuilder();

  /**
   * The last backlog that was sampled, and for how many steps it has held. These are not in the
   * samples yet.
   */
  private long backlog;

  private int backlogSteps;

  private long digest;
  private double storedSum;
  private long peakQubits;

  MemoryGauges(SwitchMemory memory, RunContext context, SwitchState state) {
    this.memory = memory;
    Scenario scenario = context.scenario();
    stepsPerSpan = stepsPerSpan(scenario.steps());
    cutRoutes = memory.model.linksChange() ? new CutRoutes(context, memory.node) : null;
    warmup = scenario.warmup();
    stocks = new StockSamples(scenario, state.getSamples());
    measured =
        Arrays.stream(memory.pairEnds)
            .filter(end -> demandsAt(end).measures)
            .toArray(QueueEnd[]::new);
    hashesSecondEnds = memory.model.lateHeralding();
    qubits = new FrequencyTable(state.getQubits());
    digest = state.getDigest();
    storedSum = state.getStoredSum();
    peakQubits = state.getPeakQubits();
  }

  /** The length of the spans for which deliveries are counted, in a run of so many steps. */
  public static int stepsPerSpan(int steps) {
    return (steps - 1) / MOST_SPANS + 1;
  }

  void sampleBacklog() {
    sampleBacklog(1);
  }

  private void sampleBacklog(int steps) {
    if (measured.length > 0) {
      long now = 0;
      for (QueueEnd end : measured) {
        now += demandsAt(end).backlog();
      }
      if (now != backlog) {
        addBacklogToSamples();
      }
      backlog = now;
      backlogSteps += steps;
    }
  }

  private void addBacklogToSamples() {
    if (backlogSteps > 1) {
      samples.addRepeatedEntries(samples.getBacklogCount()).addRepeats(backlogSteps - 1);
    }
    if (backlogSteps > 0) {
      samples.addBacklog(backlog);
    }
    backlogSteps = 0;
  }

  void afterArrivals() {
    long held = 0;
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      held += memory.ends.live(place).held();
    }
    peakQubits = Math.max(peakQubits, held);
    if (memory.step >= warmup) {
      qubits.add(held, 1);
    }
  }

  public void atEndOfStep() {
    measureSteps(memory.step, 1);
    if (measured.length > 0) {
      sampleDeliveries();
    }
    if (cutRoutes != null) {
      memory.ledger.swapsOnCutRoutes += cutRoutes.among(memory.lastSwaps, memory.step);
    }
  }

  private void sampleDeliveries() {
    long added = -deliveries;
    for (QueueEnd end : measured) {
      added += demandsAt(end).deliveries();
    }
    if (added == 0) {
      return;
    }
    deliveries += added;
    int last = samples.getSpansCount() - 1;
    if (last >= 0 && samples.getSpans(last) == memory.step / stepsPerSpan) {
      samples.setDelivered(last, samples.getDelivered(last) + added);
    } else {
      samples.addSpans(memory.step / stepsPerSpan).addDelivered(added);
    }
  }

  /** Measures so many steps after the last, in which nothing has changed. */
  void repeat(int skipped) {
    int first = memory.step + 1;
    int early = Math.max(0, Math.min(skipped, warmup - first));
    sampleBacklog(skipped);
    if (early > 0) {
      measureSteps(first, early);
    }
    if (skipped > early) {
      qubits.add(measureSteps(first + early, skipped - early), skipped - early);
      for (QueueEnd end : measured) {
        demandsAt(end).repeat(first + early, skipped - early);
      }
    }
  }

  /**
   * Measures the ends of steps that all leave the memory as it is now, and says how many qubits it
   * holds. The digest is a sum of hashes, so that the switches' shares can be added in any order.
   */
  private long measureSteps(int first, int steps) {
    long stored = 0;
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      QueueEnd end = memory.ends.live(place);
      stored += end.held();
      if (end.first || hashesSecondEnds) {
        long identity = end.first ? end.identity : ~end.identity;
        hash(identity, end.ebits, first, steps);
        hash(identity + 1, end.purifying, first, steps);
      }
    }
    for (QueueEnd end : measured) {
      hash(end.identity, -demandsAt(end).balance(), first, steps);
    }
    memory.ledger.heldQubitSteps += stored * steps;
    if (first >= warmup) {
      storedSum += (double) stored * steps;
    }
    long due = stocks.due(first, steps);
    if (due != 0) {
      sampleStocks(due);
    }
    return stored;
  }

  private void sampleStocks(long due) {
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      QueueEnd end = memory.ends.live(place);
      if (end.ebits > 0) {
        stocks.noteStock(end.queue, due);
      }
    }
    for (QueueEnd end : measured) {
      if (demandsAt(end).wanted() > 0) {
        stocks.noteWanting(demandsAt(end).pair, due);
      }
    }
  }

  /** The backlog of each step since the last call. */
  Collected.Builder takeSamples() {
    addBacklogToSamples();
    Collected.Builder taken = samples;
    samples = Collected.newBuilder();
    return taken;
  }

  void save(SwitchState.Builder state) {
    state
        .setDigest(digest)
        .setStoredSum(storedSum)
        .setPeakQubits(peakQubits)
        .setSamples(stocks.state())
        .setQubits(qubits.state());
  }

  private void hash(long identity, long count, int first, int steps) {
    if (count != 0) {
      long sum = 0;
      for (int step = first; step < first + steps; step++) {
        sum += Streams.at(Streams.at(identity, step), count);
      }
      digest += sum;
    }
  }

  private static DemandEnd demandsAt(QueueEnd end) {
    return Objects.requireNonNull(end.demands);
  }
}
