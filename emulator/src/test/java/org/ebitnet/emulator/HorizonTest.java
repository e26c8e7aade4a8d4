package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ebitnet.emulator.Fixtures.parse;
import static org.ebitnet.emulator.Fixtures.run;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.GivenView;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HorizonTest {
  private static final String GRID =
      """
      steps: 120
      network: {rate: 1MHz, lifetime: 10us, generate: {kind: grid, rows: 4, columns: 4}}
      demands:
        - {pair: [r0c0, r3c3], rate: 500kHz}
        - {pair: [r0c3, r3c0], rate: 500kHz}
      background: {pairs: 5, rate: 300kHz}
      """;

  @ParameterizedTest
  @CsvSource({
    "maxweight-li, staleness.delay=0",
    "quadratic-li, staleness.delay=3",
    "maxweight-li, staleness.heralding=2"
  })
  void aHorizonThatReachesEveryPairIsAsGoodAsNone(String policy, String setting) {
    Scenario whole = parse(GRID, "policy=" + policy, setting);
    String digest = run(whole).digest();
    assertThat(run(within(whole, "inf")).digest()).isEqualTo(digest);
    assertThat(run(within(whole, "7")).digest()).isEqualTo(digest);
    assertThat(run(within(whole, "0")).digest()).isNotEqualTo(digest);
  }

  @ParameterizedTest
  @ValueSource(strings = {"maxweight-li", "quadratic-li"})
  void pairsThatShareNothingNeedNoHorizon(String policy) {
    Scenario whole =
        parse(
            """
            steps: 500
            network: {rate: 1MHz, lifetime: 10us, generate: {kind: grid, rows: 4, columns: 4}}
            staleness: {delay: 2}
            demands:
              - {pair: [r0c0, r0c3], rate: 600kHz, routes: [[r0c0, r0c1, r0c2, r0c3]]}
              - pair: [r2c0, r3c2]
                rate: 900kHz
                routes: [[r2c0, r2c1, r2c2, r3c2], [r2c0, r3c0, r3c1, r3c2]]
            """,
            "policy=" + policy);
    assertThat(run(within(whole, "0")).digest()).isEqualTo(run(whole).digest());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aSwitchDecidesAsIfThePairsBeyondItsHorizonHadNoDemand(int horizon) {
    Scenario scenario =
        parse(
            """
            network: {rate: 1MHz, lifetime: 10us, generate: {kind: grid, rows: 7, columns: 7}}
            background: {pairs: 14, rate: 100kHz}
            """);
    Policy policy = PolicyCatalog.builtIn().named("maxweight-li");
    NetworkModel model = NetworkModel.of(within(scenario, "" + horizon));
    Policy limited = policy.preparedFor(model);
    Policy unlimited = policy.preparedFor(NetworkModel.of(scenario));
    Random random = new Random(horizon);
    int changed = 0;
    for (int node : model.graph().switches()) {
      double[] ebits = new double[model.graph().queueCount()];
      Arrays.setAll(
          ebits, queue -> random.nextDouble() * (model.graph().queue(queue).physical() ? 4 : 1.1));
      double[] demands = random.doubles(model.graph().pairCount(), 0, 4).toArray();
      double[] seen = new double[demands.length];
      pairsWithin(model, node, horizon).forEach(pair -> seen[pair] = demands[pair]);
      Decision decided = limited.decide(new GivenView(model, node, ebits, demands));
      Decision expected = unlimited.decide(new GivenView(model, node, ebits, seen));
      assertThat(limited.subscriptions(node).orElseThrow()).contains(node);
      assertThat(decided.swaps()).isEqualTo(expected.swaps());
      assertThat(decided.consumptions()).isEqualTo(expected.consumptions());
      Decision ofAll = unlimited.decide(new GivenView(model, node, ebits, demands));
      changed += ofAll.swaps().equals(decided.swaps()) ? 0 : 1;
    }
    assertThat(changed).isPositive();
  }

  @Test
  void onlyLocalPoliciesTakeAHorizonAndItIsWhole() {
    assertThatThrownBy(() -> run(within(parse(GRID), "-1")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("policyOptions.horizon is '-1'");
    assertThatThrownBy(() -> run(within(parse(GRID, "policy=maxweight-fi"), "1")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("maxweight-fi has no options");
  }

  private static Scenario within(Scenario scenario, String horizon) {
    return scenario.withPolicyOptions(Map.of("horizon", horizon));
  }

  private static List<Integer> pairsWithin(NetworkModel model, int node, int horizon) {
    IntStream all = IntStream.range(0, model.graph().pairCount());
    if (horizon == 0) {
      return all.filter(pair -> model.routes(pair).stream().anyMatch(route -> route.contains(node)))
          .boxed()
          .toList();
    }
    Set<Set<Integer>> links = linksOf(model, pairsWithin(model, node, horizon - 1));
    return all.filter(pair -> !Collections.disjoint(links, linksOf(model, List.of(pair))))
        .boxed()
        .toList();
  }

  private static Set<Set<Integer>> linksOf(NetworkModel model, List<Integer> pairs) {
    return pairs.stream()
        .flatMap(pair -> model.routes(pair).stream())
        .flatMap(
            route ->
                IntStream.range(1, route.size())
                    .mapToObj(hop -> Set.of(route.get(hop - 1), route.get(hop))))
        .collect(Collectors.toSet());
  }
}
