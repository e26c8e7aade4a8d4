package org.ebitnet.agent.memory;

import org.apiguardian.api.API;
import org.ebitnet.policy.Qubit;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Closed;
import org.ebitnet.protocol.wire.Heralds;
import org.ebitnet.protocol.wire.HeraldsHeard;
import org.ebitnet.protocol.wire.Sleep;

/**
 * Ends a switch's step: sends each neighbour what it has to be told, and reports to the clock once
 * all of it has been heard. So no herald is between two switches when the next step begins.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class HeraldExchange {
  private final SwitchMemory memory;
  private int unheard;

  HeraldExchange(SwitchMemory memory) {
    this.memory = memory;
  }

  public void send(Outbox outbox) {
    for (LinkEnd link : memory.links) {
      if (link.unsent != null) {
        outbox.send(link.neighbour, take(link, link.unsent).build());
        unheard++;
      }
    }
    reportIfAllHeard(outbox);
  }

  /**
   * A freed qubit is noted at once. It changes nothing until the channel has rested, which takes at
   * least as long as a herald.
   */
  public void hear(int sender, Heralds heralds) {
    LinkEnd link = memory.linkTo(sender);
    for (int i = 0; i < heralds.getFreedCount(); i++) {
      link.noteFreed(heralds.getFreed(i), heralds.getStep(), Qubit.NO_CHANNEL);
    }
    if (heralds.getHeraldsCount() > 0) {
      link.expect(heralds);
    }
  }

  public void onHeralds(int sender, Heralds heralds, Outbox outbox) {
    hear(sender, heralds);
    outbox.send(sender, HeraldsHeard.newBuilder().setStep(heralds.getStep()).build());
  }

  public void onHeard(Outbox outbox) {
    unheard--;
    reportIfAllHeard(outbox);
  }

  /** Hands them to a partition instead, which carries them. */
  void addTo(Sleep.Builder answer) {
    for (LinkEnd link : memory.links) {
      if (link.unsent != null) {
        answer.addHeralds(
            take(link, link.unsent)
                .setSender(memory.node)
                .setReceiver(link.neighbour)
                .setDueStep(link.dueStep(memory.step))
                .build());
      }
    }
  }

  private Heralds.Builder take(LinkEnd link, Heralds.Builder unsent) {
    link.unsent = null;
    return unsent.setStep(memory.step);
  }

  private void reportIfAllHeard(Outbox outbox) {
    if (unheard == 0) {
      outbox.send(Address.CLOCK, Closed.newBuilder().setStep(memory.step).build());
    }
  }
}
