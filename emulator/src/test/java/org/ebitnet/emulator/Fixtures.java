package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.ebitnet.model.Network;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.PairState;
import org.ebitnet.protocol.wire.SwitchState;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.testkit.Reference;

/** Short ways to make and run scenarios. */
final class Fixtures {
  static final PolicyCatalog POLICIES = PolicyCatalog.builtIn();
  static final String[] PAPER_POLICIES = {
    "greedy",
    "maxweight-fi",
    "maxweight-pi",
    "maxweight-li",
    "quadratic-fi",
    "quadratic-pi",
    "quadratic-li"
  };

  /** A policy written on the spot. */
  record Rule(Sight sight, Function<View, Decision> rule) implements Policy {
    @Override
    public String name() {
      return "rule";
    }

    @Override
    public Decision decide(View view) {
      return rule.apply(view);
    }
  }

  private Fixtures() {}

  /** A reference network with settings such as {@code staleness.delay=5}. */
  static Scenario reference(String network, String... settings) {
    return resolve(
        ScenarioDocument.read(Reference.file("networks/" + network + ".yaml"), POLICIES.names()),
        settings);
  }

  static Scenario parse(String yaml, String... settings) {
    return resolve(ScenarioDocument.parse(yaml, "test", Path.of(""), POLICIES.names()), settings);
  }

  static RunResult run(Scenario scenario) {
    return new InlineEngine().run(scenario, POLICIES.named(scenario.policy()));
  }

  /** All of a result that must not depend on the engine. */
  static JsonNode essence(RunResult result) {
    return ResultJson.toTree(result).without(List.of("engine", "timing"));
  }

  /** One of the paper's policies, which order counts and never name a qubit. */
  static Policy countingPolicy(RandomHardware random) {
    return POLICIES.named(random.oneOf("greedy", random.oneOf(PAPER_POLICIES)));
  }

  static PairState pairAt(Checkpoint checkpoint, int node, int pair) {
    return checkpoint.getStatesOrThrow(node).getSwitch().getPairsList().stream()
        .filter(state -> state.getPair() == pair)
        .findFirst()
        .orElseThrow();
  }

  /**
   * Compares shuffled and restarted runs with the inline one, and gives every step's checkpoint.
   */
  static List<Checkpoint> assertNoDeliveryOrderOrRestartMatters(
      Scenario scenario, Policy policy, long seed) {
    Checkpoint start = Checkpoint.getDefaultInstance();
    JsonNode inline = essence(new InlineEngine().run(scenario, policy));
    Emulation emulation = new Emulation(scenario, policy);
    List<Checkpoint> everyStep = new ShuffledHost(seed).run(emulation, start, 1, RunOptions.QUIET);
    // With no checkpoint on the way, nothing holds the switches together between steps.
    Checkpoint unbroken =
        new ShuffledHost(seed + 1).run(emulation, start, 0, RunOptions.QUIET).get(0);
    Checkpoint middle = everyStep.get(Math.floorMod(seed, scenario.steps() - 1));
    Checkpoint restarted =
        new ShuffledHost(seed + 2).run(emulation, middle, 0, RunOptions.QUIET).get(0);
    // Partitions run ahead of each other, and are divided anew after a restart.
    List<Checkpoint> spread =
        new ShuffledHost(seed + 3)
            .run(spreadAtRandom(emulation, seed), start, 17, RunOptions.QUIET);
    Checkpoint respread =
        new ShuffledHost(seed + 4)
            .run(spreadAtRandom(emulation, seed + 1), spread.get(0), 0, RunOptions.QUIET)
            .get(0);
    for (Checkpoint last :
        List.of(
            everyStep.get(scenario.steps() - 1),
            unbroken,
            restarted,
            spread.get(spread.size() - 1),
            respread)) {
      assertThat(essence(emulation.summarise(last, "shuffled", null, 1))).isEqualTo(inline);
    }
    return everyStep;
  }

  /** Over up to three hosts. */
  static Emulation spreadAtRandom(Emulation emulation, long seed) {
    int[] hosts = new Random(seed).ints(emulation.model().graph().nodeCount(), 0, 3).toArray();
    return emulation.spreadOver(node -> hosts[node], false);
  }

  static void assertOneResultAndTrace(Scenario scenario, Policy policy, long seed) {
    List<String> inline = new ArrayList<>();
    List<String> actors = new ArrayList<>();
    List<String> shuffled = new ArrayList<>();
    assertThat(
            essence(
                new ActorEngine().run(scenario, policy, new RunOptions(steps -> {}, actors::add))))
        .isEqualTo(
            essence(
                new InlineEngine()
                    .run(scenario, policy, new RunOptions(steps -> {}, inline::add))));
    new ShuffledHost(seed)
        .run(
            new Emulation(scenario, policy),
            Checkpoint.getDefaultInstance(),
            7,
            new RunOptions(steps -> {}, shuffled::add));
    assertThat(inline).isNotEmpty().isEqualTo(actors).isEqualTo(shuffled);
  }

  /** For a run that follows single ebits. */
  static void assertWithinMemoryLimits(Scenario scenario, Checkpoint checkpoint) {
    Network network = scenario.network();
    for (int node = 0; node < network.nodes().size(); node++) {
      SwitchState state =
          checkpoint.getStatesOrDefault(node, MachineState.getDefaultInstance()).getSwitch();
      assertThat((long) state.getHeldCount())
          .isLessThanOrEqualTo(network.nodes().get(node).slots());
      assertThat(state.getEbitsList()).allMatch(ebits -> ebits <= network.hardware().buffer());
      int[] byLink = new int[network.links().size()];
      state.getHeldList().forEach(qubit -> byLink[(int) (qubit.getId() % byLink.length)]++);
      for (int link = 0; link < byLink.length; link++) {
        assertThat(byLink[link]).isLessThanOrEqualTo(network.links().get(link).qubits());
      }
    }
  }

  private static Scenario resolve(ScenarioDocument start, String... settings) {
    ScenarioDocument document = start;
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      document = document.with(setting.substring(0, equals), setting.substring(equals + 1));
    }
    return document.resolve();
  }

  static Scenario withRegularStatuses(
      Scenario scenario, int radius, List<Staleness.Outage> outages) {
    Staleness old = scenario.staleness();
    return scenario.withStaleness(
        new Staleness(
            old.delay(),
            old.perHop(),
            old.fibre(),
            0,
            0,
            1,
            old.estimate(),
            old.ebitDelay(),
            old.demandDelay(),
            radius,
            outages));
  }
}
