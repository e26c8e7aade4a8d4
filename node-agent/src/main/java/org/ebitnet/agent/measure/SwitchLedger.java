package org.ebitnet.agent.measure;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.Ledger;

/**
 * One switch's share of the run's counters. Each switch counts its own qubits. An event on an ebit
 * is counted at its queue's first end, and a swap where it is done, so that each is counted once.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class SwitchLedger {
  private static final int FATES = Fate.POLICY_VALUE + 1;

  public long generated;
  public long lost;
  public long swapped;
  public long consumed;
  public long wasted;
  public long qubitsMade;

  public long deadSwaps;
  public long voidConsumptions;
  public long deadConsumptions;
  public long heldQubitSteps;
  public long waitingQubitSteps;
  public long swapsOnCutRoutes;
  public final Meter heralds;

  private final long[] qubitsFreed = new long[FATES];
  private long allQubitsFreed;
  private long issued;
  private long noEbit;
  private long lostConflict;
  private long noDemand;

  /** The failed orders of the step under way, or of the last one. */
  private long noEbitInStep;

  private long noDemandInStep;

  public SwitchLedger(Ledger soFar) {
    generated = soFar.getGenerated();
    lost = soFar.getLost();
    swapped = soFar.getSwapped();
    consumed = soFar.getConsumed();
    wasted = soFar.getWasted();
    qubitsMade = soFar.getQubitsMade();
    deadSwaps = soFar.getDeadSwaps();
    voidConsumptions = soFar.getVoidConsumptions();
    deadConsumptions = soFar.getDeadConsumptions();
    heldQubitSteps = soFar.getHeldQubitSteps();
    waitingQubitSteps = soFar.getWaitingQubitSteps();
    swapsOnCutRoutes = soFar.getSwapsOnCutRoutes();
    heralds = new Meter(soFar.getHeralds());
    for (int fate = 0; fate < soFar.getQubitsFreedCount(); fate++) {
      qubitsFreed[fate] = soFar.getQubitsFreed(fate);
    }
    issued = soFar.getIssued();
    noEbit = soFar.getNoEbit();
    lostConflict = soFar.getLostConflict();
    noDemand = soFar.getNoDemand();
  }

  public void countFreed(Fate fate, long qubits) {
    qubitsFreed[fate.getNumber()] += qubits;
    allQubitsFreed += qubits;
  }

  /** Counts an order by what became of its units. */
  public void countOrder(long done, long withoutEbit, long beaten, long withoutDemand) {
    issued += done + withoutEbit + beaten + withoutDemand;
    noEbit += withoutEbit;
    lostConflict += beaten;
    noDemand += withoutDemand;
    noEbitInStep += withoutEbit;
    noDemandInStep += withoutDemand;
  }

  /**
   * Counts the last step's orders again for each step skipped since. None did or lost to another.
   */
  public void repeatOrders(int skipped) {
    countOrder(0, skipped * noEbitInStep, 0, skipped * noDemandInStep);
  }

  /** The same, and then begins a step. */
  public void beginStep(int skipped) {
    repeatOrders(skipped);
    beginStep();
  }

  public void beginStep() {
    noEbitInStep = 0;
    noDemandInStep = 0;
  }

  /** A number that grows whenever a qubit comes or goes. */
  public long qubitEvents() {
    return qubitsMade + allQubitsFreed;
  }

  public Ledger state() {
    return Ledger.newBuilder()
        .setGenerated(generated)
        .setLost(lost)
        .setSwapped(swapped)
        .setConsumed(consumed)
        .setWasted(wasted)
        .setQubitsMade(qubitsMade)
        .addAllQubitsFreed(Arrays.stream(qubitsFreed).boxed().toList())
        .setDeadSwaps(deadSwaps)
        .setVoidConsumptions(voidConsumptions)
        .setDeadConsumptions(deadConsumptions)
        .setHeldQubitSteps(heldQubitSteps)
        .setWaitingQubitSteps(waitingQubitSteps)
        .setSwapsOnCutRoutes(swapsOnCutRoutes)
        .setHeralds(heralds.state())
        .setIssued(issued)
        .setNoEbit(noEbit)
        .setLostConflict(lostConflict)
        .setNoDemand(noDemand)
        .build();
  }
}
