package org.ebitnet.agent;

import com.google.protobuf.Message;
import java.util.BitSet;
import java.util.Objects;
import org.apiguardian.api.API;
import org.ebitnet.agent.demand.DemandEnd;
import org.ebitnet.agent.instant.InstantHeraldingSwitch;
import org.ebitnet.agent.late.LateHeraldingSwitch;
import org.ebitnet.agent.measure.OperationTrace;
import org.ebitnet.agent.measure.SwitchObserver;
import org.ebitnet.agent.memory.QubitPool;
import org.ebitnet.agent.memory.SwitchParts;
import org.ebitnet.decider.RunContext;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.MachineState;

/**
 * One switch: its own end of each of its queues and, under a local policy, its own decisions.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class QuantumSwitch implements Machine {
  private final SwitchParts parts;
  private final Machine underHeralding;
  private final OperationTrace trace;

  /**
   * Starts from a saved state, which is empty at the start of a run.
   *
   * @param unheard the nodes whose statuses never reach it
   * @param traced whether to report each operation to the recorder
   */
  public QuantumSwitch(
      RunContext context, int node, BitSet unheard, boolean traced, MachineState state) {
    this(context, new QubitPool(context), node, unheard, traced, state);
  }

  /** The same for one of many, which share a pool. */
  public QuantumSwitch(
      RunContext context,
      QubitPool pool,
      int node,
      BitSet unheard,
      boolean traced,
      MachineState state) {
    parts = new SwitchParts(context, pool, node, unheard, traced, state);
    trace = parts.memory.trace;
    underHeralding =
        context.model().lateHeralding()
            ? new LateHeraldingSwitch(context, parts, state.getSwitch())
            : new InstantHeraldingSwitch(context, parts);
  }

  /** This switch's end of one of its pairs, for a host to read between two messages. */
  public DemandEnd demandEnd(int pair) {
    return Objects.requireNonNull(parts.memory.endOfPair(pair).demands);
  }

  /**
   * From now on, tells an observer of its holdings and orders, and the recorder of its operations.
   */
  public void showTo(SwitchObserver observer) {
    trace.enabled = true;
    trace.observer = observer;
  }

  @Override
  public void receive(int sender, Message message, Outbox outbox) {
    underHeralding.receive(sender, message, outbox);
  }
}
