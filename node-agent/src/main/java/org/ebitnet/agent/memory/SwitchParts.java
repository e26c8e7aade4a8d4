package org.ebitnet.agent.memory;

import java.util.BitSet;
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
import org.ebitnet.protocol.wire.SwitchState;

/**
 * Joins the parts that every switch has, whichever way it learns of its ebits, and calls them in
 * the order of a step.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class SwitchParts {
  public final SwitchMemory memory;
  public final MemoryGauges gauges;
  public final HeraldExchange heralds;
  public final Meter meter;

  private final Sight sight;
  private final SwitchDecider decider;
  private final StatusWriter statuses;
  private final IdleForecast idle;
  private final SwitchCheckpoint checkpoint;

  public SwitchParts(
      RunContext context, int node, BitSet unheard, boolean traced, MachineState state) {
    sight = context.policy().sight();
    memory = new SwitchMemory(context, node, new OperationTrace(traced), state.getSwitch());
    SavedMemory.restore(memory, state.getSwitch());
    gauges = new MemoryGauges(memory, context.scenario(), state.getSwitch());
    heralds = new HeraldExchange(memory);
    meter = new Meter(state.getSent());
    decider = new SwitchDecider(context, memory, unheard, state);
    statuses = new StatusWriter(memory, decider, sight);
    idle = new IdleForecast(memory, decider);
    checkpoint = new SwitchCheckpoint(memory, gauges, meter, decider);
  }

  public Sight sight() {
    return sight;
  }

  /** Part 1 of a step: samples the backlog, and takes the status. */
  public void beforeArrivals(BeginStep begin) {
    int skipped = begin.getSkipped();
    if (skipped > 0) {
      gauges.repeat(skipped);
      decider.repeat(skipped);
    }
    meter.beginStep(skipped);
    memory.beginStep(begin.getStep(), skipped);
    idle.beginStep();
    gauges.sampleBacklog();
    statuses.beforeArrivals(skipped);
  }

  /** Ends part 2 of a step, and publishes the status if the policy uses statuses. */
  public void afterArrivals(Outbox outbox) {
    memory.moment = Moment.ORDERS;
    gauges.afterArrivals();
    statuses.afterArrivals(outbox);
  }

  public void hear(Delivery delivery) {
    decider.local().hear(delivery);
  }

  /** As {@link Decider#whenReady}. */
  public void whenReady(Runnable deciding) {
    decider.local().whenReady(memory.step, deciding);
  }

  public Decision decide() {
    return decider.local().decide(memory.step);
  }

  /**
   * Tells the clock, once the step is closed, for how long the next steps would repeat it.
   *
   * @param limit a step in which something is known to happen
   */
  public void answerIdle(int limit, Outbox outbox) {
    outbox.send(Address.CLOCK, Idle.newBuilder().setUntil(idle.until(limit)).build());
  }

  /** What the memory holds now, for an observer. */
  public SwitchState.Builder holdings() {
    SwitchState.Builder state = SwitchState.newBuilder();
    SavedMemory.save(memory, state);
    return state;
  }

  /** The answer to a {@code Collect}, to which the switch may add state of its own. */
  public Collected.Builder collected(Collect collect) {
    return checkpoint.answer(collect);
  }
}
