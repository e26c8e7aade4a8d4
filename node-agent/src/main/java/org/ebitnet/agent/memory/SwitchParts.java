package org.ebitnet.agent.memory;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.ebitnet.agent.measure.OperationTrace;
import org.ebitnet.decider.Decider;
import org.ebitnet.decider.RunContext;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Sight;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.BeginStep;
import org.ebitnet.protocol.wire.Collect;
import org.ebitnet.protocol.wire.Collected;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Idle;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.Moment;
import org.ebitnet.protocol.wire.Status;
import org.ebitnet.protocol.wire.SwitchState;
import org.jspecify.annotations.Nullable;

/**
 * What every switch has, whichever way it learns of its ebits, and the checkpoint of it all.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class SwitchParts {
  public final SwitchMemory memory;
  public final MemoryGauges gauges;
  public final HeraldExchange heralds;
  public final Meter meter;

  /** Null where the controller decides. */
  private final @Nullable Decider decider;

  private final Sight sight;
  private final StatusWriter statuses;

  /** The status of the start of the step, if that is the one that the policy is sent. */
  private @Nullable Status atStart;

  /** How many steps were skipped before this one, and the ledger's qubit events when it began. */
  private int skipped;

  private long qubitEventsBefore;

  public SwitchParts(
      RunContext context, int node, BitSet unheard, boolean traced, MachineState state) {
    sight = context.policy().sight();
    memory = new SwitchMemory(context, node, new OperationTrace(traced), state.getSwitch());
    SavedMemory.restore(memory, state.getSwitch());
    gauges = new MemoryGauges(memory, context.scenario().warmup(), state.getSwitch());
    heralds = new HeraldExchange(memory);
    meter = new Meter(state.getSent());
    statuses = new StatusWriter(memory);
    decider =
        sight.central() ? null : new Decider(context, node, memory, unheard, state.getDecider());
  }

  public Sight sight() {
    return sight;
  }

  /** Part 1 of a step: samples the backlog, and takes the status. */
  public void beforeArrivals(BeginStep begin) {
    skipped = begin.getSkipped();
    if (skipped > 0) {
      gauges.repeat(skipped);
      if (decider != null) {
        decider.countLastDecision(skipped);
      }
    }
    meter.beginStep(skipped);
    memory.ledger.beginStep(skipped);
    qubitEventsBefore = memory.ledger.qubitEvents();
    memory.changed = false;
    memory.step = begin.getStep();
    memory.moment = Moment.ARRIVALS;
    memory.trace.beginStep();
    gauges.sampleBacklog();
    atStart = sight == Sight.LOCAL || sight == Sight.PARTIAL ? status() : null;
  }

  /** Ends part 2 of a step, and publishes the status if the policy uses statuses. */
  public void afterArrivals(Outbox outbox) {
    memory.moment = Moment.ORDERS;
    gauges.afterArrivals();
    if (sight != Sight.OWN_QUEUES) {
      outbox.send(Address.CHANNEL, statuses.publish(atStart != null ? atStart : status(), skipped));
    }
  }

  public void hear(Delivery delivery) {
    Objects.requireNonNull(decider).hear(delivery);
  }

  /** As {@link Decider#whenReady}. */
  public void whenReady(Runnable deciding) {
    Objects.requireNonNull(decider).whenReady(memory.step, deciding);
  }

  public Decision decide() {
    return Objects.requireNonNull(decider).decide(memory.step);
  }

  /**
   * Tells the clock, once the step is closed, for how long the next steps would repeat it.
   *
   * @param limit a step in which something is known to happen
   */
  public void answerIdle(int limit, Outbox outbox) {
    boolean idle =
        !memory.changed
            && memory.ledger.qubitEvents() == qubitEventsBefore
            && (decider == null || decider.isSettled());
    int until = idle ? IdleForecast.until(memory, limit) : memory.step + 1;
    outbox.send(Address.CLOCK, Idle.newBuilder().setUntil(until).build());
  }

  /** What the memory holds now, for an observer. */
  public SwitchState.Builder holdings() {
    SwitchState.Builder state = SwitchState.newBuilder();
    SavedMemory.save(memory, state);
    return state;
  }

  /** The answer to a {@code Collect}, to which the switch may add state of its own. */
  public Collected.Builder collected(Collect collect) {
    Collected.Builder answer = gauges.takeSamples().setStepsDone(collect.getStepsDone());
    if (collect.getWithState()) {
      MachineState.Builder state = answer.getStateBuilder().setSent(meter.state());
      SavedMemory.save(memory, state.getSwitchBuilder());
      gauges.save(state.getSwitchBuilder());
      if (decider != null) {
        state.setDecider(decider.state(collect.getStepsDone()));
      }
    }
    return answer;
  }

  private Status status() {
    return statuses.status(decider == null ? List.of() : decider.note());
  }
}
