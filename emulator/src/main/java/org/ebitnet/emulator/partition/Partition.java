package org.ebitnet.emulator.partition;

import com.google.protobuf.Message;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.emulator.channel.Reach;
import org.ebitnet.emulator.clock.Timetable;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Checkpoint;

/**
 * The clock and the channel of some switches on one host, under a local policy. Partitions talk
 * only to each other, and none is in charge.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Partition implements Machine {
  private final Machine underHeralding;

  public Partition(
      RunContext context,
      Reach reach,
      Partitions partitions,
      int own,
      Checkpoint from,
      Timetable timetable) {
    underHeralding =
        context.model().lateHeralding()
            ? new LatePartition(context, reach, partitions, own, from, timetable)
            : new InstantPartition(context, reach, partitions, own, from, timetable);
  }

  @Override
  public void receive(int sender, Message message, Outbox outbox) {
    underHeralding.receive(sender, message, outbox);
  }
}
