package org.ebitnet.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * What every decider knows before the network starts: its structure and its mean rates a step. It
 * holds no event of the run, such as an outage or a recorded demand. Immutable.
 */
public final class NetworkModel {
  private static final int LEAST_SATURATED_DEMANDS = 16;
  private static final int SATURATED_STEPS_OF_DEMAND = 4;

  private final Network network;
  private final double stepSeconds;
  private final List<Demand> demands;
  private final SwapGraph graph;
  private final PolicyOptions options;
  private final double[] ebitRates;

  /** By link; null if no link has a profile or failures. */
  private final double @Nullable [] meanFactors;

  private final int commonDecisionSteps;

  /** By node. Made when first needed. */
  private volatile @Nullable List<List<List<Integer>>> routesThrough;

  /** By pair. */
  private final boolean[] alwaysWants;

  private final Decay[] decays;
  private final double[] demandRates;
  private final Storage[] storages;
  private final double[] floorFidelities;
  private final boolean lateHeralding;
  private final boolean ebitsDiffer;

  private NetworkModel(Scenario scenario, SwapGraph graph) {
    network = withoutEvents(scenario.network());
    List<Link> links = scenario.network().links();
    meanFactors =
        links.stream().anyMatch(Link::changes)
            ? links.stream().mapToDouble(link -> link.meanFactor(scenario.steps())).toArray()
            : null;
    commonDecisionSteps = scenario.staleness().decisionSteps();
    alwaysWants = new boolean[scenario.demands().size()];
    for (int pair = 0; pair < alwaysWants.length; pair++) {
      Demand demand = scenario.demands().get(pair);
      alwaysWants[pair] = !demand.hasRequests() && demand.rules().arrivesThroughout();
    }
    demands = scenario.demands().stream().map(NetworkModel::withoutEvents).toList();
    stepSeconds = scenario.stepSeconds();
    this.graph = graph;
    options = new PolicyOptions(scenario.policyOptions(), stepSeconds);
    double step = scenario.stepSeconds();
    double[] survivalAt =
        network.nodes().stream()
            .mapToDouble(node -> StrictMath.exp(-step / node.lifetimeSeconds()))
            .toArray();
    ebitRates = new double[graph.queueCount()];
    decays = new Decay[graph.queueCount()];
    Map<Double, Decay> shared = new HashMap<>();
    for (int index = 0; index < graph.queueCount(); index++) {
      Queue queue = graph.queue(index);
      ebitRates[index] = ebitRate(index, meanFactor(index));
      decays[index] =
          shared.computeIfAbsent(
              Math.min(survivalAt[queue.first()], survivalAt[queue.second()]), Decay::new);
    }
    demandRates = demands.stream().mapToDouble(this::demandRateOf).toArray();
    storages = storagesByNode(shared);
    floorFidelities = floorFidelities();
    lateHeralding =
        IntStream.range(0, graph.queueCount())
            .map(queue -> graph.queue(queue).link())
            .anyMatch(link -> link >= 0 && network.links().get(link).heraldingSteps() > 0);
    ebitsDiffer =
        lateHeralding
            || network.hardware().cutoffSteps() != Hardware.NO_CUTOFF
            || network.nodes().stream().anyMatch(NetworkModel::addsNoise)
            || network.links().stream().anyMatch(NetworkModel::hasQuality)
            || demands.stream().anyMatch(NetworkModel::asksForQuality);
  }

  private NetworkModel(NetworkModel other, PolicyOptions options) {
    this.options = options;
    network = other.network;
    stepSeconds = other.stepSeconds;
    demands = other.demands;
    graph = other.graph;
    ebitRates = other.ebitRates;
    meanFactors = other.meanFactors;
    commonDecisionSteps = other.commonDecisionSteps;
    alwaysWants = other.alwaysWants;
    decays = other.decays;
    demandRates = other.demandRates;
    storages = other.storages;
    floorFidelities = other.floorFidelities;
    lateHeralding = other.lateHeralding;
    ebitsDiffer = other.ebitsDiffer;
  }

  /** The same model, but without the options that are not named. */
  @API(status = API.Status.INTERNAL)
  public NetworkModel withOptionsAmong(List<String> names) {
    return names.containsAll(options.given()) ? this : new NetworkModel(this, options.among(names));
  }

  public static NetworkModel of(Scenario scenario) {
    return new NetworkModel(scenario, LastSwapGraph.of(scenario.network(), scenario.demands()));
  }

  public double stepSeconds() {
    return stepSeconds;
  }

  /** The scenario's network, with every link's outages, profile and failures left out. */
  public Network network() {
    return network;
  }

  public SwapGraph graph() {
    return graph;
  }

  /** The scenario's {@code policyOptions}. */
  public PolicyOptions options() {
    return options;
  }

  /** The routes of a pair, each a list of nodes. */
  public List<List<Integer>> routes(int pair) {
    return demands.get(pair).routes();
  }

  /** The routes, of all pairs, that hold a node. */
  @API(status = API.Status.INTERNAL)
  public List<List<Integer>> routesThrough(int node) {
    List<List<List<Integer>>> byNode = routesThrough;
    if (byNode == null) {
      List<List<List<Integer>>> found =
          Stream.<List<List<Integer>>>generate(ArrayList::new).limit(graph.nodeCount()).toList();
      demands.forEach(
          demand ->
              demand.routes().forEach(route -> route.forEach(stop -> found.get(stop).add(route))));
      byNode = found.stream().map(List::copyOf).toList();
      routesThrough = byNode;
    }
    return byNode.get(node);
  }

  /**
   * α: the mean number of ebits made in a step, at the link's {@link #meanFactor}; 0 on a virtual
   * queue.
   */
  public double ebitRate(int queue) {
    return ebitRates[queue];
  }

  /** The same in a step in which the link's rate has some factor. */
  public double ebitRate(int queue, double factor) {
    int link = graph.queue(queue).link();
    return link < 0 ? 0 : network.links().get(link).rateHz() * stepSeconds * factor;
  }

  /**
   * Whether any link has a profile or failures. Statuses then carry the factors of their senders'
   * links.
   */
  public boolean linksChange() {
    return meanFactors != null;
  }

  /** The mean of the factor by which a profile and failures multiply the rate of a queue's link. */
  public double meanFactor(int queue) {
    return meanFactors == null || !graph.queue(queue).physical()
        ? 1
        : meanFactors[graph.queue(queue).link()];
  }

  /**
   * The steps from a view until its orders are carried out, at a switch or, below 0, at the
   * controller.
   */
  public int decisionSteps(int decider) {
    return decider < 0
        ? commonDecisionSteps
        : network.nodes().get(decider).decisionSteps().orElse(commonDecisionSteps);
  }

  /** η: the probability that a stored ebit survives a step, by the shorter lifetime of its ends. */
  public double survivalProbability(int queue) {
    return decays[queue].remaining(1);
  }

  /** What becomes of a queue's stock over several steps, on average. */
  public Decay decay(int queue) {
    return decays[queue];
  }

  /**
   * β: the mean number of demands that a pair raises in a step. For a saturated pair it is the most
   * that the pair could be served: the total α of the links at whichever end has less.
   */
  public double demandRate(int pair) {
    return demandRates[pair];
  }

  /** Whether a pair always has demand. */
  public boolean saturated(int pair) {
    return demands.get(pair).traffic() instanceof Traffic.Saturated;
  }

  /**
   * The waiting demands that every view shows for a saturated pair: 4β rounded up, and at least 16.
   * That is enough never to hold its service back.
   */
  public long saturatedDemands(int pair) {
    return Math.max(
        LEAST_SATURATED_DEMANDS, (long) Math.ceil(SATURATED_STEPS_OF_DEMAND * demandRates[pair]));
  }

  /**
   * Whether every view shows {@link #saturatedDemands} for a pair: it is saturated throughout, with
   * no deadline or window.
   */
  @API(status = API.Status.INTERNAL)
  public boolean alwaysWants(int pair) {
    return alwaysWants[pair];
  }

  /** The demands of one of a pair's requests. */
  public int batch(int pair) {
    return demands.get(pair).batch();
  }

  /** A pair's deadline, window and admission. They do not show when its requests begin and end. */
  public RequestRules rules(int pair) {
    return demands.get(pair).rules();
  }

  /** How many times a pair counts wherever a policy weighs pairs. */
  public double weight(int pair) {
    return demands.get(pair).weight();
  }

  public double minFidelity(int pair) {
    return demands.get(pair).minFidelity();
  }

  /** The rounds of purification that the ebits which a pair takes must pass. */
  public int purifyRounds(int pair) {
    return demands.get(pair).purifyRounds();
  }

  /**
   * The fidelity below which an ebit of this queue is of no use: the lowest that any pair whose
   * routes hold the queue accepts. A pair that purifies can use every ebit.
   */
  public double floorFidelity(int queue) {
    return floorFidelities[queue];
  }

  /** The factor by which a node's coherence time multiplies all three correlations of an ebit. */
  public double coherenceLeft(int node, int steps) {
    return storage(node, steps).z();
  }

  /** The factors by which storing one qubit at a node multiplies them, with its dephasing. */
  public Correlations storage(int node, int steps) {
    return storages[node].after(steps);
  }

  /** Whether news of ebits takes time to cross links. */
  public boolean lateHeralding() {
    return lateHeralding;
  }

  /**
   * Whether the hardware or the demands tell one ebit of a queue from another, by its age, quality
   * or qubits.
   *
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  public boolean ebitsDiffer() {
    return ebitsDiffer;
  }

  /** The links between nodes of a route that are not next to each other on it. */
  @API(status = API.Status.INTERNAL)
  public List<List<Integer>> shortcuts(List<Integer> route) {
    List<List<Integer>> shortcuts = new ArrayList<>();
    for (int from = 0; from < route.size(); from++) {
      for (int to = from + 2; to < route.size(); to++) {
        if (graph.queue(graph.queueBetween(route.get(from), route.get(to))).physical()) {
          shortcuts.add(List.of(route.get(from), route.get(to)));
        }
      }
    }
    return shortcuts;
  }

  private Storage[] storagesByNode(Map<Double, Decay> shared) {
    DoubleFunction<Decay> decay =
        seconds -> shared.computeIfAbsent(StrictMath.exp(-stepSeconds / seconds), Decay::new);
    Map<List<Decay>, Storage> kinds = new HashMap<>();
    return network.nodes().stream()
        .map(
            node ->
                List.of(decay.apply(node.coherenceSeconds()), decay.apply(node.dephasingSeconds())))
        .map(kind -> kinds.computeIfAbsent(kind, both -> new Storage(both.get(0), both.get(1))))
        .toArray(Storage[]::new);
  }

  private double demandRateOf(Demand demand) {
    return demand.traffic() instanceof Traffic.Saturated
        ? Math.min(ebitRateAt(demand.first()), ebitRateAt(demand.second()))
        : demand.traffic().rateHz() * stepSeconds;
  }

  private double ebitRateAt(int node) {
    return Arrays.stream(graph.queuesAt(node)).mapToDouble(this::ebitRate).sum();
  }

  private double[] floorFidelities() {
    double[] floors = new double[graph.queueCount()];
    if (demands.stream().allMatch(demand -> demand.minFidelity() <= Werner.LOWEST_FIDELITY)) {
      Arrays.fill(floors, Werner.LOWEST_FIDELITY);
      return floors;
    }
    Arrays.fill(floors, 1);
    for (Demand demand : demands) {
      double floor = demand.purifyRounds() > 0 ? Werner.LOWEST_FIDELITY : demand.minFidelity();
      for (List<Integer> route : demand.routes()) {
        for (int from = 0; from < route.size(); from++) {
          for (int to = from + 1; to < route.size(); to++) {
            int queue = graph.queueBetween(route.get(from), route.get(to));
            floors[queue] = Math.min(floors[queue], floor);
          }
        }
      }
    }
    return floors;
  }

  private static boolean addsNoise(Node node) {
    return node.swapNoise() > 0 || Double.isFinite(node.fadingSeconds());
  }

  private static boolean hasQuality(Link link) {
    return link.fidelity() < 1 || link.qubits() != Link.UNLIMITED_QUBITS || link.purifyRounds() > 0;
  }

  private static boolean asksForQuality(Demand demand) {
    return demand.minFidelity() > Werner.LOWEST_FIDELITY || demand.purifyRounds() > 0;
  }

  private static Network withoutEvents(Network network) {
    List<Link> links =
        network.links().stream()
            .map(
                link ->
                    link.outages().isEmpty() && !link.changes()
                        ? link
                        : link.withOutages(List.of()).withProfile(null).withFailures(null))
            .toList();
    return new Network(network.nodes(), links, network.hardware());
  }

  private static Demand withoutEvents(Demand demand) {
    RequestRules rules = demand.rules();
    Demand throughout =
        rules.arrivesThroughout()
            ? demand
            : demand.withRules(
                new RequestRules(
                    rules.deadlineSteps(),
                    rules.windowSteps(),
                    rules.maxWaiting(),
                    RequestRules.NONE.arriving()));
    return demand.traffic() instanceof Traffic.Replay replay
        ? throughout.withTraffic(new Traffic.Replay(replay.rateHz(), List.of()))
        : throughout;
  }
}
