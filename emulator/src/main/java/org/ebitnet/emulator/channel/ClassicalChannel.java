package org.ebitnet.emulator.channel;

import com.google.protobuf.Message;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Window;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.UnexpectedMessageException;
import org.ebitnet.protocol.wire.ChannelState;
import org.ebitnet.protocol.wire.Collect;
import org.ebitnet.protocol.wire.Collected;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.Publish;
import org.ebitnet.protocol.wire.Status;

/**
 * Takes a status from every switch in every step, and then hands each decider those that reach it
 * in that step. It is the only way by which a decider learns of queues that are not its own.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class ClassicalChannel implements Machine {
  private final Scenario scenario;
  private final List<ReceiverGroup> groups;
  private final ChannelAudit audit;
  private final List<StatusesInFlight> lanes;
  private final Meter meter;
  private final Meter meterAfterWarmup;

  /** The switches. The two after it hold an entry for each, in the same order. */
  private final int[] senders;

  private final int[] receiverCounts;
  private final List<List<Window>> outages;

  private int published;

  /** Starts from a saved state, which is empty at the start of a run. */
  public ClassicalChannel(RunContext context, Reach reach, MachineState state) {
    scenario = context.scenario();
    Staleness staleness = scenario.staleness();
    ChannelState saved = state.getChannel();
    senders = context.graph().switches();
    groups =
        reach.audiences().stream()
            .map(deciders -> new ReceiverGroup(context, reach, deciders, senders))
            .toList();
    audit = new ChannelAudit(context, senders, groups, saved);
    receiverCounts = new int[senders.length];
    Arrays.setAll(
        receiverCounts,
        sender -> groups.stream().mapToInt(group -> group.receiversOf(sender)).sum());
    outages = Arrays.stream(senders).mapToObj(staleness::outagesOf).toList();
    lanes =
        StatusesInFlight.of(
            staleness,
            senders.length,
            groups.stream().mapToInt(ReceiverGroup::longestTrip).max().orElse(0));
    for (Status status : saved.getInFlightList()) {
      lanes.stream()
          .filter(lane -> lane.carries(status))
          .forEach(lane -> lane.put(Arrays.binarySearch(senders, status.getNode()), status));
    }
    meter = new Meter(state.getSent());
    meterAfterWarmup = new Meter(saved.getAfterWarmup());
  }

  @Override
  public void receive(int sender, Message message, Outbox outbox) {
    if (message instanceof Publish publish) {
      onPublish(Arrays.binarySearch(senders, sender), publish, outbox);
    } else if (message instanceof Collect collect) {
      onCollect(collect, outbox);
    } else {
      throw new UnexpectedMessageException("the channel", sender, message);
    }
  }

  private void onPublish(int sender, Publish publish, Outbox outbox) {
    int step = publish.getStep();
    if (published == 0) {
      lanes.forEach(lane -> lane.makeRoomFor(step));
    }
    audit.witness(sender, publish);
    if (step % scenario.staleness().period() == 0
        && !Window.anyContains(outages.get(sender), step)) {
      transmit(sender, publish.getStatus());
    }
    if (++published == senders.length) {
      published = 0;
      deliver(step, outbox);
    }
  }

  private void transmit(int sender, Status whole) {
    for (int i = 0; i < lanes.size(); i++) {
      Status status = lanes.get(i).cut(whole);
      lanes.get(i).put(sender, status);
      meter.count(status, receiverCounts[sender]);
      if (status.getStep() >= scenario.warmup()) {
        meterAfterWarmup.count(status, receiverCounts[sender]);
      }
    }
  }

  private void deliver(int step, Outbox outbox) {
    for (int i = 0; i < groups.size(); i++) {
      Delivery delivery = groups.get(i).arrivals(step, lanes);
      for (int decider : groups.get(i).deciders) {
        outbox.send(decider, delivery);
      }
      audit.measure(i, delivery);
    }
  }

  private void onCollect(Collect collect, Outbox outbox) {
    Collected.Builder answer = Collected.newBuilder().setStepsDone(collect.getStepsDone());
    if (collect.getWithState()) {
      boolean goingOn = collect.getStepsDone() < scenario.steps();
      ChannelState.Builder state =
          answer.getStateBuilder().setSent(meter.state()).getChannelBuilder();
      state.setAfterWarmup(meterAfterWarmup.state());
      audit.save(state, goingOn);
      if (goingOn) {
        lanes.forEach(lane -> state.addAllInFlight(lane.held()));
      }
    }
    outbox.send(Address.RECORDER, answer.build());
  }
}
