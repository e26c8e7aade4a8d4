package org.ebitnet.policy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.solver.Objective;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The program policies on networks of the paper's size. */
class ReferenceStatesTest {
  static Stream<Arguments> cases() {
    return Stream.of("published", "grid", "holed-grid", "erdos-renyi", "watts-strogatz")
        .flatMap(name -> Stream.of(Objective.values()).map(each -> Arguments.of(name, each)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void reachesEveryStatedGainWithNearlyTheFewestSwaps(String name, Objective objective)
      throws IOException {
    NetworkModel model = model(name);
    Policy policy = Decisions.policy(objective, model);
    List<View> views = views(name, model);
    List<JsonNode> expected = lines("states/" + name + ".expected.jsonl");
    assertThat(views).isNotEmpty().hasSameSizeAs(expected);
    long swaps = 0;
    long fewest = 0;
    for (int line = 0; line < views.size(); line++) {
      Decision decision = policy.decide(views.get(line));
      JsonNode best = expected.get(line).get(policy.name().replace("-fi", ""));
      Decisions.assertSound(views.get(line), decision);
      assertThat(Decisions.gain(objective, views.get(line), decision))
          .as("line %d", line + 1)
          .isCloseTo(best.get("gain").asDouble(), within(1e-6));
      swaps += Decisions.swaps(decision);
      fewest += best.get("fewestSwaps").asLong();
    }
    assertThat((double) swaps).isBetween((double) fewest, 1.02 * (double) fewest);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void decidesAlikeForwardsBackwardsAndAfresh(String name, Objective objective) throws IOException {
    NetworkModel model = model(name);
    Policy policy = Decisions.policy(objective, model);
    List<View> views = views(name, model);
    List<Decision> forwards = views.stream().map(policy::decide).toList();
    for (int line = views.size() - 1; line >= 0; line--) {
      for (Policy again : List.of(policy, Decisions.policy(objective, model))) {
        Decision decision = again.decide(views.get(line));
        assertThat(decision.swaps()).isEqualTo(forwards.get(line).swaps());
        assertThat(decision.consumptions()).isEqualTo(forwards.get(line).consumptions());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void provesHardViewsOptimal(String name, Objective objective) {
    NetworkModel model = model(name);
    Policy policy = Decisions.policy(objective, model);
    Random random = new Random(1);
    for (HardViews kind : HardViews.values()) {
      for (int i = 0; i < 40; i++) {
        View view = kind.draw(model, random);
        Decisions.assertSound(view, policy.decide(view));
      }
    }
  }

  /** Views as neighbouring switches have them, where a solver reuses most of its earlier work. */
  @ParameterizedTest
  @MethodSource("cases")
  void decidesAViewAfterItsNeighboursAsItWouldAfresh(String name, Objective objective) {
    NetworkModel model = model(name);
    Policy policy = Decisions.policy(objective, model);
    Random random = new Random(1);
    for (int round = 0; round < 30; round++) {
      double[] ebits = new double[model.graph().queueCount()];
      Arrays.setAll(ebits, q -> model.graph().queue(q).physical() ? 1 + random.nextInt(9) : 0);
      double[] demands = new double[model.graph().pairCount()];
      int most = 2 + random.nextInt(10);
      Arrays.setAll(demands, pair -> random.nextInt(2) * (random.nextInt(most) + 0.25));
      for (int node : model.graph().switches()) {
        View view = seenFrom(node, model, ebits, demands, random);
        Decision decision = policy.decide(view);
        Decision afresh = Decisions.policy(objective, model).decide(view);
        assertThat(decision.swaps()).isEqualTo(afresh.swaps());
        assertThat(decision.consumptions()).isEqualTo(afresh.consumptions());
      }
    }
  }

  /** The whole network, but for chance changes to the queues of one node. */
  private static View seenFrom(
      int node, NetworkModel model, double[] commonEbits, double[] commonDemands, Random random) {
    double[] ebits = commonEbits.clone();
    double[] demands = commonDemands.clone();
    for (int queue : model.graph().queuesAt(node)) {
      int pair = model.graph().queue(queue).pair();
      if (model.graph().queue(queue).physical()) {
        ebits[queue] = Math.max(0, ebits[queue] + random.nextInt(7) - 3);
      } else if (random.nextInt(100) == 0) {
        ebits[queue]++;
      }
      if (pair >= 0 && random.nextInt(3) == 0) {
        demands[pair] += random.nextBoolean() ? 0.5 : 1;
      }
    }
    return new GivenView(model, View.CONTROLLER, ebits, demands);
  }

  private static NetworkModel model(String name) {
    return NetworkModel.of(
        ScenarioDocument.read(
                Reference.file("networks/" + name + ".yaml"), PolicyCatalog.builtIn().names())
            .resolve());
  }

  private static List<View> views(String name, NetworkModel model) throws IOException {
    List<View> views = new ArrayList<>();
    for (JsonNode line : lines("states/" + name + ".jsonl")) {
      double[] ebits = new double[model.graph().queueCount()];
      double[] demands = new double[model.graph().pairCount()];
      for (JsonNode entry : line.get("ebits")) {
        ebits[queue(model, entry)] = entry.get(2).asDouble();
      }
      for (JsonNode entry : line.get("demands")) {
        demands[model.graph().queue(queue(model, entry)).pair()] = entry.get(2).asDouble();
      }
      views.add(new GivenView(model, View.CONTROLLER, ebits, demands));
    }
    return views;
  }

  private static int queue(NetworkModel model, JsonNode entry) {
    return model
        .graph()
        .queueBetween(
            model.network().indexOf(entry.get(0).asText()),
            model.network().indexOf(entry.get(1).asText()));
  }

  private static List<JsonNode> lines(String file) throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    List<JsonNode> lines = new ArrayList<>();
    for (String line : Files.readAllLines(Reference.file(file))) {
      lines.add(mapper.readTree(line));
    }
    return lines;
  }
}
