package org.ebitnet.emulator;

import java.util.Arrays;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Network;
import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.Sweeps;
import org.ebitnet.protocol.wire.Applied;
import org.ebitnet.protocol.wire.Decided;

/**
 * Stands in for the controller's "apply rank" under a local policy with instant heralding. It tells
 * each switch how many claims to wait for, and decides whether the ranks need another pass. Real
 * switches would need such messages too, so they are counted, as coordination.
 */
final class RankRelease {
  private final int[] switches;
  private final boolean burns;
  private final Meter coordination;

  /** By node: whether orders touch it, and how many claims it was sent. */
  private final boolean[] involved;

  private final int[] claims;
  private int decided;
  private int highestRank;
  private boolean late;
  private Sweeps passes = new Sweeps(0, 0, false);

  RankRelease(RunContext context, Meter coordination) {
    Network network = context.scenario().network();
    this.coordination = coordination;
    switches = context.graph().switches();
    burns = network.hardware().shortfall() == Hardware.Shortfall.BURN;
    involved = new boolean[network.nodes().size()];
    claims = new int[network.nodes().size()];
  }

  void beginStep() {
    Arrays.fill(involved, false);
    Arrays.fill(claims, 0);
    decided = 0;
    highestRank = 0;
    late = false;
  }

  /** Says whether the step's orders are over, which they are at once if nobody gave any. */
  boolean onDecided(int sender, Decided message, Outbox outbox) {
    coordination.count(message, 1);
    for (int i = 0; i < message.getClaimedCount(); i++) {
      claims[message.getClaimed(i)]++;
      involved[message.getClaimed(i)] = true;
      involved[sender] = true;
    }
    highestRank = Math.max(highestRank, message.getHighestRank());
    late |= message.getLate();
    if (++decided < switches.length) {
      return false;
    }
    int taking = 0;
    for (int node : switches) {
      taking += involved[node] ? 1 : 0;
    }
    if (taking > 0) {
      passes = new Sweeps(message.getStep(), taking, burns && late);
      release(outbox);
    }
    return taking == 0;
  }

  /** Says whether the step's orders are over. */
  boolean onApplied(Applied message, Outbox outbox) {
    coordination.count(message, 1);
    Sweeps.Next next = passes.after(message);
    if (next == Sweeps.Next.SWEEP_AGAIN) {
      release(outbox);
    }
    return next == Sweeps.Next.END_STEP;
  }

  /** One message releases every rank, since the switches keep to the order among themselves. */
  private void release(Outbox outbox) {
    for (int node : switches) {
      if (involved[node]) {
        coordination.send(outbox, node, passes.release(highestRank, claims[node]));
      }
    }
  }
}
