package org.ebitnet.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ebitnet.scenarios.Documents.generated;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Node;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Traffic;
import org.ebitnet.model.Window;
import org.junit.jupiter.api.Test;

class ScenarioWriterTest {
  private static final List<String> AWKWARD =
      List.of(
          "",
          "null",
          "No",
          "007",
          "<<",
          "*a",
          "&b",
          " x ",
          "a: b",
          "#",
          "\"",
          "\\",
          "a\nb",
          "\u2028",
          "😀",
          "é",
          "e\u0301",
          "[",
          "long ".repeat(400));

  @Property(tries = 150, seed = "1")
  void anyScenarioReadsBackEqual(@ForAll Random random) {
    int size = 3 + random.nextInt(4);
    List<Node> nodes = nodes(size + 1, random);
    List<Link> links = new ArrayList<>();
    boolean ideal = random.nextBoolean();
    for (int node = 1; node <= size; node++) {
      links.add(
          new Link(
              node,
              node - 1,
              figure(random),
              OptionalDouble.of(figure(random)),
              random.nextInt(3),
              windows(random),
              random.nextBoolean() ? 1 : 0.25 + 0.75 * random.nextDouble(),
              random.nextBoolean() ? Link.UNLIMITED_QUBITS : 5 + random.nextInt(2),
              random.nextInt(2),
              ideal ? random.nextInt(1, 4) : 0));
    }
    List<Integer> route = IntStream.range(0, size).boxed().toList();
    List<Traffic.Arrival> arrivals =
        IntStream.range(0, random.nextInt(20))
            .mapToObj(i -> new Traffic.Arrival(7 * i, i))
            .toList();
    List<Demand> demands =
        List.of(
            new Demand(
                0,
                size - 1,
                new Traffic.Poisson(figure(random), 1 + random.nextInt(3)),
                List.of(route),
                false),
            new Demand(
                1,
                0,
                new Traffic.OnOff(figure(random), 2, 1 + figure(random), 1.5),
                List.of(List.of(1, 0)),
                true),
            new Demand(
                size - 1,
                size,
                new Traffic.Saturated(),
                List.of(List.of(size - 1, size)),
                true,
                0.25 + 0.75 * random.nextDouble(),
                random.nextInt(3)),
            new Demand(
                1, 2, new Traffic.Replay(figure(random), arrivals), List.of(List.of(1, 2)), false));
    List<Staleness.Outage> outages =
        windows(random).stream()
            .map(it -> new Staleness.Outage(random.nextInt(size + 1) - 1, it))
            .toList();
    Hardware hardware =
        ideal
            ? Hardware.IDEAL
            : new Hardware(
                Hardware.Arrivals.BERNOULLI,
                random.nextDouble(),
                Hardware.Shortfall.BURN,
                3,
                random.nextInt(9),
                Hardware.Pick.YOUNGEST,
                random.nextInt(3));
    Scenario scenario =
        new Scenario(
            1e-6 * (0.5 + random.nextDouble()),
            50,
            random.nextInt(50),
            random.nextLong(),
            "greedy",
            new Network(nodes, links, hardware),
            demands,
            new Staleness(
                1,
                2,
                random.nextBoolean(),
                3,
                random.nextDouble(),
                4,
                Staleness.Estimate.HOLD,
                5,
                6,
                7,
                outages,
                random.nextBoolean() ? Staleness.Rounding.DOWN : Staleness.Rounding.NEAREST),
            random.nextBoolean() ? OptionalInt.empty() : OptionalInt.of(random.nextInt(size)),
            random.nextBoolean() ? Scenario.Execution.RANKED : Scenario.Execution.PARALLEL);
    // Through bytes, as it goes to a file or an agent.
    String sent = new String(ScenarioWriter.toYaml(scenario).getBytes(UTF_8), UTF_8);
    assertThat(Documents.parse(sent).resolve()).isEqualTo(scenario);
  }

  @Test
  void aScenarioOfTheFirstReleaseIsWrittenAsItWasThen() {
    assertThat(ScenarioWriter.toYaml(Documents.repeater().resolve()))
        .isEqualTo(
            """
            format: 1
            step: 1us
            steps: 1000
            warmup: 100
            seed: 1
            policy: greedy
            network:
              rate: 1MHz
              lifetime: 10us
              arrivals: poisson
              swapSuccess: 1
              shortfall: keep
              buffer: inf
              slots: inf
              nodes:
                - {name: A}
                - {name: B}
                - {name: C}
              links:
                - [A, B]
                - [B, C]
            demands:
              - pair: [A, C]
                rate: 200kHz
                routes:
                  - [A, B, C]
            staleness:
              delay: 0
              perHop: 0
              fibre: false
              jitter: 0
              loss: 0
              period: 1
              estimate: project
              ebitDelay: 0
              demandDelay: 0
              radius: inf
            """);
  }

  @Test
  void aThousandNodeGridWithAHundredPairsIsWithinTheLimits() {
    Scenario scenario =
        generated(
                "{kind: grid, rows: 25, columns: 40}",
                "demands=[]",
                "background={pairs: 100, rate: 1kHz}")
            .resolve();
    assertThat(scenario.demands()).hasSize(100).allMatch(demand -> demand.routes().size() == 2);
    assertThat(Documents.writtenAndRead(scenario)).isEqualTo(scenario);
  }

  /** One node more than is linked. */
  private static List<Node> nodes(int linked, Random random) {
    Set<String> names = new HashSet<>();
    List<Node> nodes = new ArrayList<>();
    while (nodes.size() <= linked) {
      String name =
          random.nextBoolean()
              ? AWKWARD.get(random.nextInt(AWKWARD.size()))
              : new String(random.ints(3, 0, random.nextBoolean() ? 256 : 0x11000).toArray(), 0, 3);
      if (names.add(name)) {
        nodes.add(
            new Node(
                name,
                random.nextBoolean() ? Double.POSITIVE_INFINITY : Double.MIN_VALUE + figure(random),
                random.nextBoolean() ? Hardware.UNLIMITED : random.nextInt(3),
                random.nextBoolean() ? null : new Node.Position(-figure(random), figure(random)),
                random.nextBoolean() ? Double.POSITIVE_INFINITY : Double.MIN_VALUE + figure(random),
                random.nextBoolean() ? 0 : random.nextDouble()));
      }
    }
    return nodes;
  }

  private static double figure(Random random) {
    return random.nextInt(5) == 0 ? 0 : Math.scalb(random.nextDouble(), random.nextInt(-60, 18));
  }

  private static List<Window> windows(Random random) {
    return List.of(new Window(2, 5), new Window(9, Window.FOREVER)).subList(0, random.nextInt(3));
  }
}
