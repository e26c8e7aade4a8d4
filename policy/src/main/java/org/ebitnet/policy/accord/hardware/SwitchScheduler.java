package org.ebitnet.policy.accord.hardware;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.model.Link;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;

/**
 * Decides for one switch: deals its ebits, swaps, consumes and purifies, gives up what is no longer
 * worth its qubit, and bids for the next ebits. It holds nothing that changes during a run.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class SwitchScheduler {
  /** A swapped ebit may keep other paths off a link for this many times its path's build time. */
  private static final double BUILDS_OF_PATIENCE = 3;

  /** On one path alone, only ebits that have overtaken each other can hold what the other needs. */
  private static final double BUILDS_IF_OVERLAPPED = 12;

  /** A queue keeps so many ebits, and so many times what its link makes while news crosses it. */
  private static final int LEAST_ROOM = 64;

  private static final int ROOM_PER_CROSSING = 4;

  private final NetworkModel model;
  private final HardwarePlan plan;
  private final List<PathStop> stops;

  /** Whether any of its queues is contested. Otherwise it needs neither notes nor memory. */
  private final boolean bidding;

  private final int node;

  /** The far ends of its contested queues. */
  private final int[] rivals;

  /** Its pairs whose queues no other pair's path passes through. */
  private final int[] undisputedPairs;

  public SwitchScheduler(NetworkModel model, HardwarePlan plan, int node) {
    this.model = model;
    this.plan = plan;
    this.node = node;
    SwapGraph graph = model.graph();
    stops = plan.stops(node);
    rivals =
        Arrays.stream(graph.queuesAt(node))
            .filter(plan::isContested)
            .map(queue -> graph.queue(queue).otherEnd(node))
            .toArray();
    bidding = rivals.length > 0;
    undisputedPairs =
        Arrays.stream(graph.queuesAt(node))
            .filter(queue -> !plan.isContested(queue))
            .filter(queue -> plan.uses(queue, node).stream().anyMatch(QueueUse::consumes))
            .map(queue -> graph.queue(queue).pair())
            .toArray();
  }

  /** Takes the switch's ebits by queue, oldest first, and the memory of its last decision. */
  public void decide(List<HeldEbit> held, double[] remembered, SwitchAccess access) {
    DealingMemory memory = new DealingMemory(remembered, Bids.words(stops.size()), held.size());
    EbitDealing dealing = new EbitDealing(plan, access, memory);
    for (HeldEbit ebit : held) {
      ebit.uses = plan.uses(ebit.queue, node);
      dealing.deal(ebit);
    }
    Bids present = new Bids(stops, held, access, bidding);
    new SwapMatching(stops, held, dealing, present).orderSwaps(access);
    if (!model.lateHeralding()) {
      SameStepSwaps.order(model.graph(), stops, held, present, access);
    }
    boolean ordered = false;
    for (int index = 0; index < held.size(); index++) {
      HeldEbit ebit = held.get(index);
      boolean used = ebit.ordered || consume(ebit, access) || purify(held, index, access);
      if (!used && (isSpent(ebit) || isSurplus(held, index))) {
        access.discard(ebit.id);
        ebit.ordered = true;
      }
      ordered |= ebit.ordered;
    }
    for (int pair : undisputedPairs) {
      access.consumeAll(pair);
    }
    if (bidding) {
      long[] note = (ordered ? new Bids(stops, held, access, bidding) : present).note();
      access.keep(note, memory.saved(note, access.step() + 1, oldestNoteStep(access)));
    }
  }

  /** Says whether the ebit is its pair's and wanted. An uncontested one needs no order by name. */
  private boolean consume(HeldEbit ebit, SwitchAccess access) {
    QueueUse use = ebit.dealt;
    if (use == null || !use.consumes() || !ebit.suits(use) || access.demands(pairOf(use)) == 0) {
      return false;
    }
    if (plan.isContested(ebit.queue)
        && !ebit.blocked
        && (ebit.earlier == null || ebit.earlier.consumes())) {
      access.consume(ebit.id);
      ebit.ordered = true;
    }
    return true;
  }

  /** Purifies an ebit with the next of its queue that waits for the same. */
  private boolean purify(List<HeldEbit> held, int index, SwitchAccess access) {
    HeldEbit spent = held.get(index);
    for (int next = index + 1; awaitsPurification(spent) && next < held.size(); next++) {
      HeldEbit kept = held.get(next);
      if (kept.queue == spent.queue && awaitsPurification(kept)) {
        access.purify(kept.id, spent.id);
        kept.ordered = true;
        spent.ordered = true;
      }
    }
    return spent.ordered;
  }

  private static boolean awaitsPurification(HeldEbit ebit) {
    QueueUse use = ebit.dealt;
    return use != null
        && use.purifies()
        && !ebit.suits(use)
        && !ebit.ordered
        && !ebit.blocked
        && (ebit.earlier == null || ebit.earlier.equals(use));
  }

  /**
   * Whether an ebit is of no more use. If the far end may have taken it in time, it is kept until
   * that news could be here. A link that no path uses is left full, since it then makes no more.
   */
  private boolean isSpent(HeldEbit ebit) {
    boolean limited = link(ebit).qubits() != Link.UNLIMITED_QUBITS;
    if (ebit.uses.isEmpty()) {
      return !limited || ebit.isSwapped();
    }
    boolean mayOverlap = link(ebit).qubits() > 1 && !ebit.uses.get(0).consumes();
    boolean blocksOthers = limited && ebit.isSwapped() && (plan.isShared(ebit.link) || mayOverlap);
    double patience = plan.isShared(ebit.link) ? BUILDS_OF_PATIENCE : BUILDS_IF_OVERLAPPED;
    for (int i = 0; i < ebit.uses.size(); i++) {
      QueueUse use = ebit.uses.get(i);
      double age = ebit.ageSteps - (use.farActs() ? use.delaySteps() : 0);
      double least = use.leastUnpurified() * (use.farActs() ? use.leftAfterDelay() : 1);
      boolean overdue = blocksOthers && age > patience * use.buildSteps();
      if (ebit.worth(use) >= least && age <= use.oldest() && !overdue) {
        return false;
      }
    }
    return true;
  }

  /** Keeps a queue from growing without end where nothing else would. */
  private boolean isSurplus(List<HeldEbit> held, int index) {
    if (held.size() - index <= LEAST_ROOM) {
      return false;
    }
    HeldEbit ebit = held.get(index);
    Link link = link(ebit);
    double perCrossing = link.rateHz() * model.stepSeconds() * (link.heraldingSteps() + 1);
    double firstBeyond = index + LEAST_ROOM + ROOM_PER_CROSSING * perCrossing;
    return firstBeyond < held.size() && held.get((int) firstBeyond).queue == ebit.queue;
  }

  private int oldestNoteStep(SwitchAccess access) {
    int oldest = access.step();
    for (int rival : rivals) {
      oldest = Math.min(oldest, access.noteStep(rival));
    }
    return Math.max(oldest, access.step() - EbitDealing.OLDEST_BID_STEPS);
  }

  private int pairOf(QueueUse use) {
    return stops.get(use.stop()).pair;
  }

  private Link link(HeldEbit ebit) {
    return model.network().links().get(ebit.link);
  }
}
