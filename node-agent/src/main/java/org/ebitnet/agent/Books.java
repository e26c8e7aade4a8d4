package org.ebitnet.agent;

import org.ebitnet.protocol.wire.Ledger;

/**
 * One switch's share of the run's counters. An event on a queue is booked at the queue's first end,
 * and a swap where it is done, so that each is counted once.
 */
final class Books {
  long generated;
  long lost;
  long swapped;
  long consumed;
  long wasted;
  private long issued;
  private long noEbit;
  private long lostConflict;
  private long noDemand;

  Books(Ledger soFar) {
    generated = soFar.getGenerated();
    lost = soFar.getLost();
    swapped = soFar.getSwapped();
    consumed = soFar.getConsumed();
    wasted = soFar.getWasted();
    issued = soFar.getIssued();
    noEbit = soFar.getNoEbit();
    lostConflict = soFar.getLostConflict();
    noDemand = soFar.getNoDemand();
  }

  /** Books an order by what became of its units. */
  void order(long done, long withoutEbit, long beaten, long withoutDemand) {
    issued += done + withoutEbit + beaten + withoutDemand;
    noEbit += withoutEbit;
    lostConflict += beaten;
    noDemand += withoutDemand;
  }

  Ledger state() {
    return Ledger.newBuilder()
        .setGenerated(generated)
        .setLost(lost)
        .setSwapped(swapped)
        .setConsumed(consumed)
        .setWasted(wasted)
        .setIssued(issued)
        .setNoEbit(noEbit)
        .setLostConflict(lostConflict)
        .setNoDemand(noDemand)
        .build();
  }
}
