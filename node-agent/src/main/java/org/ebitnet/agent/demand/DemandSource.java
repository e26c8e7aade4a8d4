package org.ebitnet.agent.demand;

import java.util.Collections;
import java.util.Comparator;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Traffic;
import org.ebitnet.model.random.CountTable;
import org.ebitnet.model.random.EventScan;
import org.ebitnet.model.random.Streams;
import org.ebitnet.model.random.Streams.Purpose;

/** The demands that one pair raises. Each end has its own copy, and both draw the same. */
final class DemandSource {
  private static final Comparator<Traffic.Arrival> BY_STEP =
      Comparator.comparingInt(Traffic.Arrival::step);

  private final Traffic traffic;
  private final long demandKey;
  private final long burstKey;
  private final CountTable batches;
  private final int batch;
  private final EventScan scan;
  private boolean bursting;

  DemandSource(RunContext context, int pair, boolean bursting) {
    Demand demand = context.scenario().demands().get(pair);
    Streams streams = context.draws().streams();
    traffic = demand.traffic();
    demandKey = streams.key(Purpose.DEMAND, demand.first(), demand.second());
    burstKey = streams.key(Purpose.BURST, demand.first(), demand.second());
    scan = new EventScan(demandKey);
    this.bursting = bursting;
    double rateWhileOn = 0;
    int size = 1;
    if (traffic instanceof Traffic.Poisson poisson) {
      rateWhileOn = context.model().demandRate(pair);
      size = poisson.batch();
    } else if (traffic instanceof Traffic.OnOff bursts) {
      rateWhileOn = context.model().demandRate(pair) / shareOn(bursts);
      size = bursts.batch();
    }
    batch = size;
    batches = context.draws().poisson(rateWhileOn / batch);
  }

  /** Must be called in order, for each step that is not idle. */
  long arrivals(int step) {
    if (traffic instanceof Traffic.Replay replay) {
      int found =
          Collections.binarySearch(replay.arrivals(), new Traffic.Arrival(step, 0), BY_STEP);
      return found < 0 ? 0 : replay.arrivals().get(found).count();
    }
    if (traffic instanceof Traffic.OnOff bursts) {
      bursting = isOn(bursts, step);
      if (!bursting) {
        return 0;
      }
    }
    return (long) batch * batches.draw(Streams.at(demandKey, step));
  }

  /**
   * The first step from the given one on that may bring demands or end a period, or else the limit.
   */
  int idleUntil(int from, int limit) {
    if (traffic instanceof Traffic.Replay replay) {
      int found =
          Collections.binarySearch(replay.arrivals(), new Traffic.Arrival(from, 0), BY_STEP);
      int next = found < 0 ? -found - 1 : found;
      return next < replay.arrivals().size()
          ? Math.min(limit, replay.arrivals().get(next).step())
          : limit;
    }
    if (traffic instanceof Traffic.OnOff bursts) {
      int until = bursting ? scan.next(from, limit, batches.zeroProbability()) : limit;
      int step = from;
      while (step < until && isOn(bursts, step) == bursting) {
        step++;
      }
      return Math.min(step, until);
    }
    return scan.next(from, limit, batches.zeroProbability());
  }

  boolean bursting() {
    return bursting;
  }

  private boolean isOn(Traffic.OnOff bursts, int step) {
    return Streams.uniform(Streams.at(burstKey, step)) < chanceOn(bursts, step);
  }

  private double chanceOn(Traffic.OnOff bursts, int step) {
    if (step == 0) {
      return shareOn(bursts);
    }
    return bursting ? 1 - 1 / bursts.meanOnSteps() : 1 / bursts.meanOffSteps();
  }

  private static double shareOn(Traffic.OnOff bursts) {
    return bursts.meanOnSteps() / (bursts.meanOnSteps() + bursts.meanOffSteps());
  }
}
