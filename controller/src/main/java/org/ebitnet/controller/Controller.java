package org.ebitnet.controller;

import com.google.protobuf.Message;
import java.util.BitSet;
import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.decider.Decider;
import org.ebitnet.decider.Dispatch;
import org.ebitnet.decider.Dispatch.Letter;
import org.ebitnet.decider.Dispatcher;
import org.ebitnet.decider.LateDispatch;
import org.ebitnet.decider.OwnQueues;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Hardware.Shortfall;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness.Outage;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Window;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.View;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.Sweeps;
import org.ebitnet.protocol.UnexpectedMessageException;
import org.ebitnet.protocol.wire.Applied;
import org.ebitnet.protocol.wire.ApplyRank;
import org.ebitnet.protocol.wire.AskIdle;
import org.ebitnet.protocol.wire.Collect;
import org.ebitnet.protocol.wire.Collected;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Idle;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.StepDone;

/**
 * Collects statuses, solves, sends orders, and broadcasts "apply rank n" for each rank in use to
 * the switches that it concerns. It need not wait between ranks: a switch takes the orders that
 * touch its queues in rank order, and waits for the outcomes that it depends on. With late
 * heralding a switch waits for nobody, so the orders are all that it is sent.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Controller implements Machine {
  private final SwapGraph graph;
  private final boolean burns;
  private final List<Window> outages;
  private final Decider decider;
  private final Dispatcher dispatcher;
  private final Meter meter;
  private final Meter coordination;
  private final boolean lateHeralding;
  private final boolean parallel;
  private Sweeps passes = new Sweeps(0, 0, false);

  /** The {@link Dispatch#turns} of this step's orders. */
  private long[] turns = new long[0];

  /**
   * Starts from a saved state, which is empty at the start of a run.
   *
   * @param unheard the nodes whose statuses never reach it
   */
  public Controller(RunContext context, BitSet unheard, MachineState state) {
    graph = context.graph();
    burns = context.scenario().network().hardware().shortfall() == Shortfall.BURN;
    outages = context.scenario().staleness().outagesOf(Outage.CONTROLLER);
    decider = new Decider(context, View.CONTROLLER, OwnQueues.NONE, unheard, state.getDecider());
    dispatcher = new Dispatcher(graph, View.CONTROLLER);
    meter = new Meter(state.getSent());
    coordination = new Meter(state.getCoordination());
    lateHeralding = context.model().lateHeralding();
    parallel = context.scenario().execution() == Scenario.Execution.PARALLEL;
  }

  @Override
  public void receive(int sender, Message message, Outbox outbox) {
    if (message instanceof Applied applied) {
      onApplied(applied, outbox);
    } else if (message instanceof Delivery delivery) {
      onDelivery(delivery, outbox);
    } else if (message instanceof AskIdle ask) {
      int until = decider.isSettled() ? ask.getLimit() : ask.getStep() + 1;
      outbox.send(sender, Idle.newBuilder().setUntil(until).build());
    } else if (message instanceof Collect collect) {
      onCollect(collect, outbox);
    } else {
      throw new UnexpectedMessageException("the controller", sender, message);
    }
  }

  private void onDelivery(Delivery delivery, Outbox outbox) {
    int step = delivery.getStep();
    meter.beginStep(delivery.getSkipped());
    coordination.beginStep(delivery.getSkipped());
    decider.countLastDecision(delivery.getSkipped());
    decider.hear(delivery);
    if (Window.anyContains(outages, step)) {
      endStep(step, outbox);
    } else {
      decider.whenReady(step, () -> decide(step, outbox));
    }
  }

  private void decide(int step, Outbox outbox) {
    Decision decision = decider.decide(step);
    if (lateHeralding) {
      send(step, LateDispatch.letters(graph, View.CONTROLLER, decision, parallel), false, outbox);
    } else {
      Dispatch dispatch = dispatcher.of(decision);
      send(step, dispatch.letters(), burns && dispatch.late(), outbox);
      turns = dispatch.turns();
      broadcastRanks(outbox);
    }
  }

  private void send(int step, List<Letter> letters, boolean deferBurning, Outbox outbox) {
    if (letters.isEmpty()) {
      endStep(step, outbox);
      return;
    }
    for (Letter letter : letters) {
      meter.send(outbox, letter.node(), letter.orders());
    }
    passes = new Sweeps(step, letters.size(), deferBurning);
  }

  private void onApplied(Applied applied, Outbox outbox) {
    coordination.count(applied, 1);
    switch (passes.after(applied)) {
      case WAIT -> {}
      case SWEEP_AGAIN -> broadcastRanks(outbox);
      case END_STEP -> endStep(applied.getStep(), outbox);
    }
  }

  private void onCollect(Collect collect, Outbox outbox) {
    Collected.Builder answer = Collected.newBuilder().setStepsDone(collect.getStepsDone());
    if (collect.getWithState()) {
      answer
          .getStateBuilder()
          .setSent(meter.state())
          .setCoordination(coordination.state())
          .setDecider(decider.state(collect.getStepsDone()));
    }
    outbox.send(Address.RECORDER, answer.build());
  }

  private void broadcastRanks(Outbox outbox) {
    int turn = 0;
    while (turn < turns.length) {
      int rank = (int) (turns[turn] >>> 32);
      ApplyRank release = passes.release(rank, 0);
      for (; turn < turns.length && turns[turn] >>> 32 == rank; turn++) {
        if (turn == 0 || turns[turn] != turns[turn - 1]) {
          meter.send(outbox, (int) turns[turn], release);
        }
      }
    }
  }

  private static void endStep(int step, Outbox outbox) {
    outbox.send(Address.CLOCK, StepDone.newBuilder().setStep(step).build());
  }
}
