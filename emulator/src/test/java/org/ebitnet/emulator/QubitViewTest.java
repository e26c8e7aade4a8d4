package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ebitnet.emulator.Fixtures.parse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Qubit;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a policy is shown of channels, labels and the age of statuses, and what it can order. */
class QubitViewTest {
  private static final String CHAIN =
      """
      step: 1ms
      steps: 40
      network:
        links: [[A, B], [B, C], [C, D]]
        rate: 1kHz
        qubits: 1
        lifetime: inf
      demands: [{pair: [A, D], rate: saturated}]
      """;

  private static final int A = 0;
  private static final int B = 1;
  private static final int C = 2;
  private static final int D = 3;

  private record QubitRule(Function<View, Decision> rule) implements Policy {
    @Override
    public String name() {
      return "rule";
    }

    @Override
    public Sight sight() {
      return Sight.OWN_QUEUES;
    }

    @Override
    public boolean usesQubits() {
      return true;
    }

    @Override
    public Decision decide(View view) {
      return rule.apply(view);
    }
  }

  /**
   * A keeps its qubit in channel 0 for good, and frees the others at once. B frees its own later.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 3})
  void bothEndsSeeOneChannelAndEachFreeChannelMakesItsShare(int heralding) {
    Scenario scenario =
        parse(
            CHAIN,
            "steps=6000",
            "network.qubits=4",
            "network.rate=400Hz",
            "demands.0.pair=[A, B]",
            "staleness.heralding=" + heralding);
    Map<Long, Integer> channels = new HashMap<>();
    Policy policy =
        new QubitRule(
            view -> {
              Decision.Builder decision = Decision.builder();
              assertThat(view.qubits()).extracting(Qubit::channel).doesNotHaveDuplicates();
              for (Qubit qubit : view.qubits()) {
                assertThat(channels.computeIfAbsent(qubit.id(), id -> qubit.channel()))
                    .isEqualTo(qubit.channel());
                if (view.node() == A && qubit.channel() > 0) {
                  decision.discard(qubit.id());
                }
              }
              return decision.build();
            });

    new InlineEngine().run(scenario, policy);

    // A channel waits ten steps on average, of which the first is the last of its rest.
    double expected = 6000.0 / (9 + Math.max(1, 2 * heralding));
    assertThat(Collections.frequency(channels.values(), 0)).isEqualTo(1);
    for (int channel = 1; channel < 4; channel++) {
      assertThat((double) Collections.frequency(channels.values(), channel))
          .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    }
    assertThat(channels.values()).allMatch(channel -> channel >= 0 && channel < 4);
  }

  /** B swaps in step 0 and C in step 10. News takes two steps over a link, or none. */
  @ParameterizedTest
  @CsvSource({"0, 1, 11", "2, 2, 14"})
  void aLabelArrivesWithTheNewsOfItsSwap(int heralding, int hearsOfB, int hearsOfC) {
    List<Long> labelsAtA = new ArrayList<>();
    Policy policy =
        new QubitRule(
            view -> {
              List<Qubit> qubits = view.qubits();
              if (view.node() == A) {
                labelsAtA.add(qubits.get(0).label());
              }
              boolean swaps =
                  (view.node() == B && view.step() == 0) || (view.node() == C && view.step() == 10);
              return swaps
                  ? Decision.builder()
                      .swapQubits(qubits.get(0).id(), qubits.get(1).id(), view.node() == B ? 7 : -8)
                      .build()
                  : Decision.NONE;
            });

    new InlineEngine().run(parse(CHAIN, "staleness.heralding=" + heralding), policy);

    assertThat(labelsAtA.subList(0, hearsOfB)).containsOnly(0L);
    assertThat(labelsAtA.subList(hearsOfB, hearsOfC)).containsOnly(7L);
    assertThat(labelsAtA.subList(hearsOfC, 40)).containsOnly(-8L);
  }

  /** Every link has an ebit in every step, and B and C both name the one between them. */
  @ParameterizedTest
  @CsvSource({"keep", "burn"})
  void aSwapByAnyOfSeveralTransitionsFollowsANeighboursSwapInTheSameStep(String shortfall) {
    Policy policy =
        new QubitRule(
            view -> {
              List<Qubit> qubits = view.qubits();
              List<Integer> transitions =
                  Arrays.stream(view.model().graph().transitionsAt(view.node())).boxed().toList();
              return view.node() == A || view.node() == D
                  ? Decision.builder().consume(0, 1).build()
                  : Decision.builder()
                      .swapQubits(qubits.get(0).id(), qubits.get(1).id(), 0, transitions)
                      .build();
            });

    RunResult result =
        new InlineEngine().run(parse(CHAIN, "network.shortfall=" + shortfall), policy);

    assertThat(result.throughputPerStep()).isEqualTo(1);
    assertThat(result.orders()).isEqualTo(new RunResult.Orders(120, 0, 0, 0, 0));
  }

  @ParameterizedTest
  @CsvSource({"1, 0, is not one of this switch's", "2, 1, a count"})
  void listedTransitionsMustBeTheSwitchsOwnAndHaveNoCount(int owner, int count, String reason) {
    Policy policy =
        new QubitRule(
            view -> {
              int transition = view.model().graph().transitionsAt(owner)[0];
              return view.node() != C
                  ? Decision.NONE
                  : Decision.builder()
                      .swap(transition, count)
                      .swapQubits(
                          view.qubits().get(0).id(),
                          view.qubits().get(1).id(),
                          0,
                          List.of(transition))
                      .build();
            });

    assertThatThrownBy(() -> new InlineEngine().run(parse(CHAIN), policy))
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{delay: 4}",
        "{perHop: 2, delay: 1}",
        "{jitter: 3, delay: 1}",
        "{period: 5, perHop: 1}",
        "{ebitDelay: 2, demandDelay: 6}"
      })
  void theLongestAgeIsThatOfTheOldestNewsWhichAnySwitchEverHolds(String staleness) {
    Set<Integer> stated = new HashSet<>();
    IntSummaryStatistics ages = new IntSummaryStatistics();
    Policy policy =
        new Fixtures.Rule(
            Sight.LOCAL,
            view -> {
              stated.add(view.longestStatusAge());
              IntStream.of(A, B, C, D)
                  .forEach(node -> ages.accept(view.step() - view.news().noteStep(node)));
              ages.accept(view.step() - view.news().demandStep(0));
              return Decision.NONE;
            });

    new InlineEngine().run(parse(CHAIN, "steps=400", "staleness=" + staleness), policy);

    assertThat(stated).containsExactly(ages.getMax());
  }

  /**
   * One ebit comes in each step and one is taken, from a stock of ten. An ebit then waits for a
   * geometric time under a random pick, so its mean Werner parameter is p / (1 − (1 − p)·d).
   */
  @Test
  void aRandomPickTakesEachEbitWithTheSameChance() {
    Scenario scenario =
        parse(
            CHAIN,
            "steps=20000",
            "network.qubits=inf",
            "network.arrivals=bernoulli",
            "network.pick=random",
            "network.coherence=20ms",
            "demands.0.pair=[A, B]");
    Policy policy =
        new Fixtures.Rule(
            Sight.OWN_QUEUES,
            view -> view.step() < 9 ? Decision.NONE : Decision.builder().consume(0, 1).build());

    RunResult result = new InlineEngine().run(scenario, policy);

    assertThat(Werner.parameter(result.meanFidelity()))
        .isCloseTo(0.1 / (1 - 0.9 * Math.exp(-0.1)), within(0.009));
  }
}
