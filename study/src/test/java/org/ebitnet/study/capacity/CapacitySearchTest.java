package org.ebitnet.study.capacity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ebitnet.emulator.InlinePool;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Traffic;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CapacitySearchTest {
  private final RunPool pool = new InlinePool(PolicyCatalog.builtIn(), 1);

  @AfterEach
  void close() {
    pool.close();
  }

  @Test
  void findsARateThatPassesJustBelowOneThatDoesNot() {
    Scenario repeater = greedy("ABC");
    Capacity found = CapacitySearch.STANDARD.measure(repeater, pool);
    assertThat(found.pairs()).isEqualTo(1);
    assertThat(found.fluidBoundHz()).isEqualTo(1e6);
    assertThat(found.policyHz()).isBetween(5e5, 9e5);
    assertThat(backlogAt(repeater, found.policyHz()))
        .isEqualTo(found.run().meanBacklogPerPair())
        .isLessThan(2);
    assertThat(backlogAt(repeater, found.policyHz() + 1e6 / 256)).isGreaterThanOrEqualTo(2);
  }

  @Test
  void onThePapersHardwareFittingChangesNothing() {
    Scenario dumbbell = greedy("ACDE", "BCDF");
    Capacity fitted = CapacitySearch.STANDARD.measure(dumbbell, pool);
    Capacity fixed = new CapacitySearch(3_000, 2, 8).measure(dumbbell, pool);
    assertThat(fitted.policyHz()).isPositive().isEqualTo(fixed.policyHz());
    assertThat(fitted.run().digest()).isEqualTo(fixed.run().digest());
  }

  @Test
  void theStableCriterionFindsTheSaturatedRate() {
    // The Markov chain of this repeater's stock gives 869.7 kHz. The search resolves 0.5% of it,
    // and its runs hold 23,000 demands, which leaves a few percent in doubt.
    Capacity found = CapacitySearch.STABLE.measure(greedy("ABC"), pool);
    assertThat(found.policyHz()).isBetween(0.95 * 869_700, 1.01 * 869_700);
    assertThat(found.backlogLimit()).isNaN();
  }

  @Test
  void saysWhenEvenZeroLoadFails() {
    Scenario busy =
        changing(greedy("ABC", "DEF", "GHIJK"), 2, d -> d.withTraffic(new Traffic.Poisson(9e5, 1)));
    Capacity found = CapacitySearch.STANDARD.measure(busy, pool);
    assertThat(found.failsAtZeroLoad()).isTrue();
    assertThat(found.policyHz()).isZero();
    assertThat(found.fluidBoundHz()).isEqualTo(1e6);
  }

  @Test
  void aBackgroundPairKeepsItsRate() {
    Scenario scenario =
        changing(
            greedy("ACDE", "BCDF"),
            1,
            d -> new Demand(d.first(), d.second(), d.traffic(), d.routes(), true));
    assertThat(FluidBound.commonRateHz(scenario)).hasValue(7e5);
    assertThat(CapacitySearch.STANDARD.idle(scenario).demands().get(1))
        .isEqualTo(scenario.demands().get(1));
  }

  @Test
  void refusesReplayedDemandAndSenselessSettings() {
    Scenario replayed =
        changing(greedy("ABC"), 0, d -> d.withTraffic(new Traffic.Replay(0, List.of())));
    assertThatThrownBy(() -> CapacitySearch.STANDARD.measure(replayed, pool))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("demands.0 is replayed");
    assertThatThrownBy(() -> new CapacitySearch(10, Double.NaN, 8))
        .isInstanceOf(BadInputException.class);
    assertThatThrownBy(() -> new CapacitySearch(10, 2, 0)).isInstanceOf(BadInputException.class);
  }

  private double backlogAt(Scenario scenario, double hertz) {
    return pool.submit(
            MainPairs.at(scenario.withSteps(3_000, 300), CapacitySearch.Pairs.FIRST_TWO, hertz))
        .join()
        .meanBacklogPerPair();
  }

  private static Scenario greedy(String... routes) {
    return TestNetworks.ofRoutes(routes).withPolicy("greedy");
  }

  private static Scenario changing(Scenario scenario, int pair, UnaryOperator<Demand> change) {
    List<Demand> demands = new ArrayList<>(scenario.demands());
    demands.set(pair, change.apply(demands.get(pair)));
    return scenario.withDemands(demands);
  }
}
