package org.ebitnet.agent.memory;

import java.util.Objects;
import org.apiguardian.api.API;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Closed;
import org.ebitnet.protocol.wire.Heralds;
import org.ebitnet.protocol.wire.HeraldsHeard;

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
        outbox.send(link.neighbour, link.unsent.setStep(memory.step).build());
        link.unsent = null;
        unheard++;
      }
    }
    reportIfAllHeard(outbox);
  }

  /**
   * A freed qubit is noted at once. It changes nothing until the channel has rested, which takes at
   * least as long as a herald.
   */
  public void onHeralds(int sender, Heralds heralds, Outbox outbox) {
    LinkEnd link = memory.linkTo(sender);
    for (int i = 0; i < heralds.getFreedCount(); i++) {
      Objects.requireNonNull(link.channels).free(heralds.getFreed(i), heralds.getStep());
    }
    if (heralds.getHeraldsCount() > 0) {
      link.inFlight.add(heralds);
    }
    outbox.send(sender, HeraldsHeard.newBuilder().setStep(heralds.getStep()).build());
  }

  public void onHeard(Outbox outbox) {
    unheard--;
    reportIfAllHeard(outbox);
  }

  private void reportIfAllHeard(Outbox outbox) {
    if (unheard == 0) {
      outbox.send(Address.CLOCK, Closed.newBuilder().setStep(memory.step).build());
    }
  }
}
