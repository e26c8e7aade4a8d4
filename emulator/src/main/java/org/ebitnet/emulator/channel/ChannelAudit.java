package org.ebitnet.emulator.channel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Window;
import org.ebitnet.protocol.wire.AudienceState;
import org.ebitnet.protocol.wire.ChannelState;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Publish;

/**
 * Compares what the deciders were told with what the switches hold. The switches show it their
 * queues in every step, and nothing that it learns goes anywhere but into the result.
 */
final class ChannelAudit {
  private final int warmup;
  private final List<Window> controllerOutages;

  /** One for each group of receivers. */
  private final List<EstimateAudit> audits = new ArrayList<>();

  /** For each sender, the items that its {@code Publish.truth} lists. */
  private final int[][] witnessed;

  /** By item. */
  private final long[] truth;

  ChannelAudit(RunContext context, int[] senders, List<ReceiverGroup> groups, ChannelState saved) {
    Items items = new Items(context);
    warmup = context.scenario().warmup();
    controllerOutages =
        context.policy().sight().central()
            ? context.scenario().staleness().outagesOf(Staleness.Outage.CONTROLLER)
            : List.of();
    for (int group = 0; group < groups.size(); group++) {
      AudienceState measured =
          group < saved.getAudiencesCount()
              ? saved.getAudiences(group)
              : AudienceState.getDefaultInstance();
      audits.add(new EstimateAudit(context, items, groups.get(group), measured));
    }
    witnessed = Arrays.stream(senders).mapToObj(items::witnessedBy).toArray(int[][]::new);
    truth = new long[items.count()];
  }

  void witness(int sender, Publish publish) {
    for (int i = 0; i < witnessed[sender].length; i++) {
      truth[witnessed[sender][i]] = publish.getTruth(i);
    }
  }

  /** Measures the estimates that a group makes after a delivery, unless it does not decide now. */
  void measure(int group, Delivery delivery) {
    int step = delivery.getStep();
    audits.get(group).hear(delivery);
    if (!Window.anyContains(controllerOutages, step)) {
      audits.get(group).measure(step, truth, step >= warmup);
    }
  }

  void save(ChannelState.Builder state, boolean withNews) {
    audits.forEach(audit -> state.addAudiences(audit.state(withNews)));
  }
}
