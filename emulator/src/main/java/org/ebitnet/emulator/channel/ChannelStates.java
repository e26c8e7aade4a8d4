package org.ebitnet.emulator.channel;

import org.apiguardian.api.API;
import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.wire.ChannelState;
import org.ebitnet.protocol.wire.MachineState;

/**
 * Joins the partitions' shares of the channel's state, so that any other division can start from
 * it.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class ChannelStates {
  private ChannelStates() {}

  public static MachineState join(MachineState one, MachineState other) {
    MachineState.Builder joined =
        one.toBuilder().setSent(Meter.sum(one.getSent(), other.getSent()));
    ChannelState share = other.getChannel();
    ChannelState.Builder channel =
        joined.getChannelBuilder().addAllInFlight(share.getInFlightList());
    channel.setAfterWarmup(Meter.sum(channel.getAfterWarmup(), share.getAfterWarmup()));
    for (int group = 0; group < share.getAudiencesCount(); group++) {
      if (group == channel.getAudiencesCount()) {
        channel.addAudiencesBuilder();
      }
      channel.getAudiencesBuilder(group).addAllNews(share.getAudiences(group).getNewsList());
    }
    AuditTotals totals = new AuditTotals(share.getAudit().getErrorSumsCount());
    totals.add(channel.getAudit(), item -> true, true);
    totals.add(share.getAudit(), item -> true, true);
    channel.setAudit(totals.state());
    return joined.build();
  }
}
