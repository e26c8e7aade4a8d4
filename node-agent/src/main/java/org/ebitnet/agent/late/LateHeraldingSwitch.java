package org.ebitnet.agent.late;

import com.google.protobuf.Message;
import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.agent.measure.SwitchObserver;
import org.ebitnet.agent.memory.QubitLimits;
import org.ebitnet.agent.memory.QueueEnd;
import org.ebitnet.agent.memory.SlotLimit;
import org.ebitnet.agent.memory.SwitchMemory;
import org.ebitnet.agent.memory.SwitchParts;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Network;
import org.ebitnet.policy.Sight;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.UnexpectedMessageException;
import org.ebitnet.protocol.wire.Applied;
import org.ebitnet.protocol.wire.AskIdle;
import org.ebitnet.protocol.wire.AskStatus;
import org.ebitnet.protocol.wire.BeginStep;
import org.ebitnet.protocol.wire.CloseStep;
import org.ebitnet.protocol.wire.Collect;
import org.ebitnet.protocol.wire.Collected;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Heralds;
import org.ebitnet.protocol.wire.HeraldsHeard;
import org.ebitnet.protocol.wire.Moment;
import org.ebitnet.protocol.wire.Orders;
import org.ebitnet.protocol.wire.Sleep;
import org.ebitnet.protocol.wire.SwitchState;
import org.ebitnet.protocol.wire.Wake;

/**
 * Takes a switch through the messages of a step, when news of ebits takes time.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class LateHeraldingSwitch implements Machine {
  private final SwitchParts parts;
  private final SwitchMemory memory;
  private final HeldQubits held;
  private final Swaps swaps;
  private final Consumptions consumptions;
  private final LatePurification purification;
  private final HeraldReader reader;
  private final LocalOrders orders;
  private final QubitLimits limits;
  private final SlotLimit slots;

  /** Whether it has a buffer or slots. */
  private final boolean memoryIsLimited;

  public LateHeraldingSwitch(RunContext context, SwitchParts parts, SwitchState state) {
    this.parts = parts;
    memory = parts.memory;
    held = new HeldQubits(context, memory);
    swaps = new Swaps(context, held, state);
    consumptions = new Consumptions(held, state);
    purification = new LatePurification(context, held);
    reader = new HeraldReader(held, swaps, consumptions, purification);
    orders = new LocalOrders(context, held, swaps, consumptions, purification);
    limits = new QubitLimits(memory, (end, qubit, cause) -> held.discard(qubit, cause));
    slots = new SlotLimit(memory);
    Network network = context.scenario().network();
    memoryIsLimited =
        Math.min(network.hardware().buffer(), network.nodes().get(memory.node).slots())
            != Hardware.UNLIMITED;
  }

  @Override
  public void receive(int sender, Message message, Outbox outbox) {
    if (message instanceof Wake wake) {
      outbox.send(sender, onWake(wake));
    } else if (message instanceof AskStatus ask) {
      outbox.send(sender, parts.statusOf(ask.getStep()));
    } else if (message instanceof BeginStep begin) {
      onBeginStep(begin, outbox);
    } else if (message instanceof Heralds heralds) {
      parts.heralds.onHeralds(sender, heralds, outbox);
    } else if (message instanceof HeraldsHeard) {
      parts.heralds.onHeard(outbox);
    } else if (message instanceof Delivery delivery) {
      parts.hear(delivery);
      parts.whenReady(() -> decideAndClose(outbox));
    } else if (message instanceof Orders fromController) {
      orders.apply(fromController);
      outbox.send(sender, Applied.newBuilder().setStep(memory.step).build());
    } else if (message instanceof CloseStep) {
      closeStep();
      parts.heralds.send(outbox);
    } else if (message instanceof AskIdle ask) {
      parts.answerIdle(Math.min(ask.getLimit(), held.nextLossStep()), outbox);
    } else if (message instanceof Collect collect) {
      onCollect(collect, outbox);
    } else {
      throw new UnexpectedMessageException("switch " + memory.node, sender, message);
    }
    memory.trace.send(outbox);
  }

  /** Runs a whole step. */
  private Sleep onWake(Wake wake) {
    Sleep.Builder answer = Sleep.newBuilder();
    hear(wake.getHeraldsList());
    parts.beforeArrivals(wake);
    takeArrivals();
    parts.afterArrivals(answer);
    if (wake.hasDelivery()) {
      parts.hear(wake.getDelivery());
    }
    decideAndClose();
    return parts.sleep(answer, held.nextLossStep());
  }

  private void hear(List<Heralds> carried) {
    for (int i = 0; i < carried.size(); i++) {
      parts.heralds.hear(carried.get(i).getSender(), carried.get(i));
    }
  }

  private void onBeginStep(BeginStep begin, Outbox outbox) {
    parts.beforeArrivals(begin);
    takeArrivals();
    if (memory.trace.observer != null) {
      show(memory.trace.observer);
    }
    parts.afterArrivals(outbox);
    if (parts.sight() == Sight.OWN_QUEUES) {
      parts.whenReady(() -> decideAndClose(outbox));
    }
  }

  private void takeArrivals() {
    long before = memory.storeChanges;
    memory.updateFactors();
    held.loseAndGenerate();
    memory.addDemands();
    reader.readDue();
    purification.beginRounds();
    if (memory.storeChanges != before) {
      parts.wakeDecider();
    }
  }

  private void show(SwitchObserver observer) {
    SwitchState.Builder holdings = parts.holdings();
    swaps.save(holdings);
    consumptions.save(holdings);
    observer.afterArrivals(memory.node, holdings.build());
  }

  private void decideAndClose(Outbox outbox) {
    decideAndClose();
    parts.heralds.send(outbox);
  }

  private void decideAndClose() {
    orders.applyOwn(parts.decide());
    closeStep();
  }

  private void closeStep() {
    memory.moment = Moment.END_OF_STEP;
    orders.close();
    long before = memory.storeChanges;
    memory.endRequests();
    limits.expire();
    if (memoryIsLimited) {
      cutToLimits();
    }
    memory.ends.prune();
    if (memory.storeChanges != before) {
      parts.wakeDecider();
    }
    parts.gauges.atEndOfStep();
  }

  private void cutToLimits() {
    slots.cuts().forEach((end, kept) -> end.room = kept);
    for (int place = 0; place < memory.ends.liveCount(); place++) {
      QueueEnd end = memory.ends.live(place);
      limits.cut(end);
      end.room = Hardware.UNLIMITED;
    }
  }

  private void onCollect(Collect collect, Outbox outbox) {
    hear(collect.getHeraldsList());
    parts.catchUp(collect.getStepsDone());
    Collected.Builder answer = parts.collected(collect);
    if (collect.getWithState()) {
      swaps.save(answer.getStateBuilder().getSwitchBuilder());
      consumptions.save(answer.getStateBuilder().getSwitchBuilder());
    }
    outbox.send(Address.RECORDER, answer.build());
  }
}
