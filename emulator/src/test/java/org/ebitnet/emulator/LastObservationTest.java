package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.News;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.View;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a decider sees after an episode's last step is what it would see if the episode went on. */
class LastObservationTest {
  private static final String CHAIN =
      """
      warmup: 0
      network: {rate: 2MHz, lifetime: 10us, links: [[A, B], [B, C], [C, D]]}
      demands: [{pair: [A, D], rate: 900kHz}, {pair: [B, D], rate: 400kHz}]
      """;
  private static final List<String> POLICIES =
      List.of("greedy", "swap-asap", "maxweight-fi", "maxweight-pi", "quadratic-li", "accord");

  /** The delays below are shorter than some of these, equal to one, and longer than others. */
  private static final int[] LENGTHS = {1, 5, 6, 7, 18};

  private static final int LONGER = 40;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{delay: 1}",
        "{delay: 6}",
        "{delay: 30}",
        "{delay: 2, jitter: 3}",
        "{loss: 0.3}",
        "{delay: 1, period: 3}",
        "{perHop: 2}",
        "{ebitDelay: 6, demandDelay: 1}",
        "{radius: 1}",
        "{heralding: 2}",
        "{heralding: 2, perHop: 2}",
        "{heralding: 1, delay: 5, jitter: 2, loss: 0.2, period: 2}"
      })
  void isTheSameAsInALongerEpisode(String staleness) {
    Scenario scenario = Fixtures.parse(CHAIN, "staleness=" + staleness);
    for (String name : POLICIES) {
      Policy policy = Fixtures.POLICIES.named(name);
      SteppedRun longer = new SteppedRun(scenario.withSteps(LONGER, 0), policy);
      for (int steps : LENGTHS) {
        SteppedRun episode = new SteppedRun(scenario.withSteps(steps, 0), policy);
        runUntil(steps, episode);
        runUntil(steps, longer);

        assertThat(episode.done()).isTrue();
        assertThat(views(episode)).as("%s, %d steps", name, steps).isEqualTo(views(longer));
      }
    }
  }

  private static void runUntil(int step, SteppedRun run) {
    while (run.step() < step) {
      run.act(Map.of());
    }
  }

  private static List<String> views(SteppedRun run) {
    boolean qubits = run.model().lateHeralding();
    return Arrays.stream(run.deciders())
        .boxed()
        .flatMap(decider -> lines(run.observe(decider), qubits))
        .toList();
  }

  private static Stream<String> lines(View view, boolean qubits) {
    SwapGraph graph = view.model().graph();
    News news = view.news();
    List<String> lines = new ArrayList<>();
    for (int queue = 0; queue < graph.queueCount(); queue++) {
      lines.add(
          "queue %d: %s, from %d in step %d"
              .formatted(queue, view.ebits(queue), news.ebits(queue), news.ebitStep(queue)));
    }
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      lines.add(
          "pair %d: %s, from %d in step %d"
              .formatted(pair, view.demands(pair), news.demands(pair), news.demandStep(pair)));
    }
    for (int node : graph.switches()) {
      lines.add("note of %d: %s in step %d".formatted(node, news.note(node), news.noteStep(node)));
    }
    lines.add("memory: " + Arrays.toString(view.memory()));
    lines.add("last swaps: " + view.lastSwaps());
    lines.add("qubits: " + (qubits ? view.qubits() : List.of()));
    return lines.stream()
        .map(line -> "at %d in step %d, %s".formatted(view.node(), view.step(), line));
  }
}
