package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ebitnet.emulator.Fixtures.parse;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.random.Streams;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.ForwardingPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PreparedPolicy;
import org.ebitnet.policy.Qubit;
import org.ebitnet.policy.QubitOrder;
import org.ebitnet.policy.QubitQueue;
import org.ebitnet.policy.QubitQueues;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.Wake;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Switches that sleep or subscribe, which must give the same result however they are hosted. */
class SleepTest {
  private static final int SEEDS = Integer.getInteger("seeds", 30);
  private static final Checkpoint START = Checkpoint.getDefaultInstance();

  private static final String CHAIN =
      """
      step: 1ms
      steps: 400
      warmup: 0
      network: {generate: {kind: chain, nodes: 5}, rate: 10Hz, lifetime: inf, qubits: 2}
      demands: [{pair: [n0, n4], rate: 5Hz}]
      staleness: {heralding: 2, perHop: 3}
      """;

  /**
   * Lets all that it sees, and the step, decide its orders, its note and how long it sleeps. So a
   * run changes if it is asked once too often or too seldom, or is shown other news.
   */
  private record Fitful(long seed, Sight sight, boolean subscribes, int nodes) implements Policy {
    @Override
    public String name() {
      return "fitful";
    }

    @Override
    public boolean purifies() {
      return true;
    }

    @Override
    public Optional<List<Integer>> subscriptions(int node) {
      Random random = new Random(Streams.at(seed, node));
      return subscribes && random.nextInt(8) > 0
          ? Optional.of(random.ints(random.nextInt(4), 0, nodes).boxed().toList())
          : Optional.empty();
    }

    @Override
    public Decision decide(View view) {
      long[] seen = {Streams.at(seed, Arrays.hashCode(view.memory()) + view.lastSwaps().size())};
      view.forEachStock((queue, ebits) -> seen[0] += Streams.at(queue, Double.hashCode(ebits)));
      for (int pair = 0; pair < view.model().graph().pairCount(); pair++) {
        seen[0] =
            Streams.at(
                seen[0], Double.hashCode(view.demands(pair)) + view.requests(pair).hashCode());
      }
      for (int queue = 0; queue < view.model().graph().queueCount(); queue++) {
        seen[0] =
            Streams.at(
                seen[0], Double.hashCode(view.linkFactor(queue)) + view.pendingOrders().size());
      }
      for (int node = 0; node < nodes; node++) {
        seen[0] =
            Streams.at(seen[0], view.news().note(node).hashCode() + view.news().noteStep(node));
      }
      Random random = new Random(Streams.at(seen[0], view.step()));
      return new RandomQubitOrders(seen[0])
          .orders(view)
          .remember(random.nextInt(3))
          .note(random.nextInt(30) == 0 ? new long[] {7} : new long[0])
          .sleepUntil(random.nextBoolean() ? Decision.FOREVER : view.step() + random.nextInt(40))
          .build();
    }
  }

  /** Notes the steps in which one switch is asked. */
  private record Watched(
      int node, Sight sight, List<Integer> sources, int wakeStep, List<Integer> asked)
      implements Policy {
    @Override
    public String name() {
      return "watched";
    }

    @Override
    public Optional<List<Integer>> subscriptions(int subscriber) {
      return Optional.of(sources);
    }

    @Override
    public Decision decide(View view) {
      if (view.node() == node) {
        asked.add(view.step());
      }
      return Decision.builder()
          .sleepUntil(view.step() < wakeStep ? wakeStep : Decision.FOREVER)
          .build();
    }
  }

  /** Asks a policy in every step, and shows it every status. */
  private record Restless(Policy original) implements ForwardingPolicy {
    @Override
    public Policy preparedFor(NetworkModel model) {
      return new Restless(original.preparedFor(model));
    }

    @Override
    public boolean repeatsWhenIdle() {
      return false;
    }

    @Override
    public Decision decide(View view) {
      Decision decision = original.decide(view);
      Decision.Builder copy =
          Decision.builder()
              .remember(decision.memory())
              .note(decision.note().stream().mapToLong(Long::longValue).toArray());
      IntStream.range(0, decision.swaps().size())
          .forEach(i -> copy.swap(decision.swaps().keyAt(i), decision.swaps().countAt(i)));
      IntStream.range(0, decision.consumptions().size())
          .forEach(
              i ->
                  copy.consume(
                      decision.consumptions().keyAt(i), decision.consumptions().countAt(i)));
      for (QubitOrder order : decision.qubitOrders()) {
        switch (order.kind()) {
          case SWAP -> copy.swapQubits(order.qubit(), order.other(), order.label());
          case CONSUME -> copy.consumeQubit(order.qubit());
          case DISCARD -> copy.discard(order.qubit());
          case PURIFY -> copy.purify(order.qubit(), order.other());
        }
      }
      return copy.build();
    }
  }

  @Test
  void noHostDeliveryOrderOrRestartChangesARunWhoseSwitchesSleep() {
    for (long seed = 0; seed < SEEDS; seed++) {
      RandomHardware random = new RandomHardware(seed);
      Scenario busy = random.perhapsInTime(random.elaborate(seed % 5 > 0));
      Scenario scenario =
          RandomHardware.withLinks(
                  busy, link -> link.withRateHz(link.rateHz() / random.oneOf(3, 30)))
              .withSteps(140, 23);
      Policy policy =
          new Fitful(
              seed,
              random.oneOf(Sight.OWN_QUEUES, Sight.LOCAL, Sight.LOCAL),
              random.oneOf(true, true, false),
              scenario.network().nodes().size());

      Fixtures.assertNoDeliveryOrderOrRestartMatters(
          seed % 2 == 0
              ? scenario
              : Fixtures.withRegularStatuses(scenario, scenario.staleness().radius(), List.of()),
          policy,
          seed);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"swap-asap", "nested", "buffer-space", "longest-queue"})
  void aBaselineSleepsOnlyThroughStepsInWhichItWouldDoNothing(String name) {
    Policy policy = Fixtures.POLICIES.named(name);
    for (long seed = 0; seed < SEEDS; seed++) {
      RandomHardware random = new RandomHardware(seed + name.length() * 1000L);
      Scenario scenario =
          RandomHardware.withLinks(
                  random.perhapsInTime(random.plain(true)),
                  link -> link.withRateHz(link.rateHz() / random.oneOf(2, 10)))
              .withSteps(300, 0);

      assertThat(Fixtures.essence(new InlineEngine().run(scenario, policy)))
          .as("seed %d", seed)
          .isEqualTo(Fixtures.essence(new InlineEngine().run(scenario, new Restless(policy))));
    }
  }

  /** The engines divide so many switches into partitions, which the trace's one clock does not. */
  @ParameterizedTest
  @ValueSource(strings = {"swap-asap", "longest-queue", "accord"})
  void aLargeNetworkGivesOneResultInManyPartitionsAndInNone(String name) {
    String pairs =
        IntStream.range(0, 120)
            .mapToObj(i -> "{pair: [n%d, n%d], rate: 100Hz}".formatted(2 * i, 2 * i + 4))
            .collect(Collectors.joining(", "));
    Scenario scenario =
        parse(
            CHAIN,
            "step=50us",
            "steps=200",
            "network={generate: {kind: chain, nodes: 243}, rate: 2kHz, lifetime: 20ms, qubits: 3}",
            "staleness.heralding=4",
            "demands=[" + pairs + "]");
    Policy policy = Fixtures.POLICIES.named(name);
    Emulation undivided = new Emulation(scenario, policy);
    Checkpoint last = new ShuffledHost(1).run(undivided, START, 0, RunOptions.QUIET).get(0);

    assertThat(undivided.hostedBy(node -> 0, 1, false).services()).hasSize(2 + 2);
    assertThat(Fixtures.essence(new InlineEngine().run(scenario, policy)))
        .isEqualTo(Fixtures.essence(undivided.summarise(last, "shuffled", null, 1)))
        .isEqualTo(Fixtures.essence(new ActorEngine().run(scenario, policy)));
  }

  @Test
  void heraldsThatCannotFitAreRefusedWithTheMemoryThatTheyNeed() {
    Scenario scenario =
        parse(
            CHAIN,
            "steps=100000000",
            "network.qubits=inf",
            "network.rate=10MHz",
            "staleness.heralding=1000000");

    assertThatThrownBy(() -> new InlineEngine().run(scenario, Fixtures.POLICIES.named("greedy")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("heralds would be in flight", "needs a heap of about");
  }

  /** Its stock grows without end, and must not be gone through in every step. */
  @Test
  void aBaselineLooksOnlyAtTheQubitsThatCouldFindPartners() {
    NetworkModel model =
        NetworkModel.of(
            parse(
                CHAIN,
                "network.qubits=inf",
                "staleness.heralding=1",
                "demands.1={pair: [n0, n3], rate: 5Hz}"));
    AtomicInteger looked = new AtomicInteger();
    record Stock(int queue, int farEnd, int size, int link, AtomicInteger looked)
        implements QubitQueue {
      @Override
      public int swappedCount() {
        return 0;
      }

      @Override
      public Qubit get(int place) {
        looked.incrementAndGet();
        return new Qubit(
            4L * place + link, link, queue, farEnd, 4L * place + link, size - place, 1);
      }
    }
    List<QubitQueue> queues =
        List.of(
            new Stock(model.graph().queueBetween(0, 1), 0, 100_000, 0, looked),
            new Stock(model.graph().queueBetween(1, 2), 2, 6, 1, looked));
    View view =
        (View)
            Proxy.newProxyInstance(
                View.class.getClassLoader(),
                new Class<?>[] {View.class, QubitQueues.class},
                (proxy, method, arguments) ->
                    Map.of("model", model, "node", 1, "step", 0, "qubitQueues", queues)
                        .get(method.getName()));

    Decision decision = Fixtures.POLICIES.named("swap-asap").preparedFor(model).decide(view);

    assertThat(decision.qubitOrders()).hasSize(6);
    assertThat(looked.get()).isLessThan(100);
  }

  @Test
  void aSwitchIsAskedWhenItWishedAndWhenAnEbitComes() {
    Watched policy = new Watched(1, Sight.OWN_QUEUES, List.of(), 7, new ArrayList<>());

    RunResult result = new InlineEngine().run(parse(CHAIN, "steps=3000"), policy);

    // Its two links fill their two channels each, and then make no more.
    assertThat(result.ebits().generated()).isEqualTo(8);
    assertThat(policy.asked()).startsWith(0).contains(7).hasSize(2 + 4);
  }

  @Test
  void aSwitchIsAskedWhenAStatusThatItReadsDiffers() {
    Watched policy = new Watched(1, Sight.LOCAL, List.of(4), 0, new ArrayList<>());

    new InlineEngine()
        .run(parse(CHAIN, "network.rate=0Hz", "demands.0.arrivals=[[50, 1], [200, 2]]"), policy);

    // A status shows a demand from the next step on, and takes three steps for each of three hops.
    assertThat(policy.asked()).containsExactly(0, 60, 210);
  }

  @Test
  void aPartitionWakesFewOfItsSwitchesOnQuietHardware() {
    Scenario scenario = parse(CHAIN, "steps=4000");
    int[] wakes = new int[1];

    new ShuffledHost(1, envelope -> wakes[0] += envelope.message() instanceof Wake ? 1 : 0)
        .run(
            new Emulation(scenario, Fixtures.POLICIES.named("swap-asap"))
                .spreadOver(node -> 0, false),
            START,
            0,
            RunOptions.QUIET);

    assertThat(wakes[0]).isBetween(100, 5 * 4000 / 20);
  }

  @Test
  void aSubscriberSeesOnlyQueuesThatEndAtItsSourcesYetAllStatusesCountAsSent() {
    Scenario scenario = parse(CHAIN, "network.rate=500Hz");
    Set<Integer> seen = new TreeSet<>();
    Watched sources = new Watched(0, Sight.LOCAL, List.of(4), 0, new ArrayList<>());
    Policy everyone = new Fixtures.Rule(Sight.LOCAL, view -> Decision.NONE);
    Policy subscriber =
        new PreparedPolicy(
            sources,
            view -> {
              if (view.node() == 0) {
                view.forEachStock(
                    (queue, ebits) -> seen.add(view.model().graph().queue(queue).first()));
              }
              return Decision.NONE;
            });

    RunResult result = new InlineEngine().run(scenario, subscriber);

    assertThat(seen).containsExactly(0, 3);
    assertThat(result.messages()).isEqualTo(new InlineEngine().run(scenario, everyone).messages());
    assertThat(result.information().maxAge()).isEqualTo(12);
  }

  @Test
  void aSubscriptionToANodeThatDoesNotExistIsRefused() {
    Policy policy = new Watched(0, Sight.LOCAL, List.of(5), 0, new ArrayList<>());

    assertThatThrownBy(() -> new InlineEngine().run(parse(CHAIN), policy))
        .hasMessageContaining("policy watched failed while subscribing for switch n0")
        .hasMessageContaining("node 5, which does not exist");
  }
}
