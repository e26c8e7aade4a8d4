package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ebitnet.emulator.Fixtures.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.emulator.RunResult.AgeAtDistance;
import org.ebitnet.emulator.RunResult.AgeShare;
import org.ebitnet.emulator.RunResult.Information;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Traffic;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Sight;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.wire.Checkpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StalenessTest {
  private static final String CHAIN =
      """
      step: 1us
      steps: 300
      warmup: 100
      policy: maxweight-li
      network:
        rate: 1MHz
        lifetime: 10us
        length: 300m
        links: [[A, B], [B, C], [C, D], [D, E]]
      demands: [{pair: [A, E], rate: 300kHz}]
      """;

  @ParameterizedTest
  @ValueSource(strings = {"maxweight-fi", "maxweight-pi", "maxweight-li"})
  void aDelayOfSevenGivesAnAgeOfExactlySeven(String policy) {
    Information information = information("policy=" + policy, "staleness.delay=7");
    assertThat(information.maxAge()).isEqualTo(7);
    assertThat(information.meanAge()).isEqualTo(7);
    assertThat(information.ageHistogram()).containsExactly(new AgeShare(7, 7, 1));
  }

  @Test
  void greedyIgnoresEveryStalenessSetting() {
    RunResult stale =
        run(
            chain(
                "policy=greedy",
                "staleness={delay: 3, perHop: 2, fibre: true, jitter: 4, loss: 0.5, period: 3, estimate: hold, radius: 1, ebitDelay: 1, outages: [{switch: B, from: 5, until: 50}]}"));
    assertThat(Fixtures.essence(stale)).isEqualTo(Fixtures.essence(run(chain("policy=greedy"))));
    assertThat(stale.information().statusesPerStep()).isZero();
  }

  @Test
  void ageGrowsWithHopsAndWithTheLightTimeOfTheWholePath() {
    assertThat(information("staleness.perHop=2", "staleness.delay=1").ageByDistance())
        .containsExactly(
            new AgeAtDistance(1, 3, 3), new AgeAtDistance(2, 5, 5), new AgeAtDistance(3, 7, 7));
    // A hop of 300 m takes 1.5 steps.
    assertThat(information("staleness.fibre=true").ageByDistance())
        .extracting(AgeAtDistance::maxAge)
        .containsExactly(1, 3, 4);
  }

  @Test
  void theControllersAgeCountsTheTripUpAndTheLongestTripDown() {
    Information central =
        information("policy=maxweight-pi", "staleness.perHop=1", "staleness.delay=10");
    assertThat(central.controllerAt()).isEqualTo("C");
    assertThat(central.ageByDistance())
        .extracting(AgeAtDistance::maxAge)
        .containsExactly(12, 13, 14);
    assertThat(
            information("policy=maxweight-pi", "staleness.perHop=1", "controller.at=A")
                .ageByDistance())
        .extracting(AgeAtDistance::maxAge)
        .containsExactly(4, 5, 6, 7);
  }

  @Test
  void aLinksOwnDelayCountsOnPathsAcrossIt() {
    assertThat(information("network.links.0={between: [A, B], delay: 6}").ageByDistance())
        .extracting(AgeAtDistance::maxAge)
        .containsExactly(6, 6, 6);
  }

  @Test
  void aPeriodTradesAgeForTraffic() {
    Information information = information("staleness.period=4");
    assertThat(information.meanAge()).isEqualTo(1.5);
    assertThat(information.statusesPerStep()).isEqualTo(5 * 4 / 4.0);
    assertThat(information("policy=maxweight-pi").statusesPerStep()).isEqualTo(5);
  }

  /** News of a queue is a step older when the statuses of both its ends are lost: p²/(1 − p²). */
  @Test
  void lostStatusesAgeTheNewsGeometrically() {
    assertThat(information("steps=20000", "staleness.loss=0.5").meanAge())
        .isCloseTo(1 / 3.0, within(0.02));
  }

  /**
   * Both ends' newest statuses are late with probability (2/3)², and the ones before too with
   * (1/3)².
   */
  @Test
  void jitterReordersStatusesAndTheNewestCounts() {
    Information information = information("steps=20000", "staleness.jitter=2");
    assertThat(information.maxAge()).isEqualTo(2);
    assertThat(information.meanAge()).isCloseTo(4 / 9.0 + 4 / 81.0, within(0.02));
  }

  @Test
  void aQueueAgesOnlyWhileBothItsEndsAreSilent() {
    assertThat(information("staleness.outages=[{switch: B, from: 150, until: 170}]").maxAge())
        .isZero();
    assertThat(
            information(
                    "staleness.outages=[{switch: B, from: 150, until: 170}, {switch: C, from: 160, until: 200}]")
                .maxAge())
        .isEqualTo(10);
  }

  @Test
  void aSilentControllerServesNobody() {
    List<Long> backlog =
        run(chain(
                "policy=maxweight-fi",
                "staleness.outages=[{controller: true, from: 100, until: 200}]"))
            .backlog()
            .max();
    assertThat(backlog.subList(100, 201)).isSorted();
    assertThat(backlog.get(200)).isGreaterThan(15);
    assertThat(backlog.get(299)).isLessThan(backlog.get(200) / 2);
  }

  @Test
  void ebitsAndDemandsHaveTheirOwnDelays() {
    Information staleDemands = information("policy=maxweight-fi", "staleness.demandDelay=9");
    assertThat(staleDemands.ageHistogram())
        .containsExactly(new AgeShare(0, 0, 0.8), new AgeShare(9, 9, 0.2));
    assertThat(staleDemands.ebitError()).isZero();
    assertThat(staleDemands.demandError()).isPositive();
    Information staleEbits = information("policy=maxweight-fi", "staleness.ebitDelay=9");
    assertThat(staleEbits.ebitError()).isPositive();
    assertThat(staleEbits.demandError()).isZero();
  }

  @Test
  void beyondTheRadiusASwitchFallsBackOnAveragesAndStillServes() {
    List<Double> seenFromA = new ArrayList<>();
    new InlineEngine()
        .run(
            chain("staleness.radius=1"),
            new Fixtures.Rule(
                Sight.LOCAL,
                view -> {
                  if (view.node() == 0 && view.step() > 250) {
                    seenFromA.add(view.ebits(view.model().graph().queueBetween(2, 3)));
                  }
                  return Decision.NONE;
                }));
    assertThat(seenFromA)
        .hasSize(49)
        .allSatisfy(ebits -> assertThat(ebits).isCloseTo(1 / (1 - Math.exp(-0.1)), within(1e-6)));
    RunResult result = run(chain("staleness.radius=1"));
    assertThat(result.information().statusesPerStep()).isEqualTo(8);
    assertThat(result.information().unheardShare()).isEqualTo(7 / 15.0);
    assertThat(result.meanBacklogPerPair()).isLessThan(2);
  }

  @Test
  void aLongDelayHoldsEachStatusOnceWhateverTheReceivers() {
    Scenario scenario =
        chain("steps=12000", "staleness.delay=10000", "staleness.perHop=1", "staleness.period=2");
    Emulation emulation =
        new Emulation(scenario, new Fixtures.Rule(Sight.LOCAL, view -> Decision.NONE));
    List<Checkpoint> checkpoints =
        new ShuffledHost(1)
            .run(emulation, Checkpoint.getDefaultInstance(), 11_000, RunOptions.QUIET);
    assertThat(checkpoints.get(0).getStatesOrThrow(Address.CHANNEL).getChannel().getInFlightCount())
        .as("those of the even steps from 994 to 1,998, less repeats; later ones never arrive")
        .isBetween(5 * 450, 5 * 503);
    assertThat(emulation.summarise(checkpoints.get(1), "shuffled", null, 1).information().maxAge())
        .isEqualTo(10_004);
  }

  @Test
  void aControllerThatNoLinkReachesIsRefusedWhereDistanceCounts() {
    Scenario scenario =
        chain(
            "network.links=[[A, B], [B, E], [X, Y]]",
            "controller.at=X",
            "policy=maxweight-pi",
            "staleness.perHop=1");
    assertThatThrownBy(() -> run(scenario))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("'X'");
  }

  /**
   * Two runs are alike until step 150, in which link DE makes ebits and AE gets demands in only
   * one.
   */
  @Test
  void aLocalViewCannotDependOnThisStepsEventsAtOtherQueues() {
    String link = "network.links.3={between: [D, E], rate: 20MHz%s}";
    Scenario quiet = withBurst(chain(link.formatted(", outages: [{from: 150, until: 151}]")), 0);
    Scenario eventful = withBurst(chain(link.formatted("")), 9);
    List<List<Object>> quietViews = viewsAt(150, quiet);
    List<List<Object>> eventfulViews = viewsAt(150, eventful);
    assertThat(
            IntStream.range(0, 5)
                .filter(node -> quietViews.get(node).equals(eventfulViews.get(node))))
        .containsExactly(1, 2);
    assertThat(viewsAt(151, quiet).get(1)).isNotEqualTo(viewsAt(151, eventful).get(1));
  }

  @Test
  void aNoteTravelsWithTheNextStatusAndIsCounted() {
    List<Long> heard = new ArrayList<>();
    RunResult result =
        new InlineEngine()
            .run(
                chain("staleness.delay=3"),
                new Fixtures.Rule(
                    Sight.LOCAL,
                    view -> {
                      if (view.node() == 4 && view.step() == 50) {
                        heard.addAll(view.news().note(0));
                        heard.add((long) view.memory()[0]);
                      }
                      return Decision.builder().note(view.step()).remember(view.step()).build();
                    }));
    assertThat(heard).containsExactly(46L, 49L);
    RunResult silent =
        new InlineEngine()
            .run(chain("staleness.delay=3"), new Fixtures.Rule(Sight.LOCAL, view -> Decision.NONE));
    assertThat(result.information().statusBytesPerStep())
        .isEqualTo(silent.information().statusBytesPerStep() + 20 * 4);
  }

  private static Scenario withBurst(Scenario scenario, long count) {
    List<Traffic.Arrival> arrivals =
        List.of(new Traffic.Arrival(149, 3), new Traffic.Arrival(150, count));
    return scenario.withDemands(
        List.of(scenario.demands().get(0).withTraffic(new Traffic.Replay(3e5, arrivals))));
  }

  /** For each switch, all that its view shows, and what maxweight-li makes of it. */
  private static List<List<Object>> viewsAt(int step, Scenario scenario) {
    List<List<Object>> views = new ArrayList<>(Collections.nCopies(5, List.of()));
    Policy policy = Fixtures.POLICIES.named("maxweight-li").preparedFor(NetworkModel.of(scenario));
    new InlineEngine()
        .run(
            scenario,
            new Fixtures.Rule(
                Sight.LOCAL,
                view -> {
                  Decision decision = policy.decide(view);
                  if (view.step() == step) {
                    List<Object> seen =
                        new ArrayList<>(
                            List.of(
                                view.demands(0),
                                view.news().demands(0),
                                decision.swaps(),
                                decision.consumptions()));
                    IntStream.range(0, view.model().graph().queueCount())
                        .forEach(
                            queue ->
                                seen.add(List.of(view.ebits(queue), view.news().ebits(queue))));
                    views.set(view.node(), seen);
                  }
                  return decision;
                }));
    return views;
  }

  private static Information information(String... settings) {
    return run(chain(settings)).information();
  }

  private static Scenario chain(String... settings) {
    return Fixtures.parse(CHAIN, settings);
  }
}
