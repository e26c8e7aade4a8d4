package org.ebitnet.emulator.clock;

import java.util.Arrays;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Network;
import org.ebitnet.policy.Sight;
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
  private final int[] allSwitches;

  /** Those of its own partition, and the same by node. */
  private final int[] called;

  private final boolean[] isCalled;
  private final boolean burns;

  /** Whether every step begins with an exchange of statuses, which waits for every switch. */
  private final boolean statusesFollow;

  private final Meter coordination;

  /** By node: whether orders touch it, and how many claims it was sent. */
  private final boolean[] involved;

  private final int[] claims;
  private int decided;
  private int highestRank;
  private boolean late;
  private Sweeps passes = new Sweeps(0, 0, false);

  RankRelease(RunContext context, int[] called, Meter coordination) {
    Network network = context.scenario().network();
    this.called = called;
    this.coordination = coordination;
    allSwitches = context.graph().switches();
    isCalled = new boolean[network.nodes().size()];
    Arrays.stream(called).forEach(node -> isCalled[node] = true);
    burns = network.hardware().shortfall() == Hardware.Shortfall.BURN;
    statusesFollow = context.policy().sight() != Sight.OWN_QUEUES;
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

  /**
   * With no late swap there is just one pass, so a partition need not hear how the others fared. It
   * may go on as soon as its own switches are done, if the next statuses will wait for the rest.
   */
  boolean awaitsAllSwitches() {
    return late || !statusesFollow;
  }

  /** Says whether the step's orders are over, which they are at once if nobody gave any. */
  boolean onDecided(int sender, Decided message, Outbox outbox) {
    coordination.count(message, isCalled[sender] ? 1 : 0);
    for (int i = 0; i < message.getClaimedCount(); i++) {
      claims[message.getClaimed(i)]++;
      involved[message.getClaimed(i)] = true;
      involved[sender] = true;
    }
    highestRank = Math.max(highestRank, message.getHighestRank());
    late |= message.getLate();
    if (++decided < allSwitches.length) {
      return false;
    }
    int taking = 0;
    for (int node : awaitsAllSwitches() ? allSwitches : called) {
      taking += involved[node] ? 1 : 0;
    }
    if (taking > 0) {
      passes = new Sweeps(message.getStep(), taking, burns && late);
      release(outbox);
    }
    return taking == 0;
  }

  /** Says whether the step's orders are over. */
  boolean onApplied(int sender, Applied message, Outbox outbox) {
    coordination.count(message, isCalled[sender] ? 1 : 0);
    Sweeps.Next next = passes.after(message);
    if (next == Sweeps.Next.SWEEP_AGAIN) {
      release(outbox);
    }
    return next == Sweeps.Next.END_STEP;
  }

  /** One message releases every rank, since the switches keep to the order among themselves. */
  private void release(Outbox outbox) {
    for (int node : called) {
      if (involved[node]) {
        coordination.send(outbox, node, passes.release(highestRank, claims[node]));
      }
    }
  }
}
