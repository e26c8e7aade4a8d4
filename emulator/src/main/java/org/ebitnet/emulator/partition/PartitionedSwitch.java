package org.ebitnet.emulator.partition;

import com.google.protobuf.Message;
import org.apiguardian.api.API;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Heralds;
import org.ebitnet.protocol.wire.HeraldsHeard;
import org.ebitnet.protocol.wire.RelayedHeralds;

/**
 * Connects a switch to its partition, which stands in for the clock and the channel. With late
 * heralding, heralds for other partitions go by way of it too, so that they travel in batches.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class PartitionedSwitch implements Machine {
  private final Machine quantumSwitch;
  private final Partitions partitions;
  private final int node;
  private final boolean relaysHeralds;

  /** The outbox of the call under way. */
  private Outbox host = (receiver, message) -> {};

  private final Outbox redirected = this::redirect;

  /** How many batches of heralds this call has handed to the partition. */
  private int relayed;

  public PartitionedSwitch(
      Machine quantumSwitch, Partitions partitions, int node, boolean lateHeralding) {
    this.quantumSwitch = quantumSwitch;
    this.partitions = partitions;
    this.node = node;
    relaysHeralds = lateHeralding;
  }

  /** The partition delivers relayed heralds before they are due, so they count as heard at once. */
  @Override
  public void receive(int sender, Message message, Outbox outbox) {
    host = outbox;
    if (message instanceof RelayedHeralds heralds) {
      quantumSwitch.receive(heralds.getSender(), heralds.getHeralds(), (receiver, heard) -> {});
      return;
    }
    quantumSwitch.receive(sender, message, redirected);
    for (; relayed > 0; relayed--) {
      quantumSwitch.receive(sender, HeraldsHeard.getDefaultInstance(), redirected);
    }
  }

  private void redirect(int receiver, Message message) {
    int own = partitions.of(node);
    if (receiver == Address.CLOCK || receiver == Address.CHANNEL) {
      host.send(partitions.address(own), message);
    } else if (relaysHeralds
        && message instanceof Heralds heralds
        && partitions.of(receiver) != own) {
      relayed++;
      host.send(
          partitions.address(own),
          RelayedHeralds.newBuilder()
              .setSender(node)
              .setReceiver(receiver)
              .setHeralds(heralds)
              .build());
    } else {
      host.send(receiver, message);
    }
  }
}
