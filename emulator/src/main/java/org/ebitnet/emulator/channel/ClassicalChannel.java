package org.ebitnet.emulator.channel;

import com.google.protobuf.Message;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.UnexpectedMessageException;
import org.ebitnet.protocol.wire.AskIdle;
import org.ebitnet.protocol.wire.Collect;
import org.ebitnet.protocol.wire.Collected;
import org.ebitnet.protocol.wire.Idle;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.Publish;

/**
 * Takes a status from every switch in every step, and then hands each decider those that reach it
 * in that step.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class ClassicalChannel implements Machine {
  private final StatusChannel channel;

  /** Starts from a saved state, which is empty at the start of a run. */
  public ClassicalChannel(RunContext context, Reach reach, MachineState state) {
    channel = new StatusChannel(context, reach, node -> true, true, state);
  }

  @Override
  public void receive(int sender, Message message, Outbox outbox) {
    if (message instanceof Publish publish) {
      if (channel.publish(sender, publish)) {
        channel.deliver(publish.getStep(), outbox);
      }
    } else if (message instanceof AskIdle ask) {
      outbox.send(sender, Idle.newBuilder().setUntil(channel.idleUntil(ask.getStep())).build());
    } else if (message instanceof Collect collect) {
      Collected.Builder answer = Collected.newBuilder().setStepsDone(collect.getStepsDone());
      if (collect.getWithState()) {
        answer.setState(channel.state(collect.getStepsDone()));
      }
      outbox.send(Address.RECORDER, answer.build());
    } else {
      throw new UnexpectedMessageException("the channel", sender, message);
    }
  }
}
