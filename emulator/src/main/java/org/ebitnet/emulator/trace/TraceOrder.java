package org.ebitnet.emulator.trace;

import com.google.protobuf.Message;
import java.util.List;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.random.Streams;
import org.ebitnet.protocol.wire.Applied;
import org.ebitnet.protocol.wire.ApplyRank;
import org.ebitnet.protocol.wire.Operation;
import org.ebitnet.protocol.wire.Outcome;
import org.ebitnet.protocol.wire.QubitEvent;

/** Places each line of a trace in model time, so that no engine's timing shows in their order. */
final class TraceOrder {
  private static final String RANKS = "ranks";

  /** Messages by their names, and operations by their kinds or by the moment of the step. */
  private static final List<String> PHASES =
      List.of(
          "BeginStep",
          "LOSE",
          "GENERATE",
          "DEMAND",
          "REJECT",
          "ARRIVALS",
          "Publish",
          "Delivery",
          "Orders",
          "Decided",
          "ORDERS",
          RANKS,
          "StepDone",
          "Trim",
          "Discard",
          "DiscardHeard",
          "Trimmed",
          "CloseStep",
          "LAPSE",
          "EXPIRE",
          "END_OF_STEP",
          "Heralds",
          "HeraldsHeard",
          "Closed");

  private final RunContext context;

  TraceOrder(RunContext context) {
    this.context = context;
  }

  /** Step and phase; among the ranks, then pass, rank, priority, and cause before effect. */
  List<Long> positionOf(int step, int sender, Message message) {
    if (message instanceof QubitEvent event) {
      long phase = PHASES.indexOf(event.getMoment().name());
      return List.of((long) step, phase, (long) sender, event.getSequence());
    }
    if (message instanceof ApplyRank release) {
      return amongRanks(step, release.getSweep(), -1, release.getRank(), 0);
    }
    if (message instanceof Applied applied) {
      return amongRanks(step, applied.getSweep(), Integer.MAX_VALUE, 0, 0);
    }
    if (message instanceof Outcome outcome) {
      return atSwap(step, outcome.getSweep(), outcome.getTransition(), 2);
    }
    if (message instanceof Operation operation) {
      int subject = operation.getSubject();
      return switch (operation.getKind()) {
        case SWAP -> atSwap(step, operation.getSweep(), subject, 0);
        case BURN -> atSwap(step, operation.getSweep(), subject, 1);
        case CONSUME ->
            atTurn(step, operation.getSweep(), context.graph().queue(subject).rank(), subject, 0);
        case DISCARD, PURIFY -> inPhase(step, operation.getMoment().name());
        default -> inPhase(step, operation.getKind().name());
      };
    }
    return inPhase(step, message.getDescriptorForType().getName());
  }

  private List<Long> atSwap(int step, int pass, int transition, int part) {
    return atTurn(step, pass, context.graph().transition(transition).rank(), transition, part);
  }

  private List<Long> atTurn(int step, int pass, int rank, int subject, int part) {
    return amongRanks(
        step, pass, rank, Streams.at(context.draws().priorities(step, pass), subject), part);
  }

  private static List<Long> amongRanks(long step, long pass, long rank, long priority, long part) {
    return List.of(step, (long) PHASES.indexOf(RANKS), pass, rank, priority, part);
  }

  private static List<Long> inPhase(long step, String phase) {
    return List.of(step, (long) PHASES.indexOf(phase));
  }
}
