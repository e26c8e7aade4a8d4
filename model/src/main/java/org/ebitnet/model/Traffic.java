package org.ebitnet.model;

import java.util.List;

/** How a pair of users raises demands. */
public sealed interface Traffic {
  /** Demands a second in the long run. Estimates take β from it. */
  double rateHz();

  /** Batches of {@code batch} demands arrive as a Poisson process. The paper has batches of 1. */
  record Poisson(double rateHz, int batch) implements Traffic {}

  /**
   * Poisson batches in bursts. On and off periods have geometric lengths with the given means, each
   * at least 1, and the rate during a burst is raised so that the long-run mean is {@code rateHz}.
   */
  record OnOff(double rateHz, int batch, double meanOnSteps, double meanOffSteps)
      implements Traffic {}

  /** Recorded demands, in strictly rising order of step. */
  record Replay(double rateHz, List<Arrival> arrivals) implements Traffic {
    public Replay {
      arrivals = List.copyOf(arrivals);
    }
  }

  /** A pair that wants every ebit that it can get. It has no backlog and no waits. */
  record Saturated() implements Traffic {
    /** Infinite. {@link NetworkModel#demandRate} has the finite figure that policies see. */
    @Override
    public double rateHz() {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** The demands that arrive in one step. */
  record Arrival(int step, long count) {}
}
