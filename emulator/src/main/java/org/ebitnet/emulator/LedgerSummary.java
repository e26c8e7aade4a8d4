package org.ebitnet.emulator;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.ebitnet.decider.RunContext;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.Ledger;
import org.ebitnet.protocol.wire.SwitchState;
import org.jspecify.annotations.Nullable;

/** Adds up the switches' ledgers, and refuses totals that do not balance. */
final class LedgerSummary {
  private final boolean lateHeralding;
  private final boolean followsEbits;
  private final List<SwitchState> switches;

  LedgerSummary(RunContext context, List<SwitchState> switches) {
    this.switches = switches;
    lateHeralding = context.model().lateHeralding();
    followsEbits = context.followsEbits();
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise + " at the end of the run");
    }
  }

  RunResult.Ebits ebits() {
    long generated = total(Ledger::getGenerated);
    long swapped = total(Ledger::getSwapped);
    long consumed = total(Ledger::getConsumed);
    if (lateHeralding) {
      return new RunResult.Ebits(
          generated, RunResult.NONE, swapped, consumed, RunResult.NONE, RunResult.NONE);
    }
    requireEndsToAgree();
    long lost = total(Ledger::getLost);
    long wasted = total(Ledger::getWasted);
    long stored = storedQubits() / 2;
    require(generated == lost + swapped + consumed + wasted + stored, "ebits are not conserved");
    return new RunResult.Ebits(generated, lost, swapped, consumed, wasted, stored);
  }

  RunResult.Qubits qubits() {
    long made = total(Ledger::getQubitsMade);
    long freed =
        total(ledger -> ledger.getQubitsFreedList().stream().mapToLong(Long::longValue).sum());
    require(
        made == freed + storedQubits() && made == 2 * total(Ledger::getGenerated),
        "qubits are not conserved");
    return new RunResult.Qubits(
        made,
        freed(Fate.SWAPPED),
        freed(Fate.CONSUMED),
        freed(Fate.LOST),
        freed - freed(Fate.SWAPPED) - freed(Fate.CONSUMED) - freed(Fate.LOST),
        storedQubits(),
        new RunResult.Discards(
            freed(Fate.CUTOFF),
            freed(Fate.LOW_FIDELITY),
            freed(Fate.PURIFICATION),
            freed(Fate.FAILED_PURIFICATION),
            freed(Fate.FAR_END_GONE),
            freed(Fate.STRAY),
            freed(Fate.MEMORY_LIMIT),
            freed(Fate.BURNED),
            freed(Fate.POLICY)));
  }

  RunResult.@Nullable Heralding heralding() {
    if (!lateHeralding) {
      return null;
    }
    return new RunResult.Heralding(
        freed(Fate.SWAPPED) / 2,
        total(Ledger::getDeadSwaps),
        freed(Fate.CONSUMED),
        total(Ledger::getVoidConsumptions),
        total(Ledger::getDeadConsumptions),
        freed(Fate.STRAY),
        total(Ledger::getHeldQubitSteps),
        total(Ledger::getWaitingQubitSteps),
        heralds().sent(),
        heralds().bytes());
  }

  RunResult.Messages heralds() {
    return new RunResult.Messages(
        total(ledger -> ledger.getHeralds().getMessages()),
        total(ledger -> ledger.getHeralds().getBytes()));
  }

  RunResult.Orders orders() {
    long noEbit = total(Ledger::getNoEbit);
    long lostConflict = total(Ledger::getLostConflict);
    long noDemand = total(Ledger::getNoDemand);
    return new RunResult.Orders(
        total(Ledger::getIssued), noEbit + lostConflict + noDemand, noEbit, lostConflict, noDemand);
  }

  private long storedQubits() {
    return switches.stream()
        .mapToLong(
            state ->
                followsEbits
                    ? state.getHeldCount()
                    : state.getEbitsList().stream().mapToLong(Long::longValue).sum())
        .sum();
  }

  /** Each stocked queue must be reported twice, with one count. */
  private void requireEndsToAgree() {
    Map<Integer, Long> unmatched = new TreeMap<>();
    for (SwitchState state : switches) {
      for (int i = 0; i < state.getQueuesCount(); i++) {
        if (!unmatched.remove(state.getQueues(i), state.getEbits(i))) {
          unmatched.put(state.getQueues(i), state.getEbits(i));
        }
      }
    }
    require(unmatched.isEmpty(), "the ends of a queue disagree");
  }

  private long freed(Fate fate) {
    return total(ledger -> ledger.getQubitsFreed(fate.getNumber()));
  }

  private long total(ToLongFunction<Ledger> counter) {
    return switches.stream().map(SwitchState::getLedger).mapToLong(counter).sum();
  }
}
