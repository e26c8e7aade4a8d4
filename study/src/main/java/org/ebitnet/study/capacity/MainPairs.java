package org.ebitnet.study.capacity;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Traffic;

/** The pairs whose common rate is a capacity: the first two, or the only one listed. */
final class MainPairs {
  private MainPairs() {}

  static Set<Integer> of(Scenario scenario) {
    List<Demand> demands = scenario.demands();
    boolean alone =
        demands.size() == 1 || demands.get(1).background() != demands.get(0).background();
    return alone ? Set.of(0) : Set.of(0, 1);
  }

  /**
   * The scenario with both at this rate, their batches and bursts as they were. A saturated one
   * gets single demands.
   */
  static Scenario at(Scenario scenario, double rateHz) {
    List<Demand> demands = new ArrayList<>(scenario.demands());
    for (int pair = 0; pair < of(scenario).size(); pair++) {
      Demand demand = demands.get(pair);
      if (demand.traffic() instanceof Traffic.Poisson poisson) {
        demands.set(pair, demand.withTraffic(new Traffic.Poisson(rateHz, poisson.batch())));
      } else if (demand.traffic() instanceof Traffic.OnOff bursts) {
        demands.set(
            pair,
            demand.withTraffic(
                new Traffic.OnOff(
                    rateHz, bursts.batch(), bursts.meanOnSteps(), bursts.meanOffSteps())));
      } else if (demand.traffic() instanceof Traffic.Saturated) {
        demands.set(pair, demand.withTraffic(new Traffic.Poisson(rateHz, 1)));
      } else {
        throw new BadInputException(
            "a capacity search varies the rate of the first two pairs, but demands."
                + pair
                + " is replayed from a file; give it a rate, or list it after two pairs with one");
      }
    }
    return scenario.withDemands(demands);
  }
}
