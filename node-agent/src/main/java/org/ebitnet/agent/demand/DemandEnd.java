package org.ebitnet.agent.demand;

import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Demand;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.RequestRules;
import org.ebitnet.model.Window;
import org.ebitnet.policy.View;
import org.ebitnet.policy.WaitingRequest;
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

  /**
   * What views and statuses show for a saturated pair without requests, while it asks; 0 for any
   * other.
   */
  private final long saturatedDemands;

  /** Whether it is saturated with one request at a time. */
  private final boolean oneAtATime;

  /** Whether a delivery that finds no request waiting serves the next to arrive. */
  private final boolean keepsSpare;

  private final int batch;
  private final RequestRules rules;
  private final DemandSource source;
  private final WaitingLine line;
  private final @Nullable ServiceRecord record;
  private final @Nullable DeliveredFidelities fidelities;

  /** The demands that wait. Below 0, deliveries wait for the next demands. */
  private long balance;

  /** For a saturated pair: whether the step under way, or the last, is one in which it asks. */
  private boolean asking;

  /** The ebits delivered since this end was made, and what their fidelities lack of 1 in all. */
  private long deliveries;

  private double infidelitySum;

  /** Their error rates in the X and Z bases, added up. */
  private double errorsX;

  private double errorsZ;

  public DemandEnd(RunContext context, int node, int pair, PairState state) {
    NetworkModel model = context.model();
    int warmup = context.scenario().warmup();
    this.pair = pair;
    measures = node == context.measuringEnd(pair);
    minFidelity = model.minFidelity(pair);
    Demand demand = context.scenario().demands().get(pair);
    batch = demand.batch();
    rules = demand.rules();
    saturatedDemands = demand.hasRequests() ? 0 : model.saturatedDemands(pair);
    oneAtATime = model.saturated(pair) && demand.hasRequests();
    // The two ends may reject different requests. Spare ebits would keep that difference for good.
    keepsSpare = !rules.isTimed() && !rules.boundsBacklog();
    source = new DemandSource(context, pair, state.getBursting());
    record = measures ? new ServiceRecord(warmup, batch, state) : null;
    line = new WaitingLine(batch, rules, record, state);
    fidelities = measures ? new DeliveredFidelities(warmup, state) : null;
    balance = state.getWaiting();
    asking = state.getWanting() || model.alwaysWants(pair);
  }

  public long balance() {
    return balance;
  }

  /** A saturated pair has none, even while its one request waits. */
  public long backlog() {
    return oneAtATime ? 0 : Math.max(0, balance);
  }

  /** The ebits delivered since this end was made. A checkpoint does not keep the count. */
  public long deliveries() {
    return deliveries;
  }

  /** The sum of those ebits' fidelities. */
  public double fidelitySum() {
    return (double) deliveries - infidelitySum;
  }

  /** The secret bits that those ebits give together. */
  public double secretBits() {
    double count = (double) Math.max(1, deliveries);
    // The key does not depend on the correlation in the Y basis.
    return (double) deliveries
        * new Correlations(1 - 2 * errorsX / count, 0, 1 - 2 * errorsZ / count).secretFraction();
  }

  /** Over the whole run; 0 at the end that does not measure. */
  public long completedRequests() {
    return record == null ? 0 : record.completed();
  }

  /** How many more ebits this end may consume. */
  public long wanted() {
    if (saturatedDemands > 0) {
      return asking ? Long.MAX_VALUE : 0;
    }
    return Math.max(0, balance - openConsumptions);
  }

  /** The demands that a policy is shown. */
  public long shown() {
    return saturatedDemands > 0 && asking ? saturatedDemands : wanted();
  }

  /**
   * The demands in a status. A saturated pair's next request is certain, so it counts before it
   * arrives.
   */
  public long reported(int step) {
    return asking && balance == 0 && oneAtATime && rules.arriving().contains(step)
        ? Math.max(0, batch - openConsumptions)
        : shown();
  }

  /** As {@link View#requests}. */
  public List<WaitingRequest> requests(int step) {
    return line.inStep(step);
  }

  /** Adds the demands of a step, and says how many they are, rejected ones included. */
  public long arrive(int step) {
    long drawn = source.arrivals(step);
    asking = rules.arriving().contains(step);
    long count = !asking ? 0 : oneAtATime && balance == 0 ? batch : drawn;
    if (record != null) {
      record.sampleBacklog(step, backlog(), 1);
    }
    if (count > 0) {
      long admitted = count - line.arrive(step, count);
      line.serve(step, Math.min(admitted, Math.max(0, -balance)));
      balance += admitted;
    }
    return count;
  }

  /** Lets deliveries lapse at the end of a step, and says how many they are. */
  public long lapse(int step) {
    long lapsed = line.lapse(step);
    balance += lapsed;
    return lapsed;
  }

  /** Then lets requests expire, and says how many demands are withdrawn. */
  public long expire(int step) {
    long withdrawn = line.expire(step);
    balance -= withdrawn;
    return withdrawn;
  }

  /** Counts the backlog of an idle step again, for so many that were skipped after it. */
  public void repeat(int idleStep, int skipped) {
    if (record != null) {
      record.sampleBacklog(idleStep, backlog(), skipped);
    }
  }

  /** The first step from the given one on that may change its demands, or else the limit. */
  public int idleUntil(int from, int limit) {
    Window arriving = rules.arriving();
    if (oneAtATime && balance == 0 && arriving.contains(from)) {
      return from;
    }
    int edge =
        from <= arriving.from()
            ? arriving.from()
            : from <= arriving.until() ? arriving.until() : limit;
    return source.idleUntil(from, Math.min(Math.min(limit, edge), line.nextTimeout()));
  }

  /** Delivers ebits whose quality is not followed. */
  public void deliver(int step, long count) {
    long served = Math.min(count, Math.max(0, balance));
    long claimed = keepsSpare || saturatedDemands > 0 ? count : served;
    line.serve(step, served);
    if (record != null && saturatedDemands > 0 && count > 0) {
      record.servedAtOnce(step, rules.arriving().from(), count);
    } else if (record != null && claimed < count) {
      record.unclaimed(count - claimed);
    }
    balance -= claimed;
    deliveries += claimed;
  }

  /** Delivers one ebit with the given Werner parameter. */
  public void deliverOne(int step, double parameter) {
    deliverOne(step, Correlations.werner(parameter));
  }

  public void deliverOne(int step, Correlations ebit) {
    long before = deliveries;
    deliver(step, 1);
    if (deliveries > before) {
      infidelitySum += 1 - ebit.fidelity();
      errorsX += ebit.errorRateX();
      errorsZ += ebit.errorRateZ();
      if (fidelities != null) {
        fidelities.add(step, ebit);
      }
    }
  }

  public PairState state() {
    PairState.Builder state =
        PairState.newBuilder()
            .setPair(pair)
            .setWaiting(balance)
            .setBursting(source.bursting())
            .setWanting(asking);
    line.save(state);
    if (record != null && fidelities != null) {
      record.save(state);
      fidelities.save(state);
    }
    return state.build();
  }
}
