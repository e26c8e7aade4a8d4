package org.ebitnet.decider;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.PolicyCalls;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.ebitnet.protocol.wire.DeciderState;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Status;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one decider's news and memory, and is the only caller of its policy.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Decider {
  private final RunContext context;
  private final int node;
  private final OwnQueues own;
  private final @Nullable DeferredPolicy deferred;
  private final @Nullable NetworkEstimates estimates;

  /** Null where deciding takes no time. */
  private final @Nullable OrdersInFlight inFlight;

  /** Kept for its memory and its note. */
  private Decision last;

  private Decision beforeLast = Decision.NONE;

  private final boolean maySleep;

  /** The policy is not asked before this step, unless something happens. */
  private int wakeStep;

  /** Whether it was asked in the last step. */
  private boolean asked;

  private long solves;
  private long unproven;

  /**
   * Starts from a saved state, which is empty at the start of a run.
   *
   * @param node a switch, or {@link View#CONTROLLER}
   * @param unheard the nodes whose statuses never reach it
   */
  public Decider(RunContext context, int node, OwnQueues own, BitSet unheard, DeciderState state) {
    this.context = context;
    this.node = node;
    this.own = own;
    deferred = context.policy() instanceof DeferredPolicy waiting ? waiting : null;
    estimates =
        context.policy().sight() == Sight.OWN_QUEUES
            ? null
            : new NetworkEstimates(context, node, state.getNewsList(), unheard);
    int decisionSteps = context.model().decisionSteps(node);
    inFlight =
        decisionSteps == 0 ? null : new OrdersInFlight(decisionSteps, state.getPendingList());
    maySleep =
        context.model().lateHeralding()
            && node != View.CONTROLLER
            && deferred == null
            && inFlight == null;
    wakeStep = state.getWakeStep();
    last =
        Decision.builder()
            .remember(state.getMemoryList().stream().mapToDouble(Double::doubleValue).toArray())
            .note(state.getNoteList().stream().mapToLong(Long::longValue).toArray())
            .build();
    solves = state.getSolves();
    unproven = state.getUnproven();
  }

  public void hear(List<Status> statuses) {
    Objects.requireNonNull(estimates).board.hear(statuses);
  }

  /** Hears a delivery's statuses, which costs next to nothing after the first of an audience. */
  public void hear(Delivery delivery) {
    NetworkEstimates news = Objects.requireNonNull(estimates);
    if (wakeStep <= delivery.getStep()) {
      news.hear(delivery);
    } else if (news.hearsAChange(delivery)) {
      wake();
    }
  }

  /**
   * Ends its sleep, because something other than its own orders has changed its queues or demands.
   */
  public void wake() {
    wakeStep = 0;
  }

  /** It gives no orders before this step, unless it is woken. */
  public int wakeStep() {
    return wakeStep;
  }

  /** Runs the part of a step that calls {@link #decide}: at once, unless the policy is deferred. */
  public void whenReady(int step, Runnable deciding) {
    if (deferred != null) {
      deferred.await(view(step), deciding);
    } else {
      deciding.run();
    }
  }

  private View view(int step) {
    return new DeciderView(
        context.model(),
        step,
        node,
        own,
        estimates,
        last,
        inFlight == null ? List.of() : inFlight.from(step));
  }

  /**
   * The orders to carry out in a step: those made now, or as long ago as deciding takes. There are
   * none while the policy sleeps.
   */
  public Decision decide(int step) {
    asked = step >= wakeStep;
    if (!asked) {
      return Decision.NONE;
    }
    Decision decision = PolicyCalls.decide(context.policy(), view(step));
    beforeLast = last;
    last = decision;
    wakeStep = maySleep ? decision.wakeStep() : 0;
    countSolves(1);
    return inFlight == null ? decision : inFlight.exchange(step, decision);
  }

  /**
   * Whether the last step's decision left the memory, the note and the pending orders as they were.
   */
  public boolean isSettled() {
    return asked
        && (inFlight == null || inFlight.areSteady())
        && last.note().equals(beforeLast.note())
        && Arrays.equals(last.memory(), beforeLast.memory());
  }

  /** Counts the last decision again for so many steps that were skipped after it. */
  public void countLastDecision(int steps) {
    countSolves(steps);
    if (inFlight != null && steps > 0) {
      inFlight.postpone(steps);
    }
  }

  private void countSolves(int steps) {
    solves += last.proof() == Decision.Proof.NOT_SOLVED ? 0 : steps;
    unproven += last.proof() == Decision.Proof.UNPROVEN ? steps : 0;
  }

  /** What the last decision adds to the next status. */
  public List<Long> note() {
    return last.note();
  }

  /**
   * The state after so many steps. The news would be most of it, and is left out where the run is
   * over or the next delivery will replace all of it. One that sleeps must know what differs.
   */
  public DeciderState state(int stepsDone) {
    DeciderState.Builder state =
        DeciderState.newBuilder().addAllNote(last.note()).setSolves(solves).setUnproven(unproven);

    Arrays.stream(last.memory()).forEach(state::addMemory);
    if (inFlight != null && stepsDone < context.scenario().steps()) {
      state.addAllPending(inFlight.state(stepsDone));
    }
    boolean sleeps = wakeStep > stepsDone;
    state.setWakeStep(sleeps ? wakeStep : 0);
    if (estimates != null
        && stepsDone < context.scenario().steps()
        && (sleeps || !context.statusesAreRegular())) {
      state.addAllNews(estimates.board.state());
    }
    return state.build();
  }
}
