package org.ebitnet.agent.demand;

import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Werner;
import org.ebitnet.protocol.wire.PairState;
import org.jspecify.annotations.Nullable;

/**
 * One switch's end of a pair's demand queue.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class DemandEnd {
  public final int pair;

  /** Whether this is the end whose backlog, waits and fidelities count for the pair. */
  public final boolean measures;

  public final double minFidelity;

  /** Under late heralding: the qubits consumed here whose far qubit has not been heard of yet. */
  public long openConsumptions;

  /** What views and statuses show for a saturated pair; 0 for any other. */
  private final long saturatedDemands;

  private final DemandSource source;
  private final @Nullable WaitingLine line;
  private final @Nullable DeliveredFidelities fidelities;

  /** Arrivals less the deliveries known here. Below 0, deliveries wait for the next demands. */
  private long balance;

  /** The ebits delivered since this end was made, and what their fidelities lack of 1 in all. */
  private long deliveries;

  private double infidelitySum;

  public DemandEnd(RunContext context, int node, int pair, PairState state) {
    NetworkModel model = context.model();
    int warmup = context.scenario().warmup();
    this.pair = pair;
    measures = node == context.measuringEnd(pair);
    minFidelity = model.minFidelity(pair);
    saturatedDemands = model.saturated(pair) ? model.saturatedDemands(pair) : 0;
    source = new DemandSource(context, pair, state.getBursting());
    line = measures ? new WaitingLine(warmup, state) : null;
    fidelities = measures ? new DeliveredFidelities(warmup, state) : null;
    balance = state.getWaiting();
  }

  public long balance() {
    return balance;
  }

  public long backlog() {
    return Math.max(0, balance);
  }

  /** The ebits delivered since this end was made. A checkpoint does not keep the count. */
  public long deliveries() {
    return deliveries;
  }

  /** The sum of those ebits' fidelities. */
  public double fidelitySum() {
    return (double) deliveries - infidelitySum;
  }

  /** How many more ebits this end may consume. */
  public long wanted() {
    return saturatedDemands > 0 ? Long.MAX_VALUE : Math.max(0, balance - openConsumptions);
  }

  /** The demands that a policy is shown. */
  public long shown() {
    return saturatedDemands > 0 ? saturatedDemands : wanted();
  }

  /** Adds the demands of a step, and says how many they are. */
  public long arrive(int step) {
    long count = source.arrivals(step);
    if (line != null) {
      line.sampleBacklog(step, 1);
      line.arrive(step, count);
      if (balance < 0) {
        line.serve(step, Math.min(count, -balance));
      }
    }
    balance += count;
    return count;
  }

  /** Counts the backlog of an idle step again, for so many that were skipped after it. */
  public void repeat(int idleStep, int skipped) {
    if (line != null) {
      line.sampleBacklog(idleStep, skipped);
    }
  }

  /** The first step from the given one on that may bring demands, or else the limit. */
  public int idleUntil(int from, int limit) {
    return source.idleUntil(from, limit);
  }

  /** Delivers ebits whose quality is not followed. */
  public void deliver(int step, long count) {
    if (line != null) {
      if (saturatedDemands > 0) {
        line.serveSaturated(step, count);
      } else {
        line.serve(step, Math.min(count, backlog()));
      }
    }
    balance -= count;
    deliveries += count;
  }

  /** Delivers one ebit with the given Werner parameter. */
  public void deliverOne(int step, double parameter) {
    deliver(step, 1);
    infidelitySum += 1 - Werner.fidelity(parameter);
    if (fidelities != null) {
      fidelities.add(step, parameter);
    }
  }

  public PairState state() {
    PairState.Builder state =
        PairState.newBuilder().setPair(pair).setWaiting(balance).setBursting(source.bursting());
    if (line != null && fidelities != null) {
      line.save(state);
      fidelities.save(state);
    }
    return state.build();
  }
}
