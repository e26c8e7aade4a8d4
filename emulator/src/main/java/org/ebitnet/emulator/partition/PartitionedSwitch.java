package org.ebitnet.emulator.partition;

import com.google.protobuf.Message;
import org.apiguardian.api.API;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Outbox;

/**
 * Connects a switch to its partition, which stands in for the clock and the channel.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class PartitionedSwitch implements Machine {
  private final Machine quantumSwitch;
  private final int partition;

  /** The outbox of the call under way. */
  private Outbox host = (receiver, message) -> {};

  private final Outbox redirected = this::redirect;

  /** With late heralding a switch answers its partition by itself, and need not be wrapped. */
  public PartitionedSwitch(
      Machine quantumSwitch, Partitions partitions, int node, boolean lateHeralding) {
    this.quantumSwitch = quantumSwitch;
    partition = partitions.address(partitions.of(node));
  }

  @Override
  public void receive(int sender, Message message, Outbox outbox) {
    host = outbox;
    quantumSwitch.receive(sender, message, redirected);
  }

  private void redirect(int receiver, Message message) {
    host.send(
        receiver == Address.CLOCK || receiver == Address.CHANNEL ? partition : receiver, message);
  }
}
