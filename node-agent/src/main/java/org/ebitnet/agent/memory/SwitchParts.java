package org.ebitnet.agent.memory;

import java.util.BitSet;
import org.apiguardian.api.API;
import org.ebitnet.agent.measure.OperationTrace;
import org.ebitnet.decider.Decider;
import org.ebitnet.decider.RunContext;
import org.ebitnet.policy.Counts;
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
import org.ebitnet.protocol.wire.Sleep;
import org.ebitnet.protocol.wire.Status;
import org.ebitnet.protocol.wire.SwitchState;
import org.ebitnet.protocol.wire.Wake;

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
    this(context, new QubitPool(context), node, unheard, traced, state);
  }

  public SwitchParts(
      RunContext context,
      QubitPool pool,
      int node,
      BitSet unheard,
      boolean traced,
      MachineState state) {
    sight = context.policy().sight();
    memory = new SwitchMemory(context, pool, node, new OperationTrace(traced), state.getSwitch());
    SavedMemory.restore(memory, state.getSwitch());
    gauges = new MemoryGauges(memory, context, state.getSwitch());
    heralds = new HeraldExchange(memory);
    meter = new Meter(state.getSent());
    decider = new SwitchDecider(context, memory, unheard, state);
    statuses = new StatusWriter(memory, decider, sight);
    idle = new IdleForecast(memory, decider, context.policy().repeatsWhenIdle());
    checkpoint = new SwitchCheckpoint(memory, gauges, meter, decider);
  }

  public Sight sight() {
    return sight;
  }

  /** Part 1 of a step: samples the backlog, and takes the status. */
  public void beforeArrivals(BeginStep begin) {
    countSkipped(begin.getSkipped());
    meter.beginStep(begin.getSkipped());
    beginStep(begin.getStep());
    statuses.beforeArrivals(begin.getSkipped());
  }

  /** The same for a switch that its partition wakes, and whose status has been taken before. */
  public void beforeArrivals(Wake wake) {
    catchUp(wake.getStep());
    beginStep(wake.getStep());
  }

  /** Counts the steps before this one through which it has slept. */
  public void catchUp(int step) {
    countSkipped(step - memory.step - 1);
  }

  private void countSkipped(int steps) {
    if (steps > 0) {
      gauges.repeat(steps);
      if (!decider.sleepsIn(memory.step + 1)) {
        decider.repeat(steps);
        memory.ledger.repeatOrders(steps);
      }
      memory.lastSwaps = Counts.EMPTY;
      memory.step += steps;
    }
  }

  private void beginStep(int step) {
    memory.beginStep(step);
    idle.beginStep();
    gauges.sampleBacklog();
  }

  /** Ends part 2 of a step, and publishes the status if the policy uses statuses. */
  public void afterArrivals(Outbox outbox) {
    memory.moment = Moment.ORDERS;
    gauges.afterArrivals();
    statuses.afterArrivals(outbox);
  }

  /** The same for a switch that is woken, which tells the audit in its answer. */
  public void afterArrivals(Sleep.Builder answer) {
    memory.moment = Moment.ORDERS;
    gauges.afterArrivals();
    statuses.addTruth(answer);
  }

  /** Ends the answer of a switch that was woken, once its step is closed. */
  public Sleep sleep(Sleep.Builder answer, int limit) {
    heralds.addTo(answer);
    statuses.addNextStatus(answer);
    return answer.setUntil(idle.until(limit)).build();
  }

  /** The status of a step that is yet to begin. */
  public Status statusOf(int step) {
    return statuses.announce(step);
  }

  /** As {@link Decider#wake}. */
  public void wakeDecider() {
    decider.wake();
  }

  public void hear(Delivery delivery) {
    decider.local().hear(delivery);
  }

  /** As {@link Decider#whenReady}. */
  public void whenReady(Runnable deciding) {
    decider.local().whenReady(memory.step, deciding);
  }

  public Decision decide() {
    Decision decision = decider.local().decide(memory.step);
    return decision.isFromEarlierView() ? EarlierOrders.onWhatIsLeft(memory, decision) : decision;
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
