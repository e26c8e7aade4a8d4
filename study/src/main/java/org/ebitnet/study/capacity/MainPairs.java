package org.ebitnet.study.capacity;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Traffic;
import org.ebitnet.study.capacity.CapacitySearch.Pairs;

/** The pairs whose common rate is a capacity. */
final class MainPairs {
  private MainPairs() {}

  /** Their places among the demands, rising. There is at least one. */
  static List<Integer> of(Scenario scenario, Pairs pairs) {
    List<Demand> demands = scenario.demands();
    if (pairs == Pairs.FIRST_TWO) {
      boolean alone =
          demands.size() == 1 || demands.get(1).background() != demands.get(0).background();
      return alone ? List.of(0) : List.of(0, 1);
    }
    List<Integer> listed =
        IntStream.range(0, demands.size())
            .filter(pair -> !demands.get(pair).background())
            .boxed()
            .toList();
    if (listed.isEmpty()) {
      throw new BadInputException(
          "a search of all pairs leaves out background pairs, and this scenario has no other;"
              + " list a pair under demands");
    }
    return listed;
  }

  /**
   * The scenario with each at this rate, their batches and bursts as they were. A saturated one
   * gets Poisson arrivals.
   */
  static Scenario at(Scenario scenario, Pairs pairs, double rateHz) {
    List<Demand> demands = new ArrayList<>(scenario.demands());
    for (int pair : of(scenario, pairs)) {
      Demand demand = demands.get(pair);
      if (!demand.rules().arrivesThroughout()) {
        throw new BadInputException(
            "a capacity is a rate that can last, but demands."
                + pair
                + " asks for only part of the run; remove its from and until");
      }
      if (demand.traffic() instanceof Traffic.Poisson poisson) {
        demands.set(pair, demand.withTraffic(new Traffic.Poisson(rateHz, poisson.batch())));
      } else if (demand.traffic() instanceof Traffic.OnOff bursts) {
        demands.set(
            pair,
            demand.withTraffic(
                new Traffic.OnOff(
                    rateHz, bursts.batch(), bursts.meanOnSteps(), bursts.meanOffSteps())));
      } else if (demand.traffic() instanceof Traffic.Saturated) {
        demands.set(
            pair, demand.withTraffic(new Traffic.Poisson(rateHz, demand.batch())).withBatch(1));
      } else {
        throw new BadInputException(
            pairs == Pairs.ALL
                ? "this search varies the rate of all listed pairs, but demands."
                    + pair
                    + " is replayed from a file; give it a rate, or mark it background: true"
                : "a capacity search varies the rate of the first two pairs, but demands."
                    + pair
                    + " is replayed from a file; give it a rate, or list it after two pairs with one");
      }
    }
    return scenario.withDemands(demands);
  }
}
