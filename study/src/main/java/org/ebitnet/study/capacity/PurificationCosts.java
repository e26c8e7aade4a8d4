package org.ebitnet.study.capacity;

import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.model.BestFidelity;
import org.ebitnet.model.BestStates;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Purification;
import org.ebitnet.model.Scenario;

/**
 * The fewest ebits, on average, that go into one purified ebit. A round takes two and succeeds more
 * often the better they are, so ebits that have not decayed at all cost least.
 */
final class PurificationCosts {
  private PurificationCosts() {}

  /** The new ebits of a link for each that joins its queue. */
  static double ofLink(Link link, Purification protocol) {
    return of(BestStates.of(link.correlations()), link.purifyRounds(), protocol);
  }

  /** For each pair, the ebits that it takes from its queue for each that it is delivered. */
  static double[] ofPairs(Scenario scenario) {
    IntStream pairs = IntStream.range(0, scenario.demands().size());
    if (scenario.demands().stream().allMatch(demand -> demand.purifyRounds() == 0)) {
      return pairs.mapToDouble(pair -> 1).toArray();
    }
    BestFidelity best = new BestFidelity(NetworkModel.of(withFreshEbits(scenario)));
    Purification protocol = scenario.network().hardware().purification();
    return pairs
        .mapToDouble(
            pair ->
                of(best.statesInQueue(pair), scenario.demands().get(pair).purifyRounds(), protocol))
        .toArray();
  }

  /** The scenario in which nothing waits for a herald, and pairs take ebits as they come. */
  private static Scenario withFreshEbits(Scenario scenario) {
    Network network = scenario.network();
    List<Link> links = network.links().stream().map(link -> link.withHeraldingSteps(0)).toList();
    return scenario
        .withNetwork(new Network(network.nodes(), links, network.hardware()))
        .withDemands(scenario.demands().stream().map(each -> each.withPurifyRounds(0)).toList());
  }

  /**
   * Takes the states that may go in. No mix of them succeeds more often than the best with itself.
   */
  private static double of(BestStates start, int rounds, Purification protocol) {
    BestStates states = start;
    double ebits = 1;
    for (int round = 0; round < rounds; round++) {
      ebits *=
          2
              / states.states().stream()
                  .mapToDouble(state -> protocol.success(state, state))
                  .max()
                  .orElseThrow();
      states = states.with(states, protocol::purified);
    }
    return ebits;
  }
}
