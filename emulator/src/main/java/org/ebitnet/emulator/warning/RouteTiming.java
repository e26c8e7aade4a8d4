package org.ebitnet.emulator.warning;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Fibre;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Node;
import org.ebitnet.model.Traffic;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.Sight;

/**
 * Estimates how much halving the step changes what one route delivers.
 *
 * <p>Ebits that arrive within one step meet without waiting, and news is late by whole steps. So
 * halving the step shifts each qubit's wait by some part of a step, and what counts is that shift
 * beside each {@link Scale time scale} of the route. The weights were fitted to random scenarios;
 * {@code benchmarks/run step-rule} measures them on others.
 */
final class RouteTiming {
  /** The shift, in steps, for each level of a balanced tree of swaps and purifications. */
  private static final double SHIFT_A_LEVEL = 0.3;

  /** The same for each herald that gets shorter, since it is rounded up by less. */
  private static final double SHIFT_A_HERALD = 0.35;

  /** A freed qubit's wait for its herald overlaps its first attempt, which lasts a step. */
  private static final double SHIFT_A_LATE_LINK = 0.175;

  private static final double CYCLE_WEIGHT = 0.7;
  private static final double MEETING_CYCLE_WEIGHT = 0.5;
  private static final double LOSS_WEIGHT = 0.5;
  private static final double NEWS_WEIGHT = 0.1;
  private static final double MEETING_DECAY_WEIGHT = 1.3;

  /** Both qubits of a link wait for its herald, and other ebits wait with them. */
  private static final double HERALD_DECAY_WEIGHT = 2.6;

  /** The same two for a pair that keeps up, whose ebits also lie ready until a demand comes. */
  private static final double LIGHT_MEETING_DECAY_WEIGHT = 3.9;

  private static final double LIGHT_HERALD_DECAY_WEIGHT = 5.2;

  private static final double ROUNDING_WEIGHT = 1.1;

  /** On a shorter route, the switches of an LI policy see nearly every link exactly. */
  private static final int FEWEST_ESTIMATED_LINKS = 4;

  /** A limit on an ebit's life matters less with each further ebit that arrives within it. */
  private static final double RELIEF_AN_EBIT = 0.3;

  private static final double SLACK = 1e-9;

  /** A time beside which the step must be short. */
  enum Scale {
    CYCLE("the time that a qubit waits for its next ebit"),
    NEWS("the time that a herald takes"),
    LIFETIME("the lifetime"),
    CUTOFF("the cutoff"),
    FLOOR("the time in which an ebit fades below minFidelity"),
    ROUNDING("estimates that are rounded down, as they are without staleness.rounding: nearest");

    final String words;

    Scale(String words) {
      this.words = words;
    }
  }

  private final Demand demand;
  private final Hardware hardware;
  private final List<Link> links;
  private final double scenarioStepSeconds;
  private final double slowestHz;
  private final double levels;
  private final double lifetimeSeconds;
  private final double coherenceSeconds;

  /** Whether swaps wait for a controller whose statuses and orders go by fibre. */
  private final boolean controlledByFibre;

  /** The state of an ebit that has not waited at all, and its Werner parameter. */
  private final Correlations fresh;

  private final double freshParameter;

  /** The part of its ebits' fading that dephasing causes. */
  private final double dephasedShare;

  RouteTiming(RoutedNetwork network, Demand demand, List<Integer> route, Sight sight) {
    this.demand = demand;
    hardware = network.scenario().network().hardware();
    links = network.linksOf(route).toList();
    scenarioStepSeconds = network.scenario().stepSeconds();
    slowestHz = links.stream().mapToDouble(Link::rateHz).min().orElseThrow();
    levels =
        StrictMath.log(links.size()) / StrictMath.log(2)
            + links.stream().mapToInt(Link::purifyRounds).max().orElseThrow()
            + demand.purifyRounds();
    List<Node> nodes = route.stream().map(network.scenario().network().nodes()::get).toList();
    lifetimeSeconds =
        links.size() / links.stream().mapToDouble(link -> 1 / network.lifetimeSeconds(link)).sum();
    coherenceSeconds =
        nodes.size() / nodes.stream().mapToDouble(node -> 1 / node.fadingSeconds()).sum();
    controlledByFibre = sight.central() && network.scenario().staleness().fibre();
    dephasedShare =
        Double.isInfinite(coherenceSeconds)
            ? 0
            : coherenceSeconds
                * nodes.stream()
                    .mapToDouble(node -> 1 / node.fadingSeconds() - 1 / node.coherenceSeconds())
                    .average()
                    .orElseThrow();
    Correlations state = Correlations.PERFECT;
    for (int hop = 0; hop < links.size(); hop++) {
      Link link = links.get(hop);
      state =
          state.swappedWith(
              purified(link.correlations(), link.purifyRounds()),
              hop == 0 ? 0 : nodes.get(hop).swapNoise());
    }
    fresh = purified(state, demand.purifyRounds());
    freshParameter = fresh.parameter();
  }

  /** The shares by which each time scale may move the most that the route can deliver. */
  Map<Scale, Double> throughputChanges(double step) {
    double meeting = SHIFT_A_LEVEL * levels * step;
    double lateness = newsShiftSeconds(step);
    double shift = meeting + lateness;
    double restart = restartShiftSeconds(step);
    double news = newsSeconds(step);
    Map<Scale, Double> changes = new EnumMap<>(Scale.class);
    changes.put(
        Scale.CYCLE,
        (MEETING_CYCLE_WEIGHT * meeting + CYCLE_WEIGHT * (lateness + restart))
                / (refillSeconds() + news)
            + meeting * bernoulliHz());
    changes.put(
        Scale.NEWS, NEWS_WEIGHT * (lateness + restart) * slowestHz / (1 + slowestHz * news));
    changes.put(
        Scale.LIFETIME,
        LOSS_WEIGHT * meeting * expiryHz(lifetimeSeconds, 0, step) + lateness / lifetimeSeconds);
    changes.put(Scale.CUTOFF, shift * expiryHz(cutoffSeconds(), news / 2, step));
    changes.put(Scale.FLOOR, shift * expiryHz(floorSeconds(), news, step));
    return changes;
  }

  /**
   * The share by which the delivered ebits' Werner parameter may move. Where a pair falls short and
   * a link holds several ebits, they queue. By Little's law their wait, and so their fading, then
   * moves by the same share as the throughput, which can be far more than the shift itself.
   */
  double parameterChange(double step, PairService served, double throughputChange) {
    double delivered = served.meanState().parameter();
    boolean queues = !served.keptUp() && links.stream().anyMatch(link -> link.qubits() > 1);
    double faded = queues && delivered > 0 ? StrictMath.log(freshParameter / delivered) : 0;
    return fadingInShift(step, served.keptUp()) + throughputChange * Math.max(0, faded);
  }

  private double fadingInShift(double step, boolean keptUp) {
    double meeting =
        (keptUp ? LIGHT_MEETING_DECAY_WEIGHT : MEETING_DECAY_WEIGHT)
            * SHIFT_A_LEVEL
            * levels
            * step;
    double lateness =
        (keptUp ? LIGHT_HERALD_DECAY_WEIGHT : HERALD_DECAY_WEIGHT) * newsShiftSeconds(step);
    return (meeting + lateness) / coherenceSeconds;
  }

  /**
   * The share that a pair which falls short may lose under an LI policy that rounds down. While a
   * far link makes a whole ebit in a step, it is never estimated as empty. Once it makes less it
   * is, and more often the less it can store.
   */
  double roundingChange(double step, PairService served) {
    double ebits = slowestHz * step + SLACK;
    boolean fallsShort = !served.keptUp() && served.throughputHz() < demand.traffic().rateHz();
    return fallsShort && links.size() >= FEWEST_ESTIMATED_LINKS && ebits >= 1 && ebits < 2
        ? ROUNDING_WEIGHT / (ebits * slowestHz * lifetimeSeconds)
        : 0;
  }

  /** A rough forecast, in which every link but the last to get an ebit waits for one. */
  PairService expected(double step) {
    double wait =
        Collections.min(
            List.of(
                1 / slowestHz,
                cutoffSeconds() / 2,
                lifetimeSeconds,
                floorSeconds() / links.size()));
    double stored = 2 * ((links.size() - 1) * wait + newsSeconds(step));
    Correlations state =
        Double.isFinite(stored) ? faded(fresh, stored / coherenceSeconds) : Correlations.werner(0);
    Traffic traffic = demand.traffic();
    return new PairService(
        Math.min(traffic.rateHz(), slowestHz),
        state.reaches(demand.minFidelity())
            ? state
            : withParameter(state, Werner.parameter(demand.minFidelity())),
        traffic.rateHz() < slowestHz / 2);
  }

  /**
   * What this route's memories make of an ebit in the time in which they take so much from the
   * logarithm of a good ebit's Werner parameter. Below 0, what it was that much earlier.
   */
  Correlations faded(Correlations state, double loss) {
    Correlations faded =
        state.times(
            Correlations.ofStorageFor(loss * (1 - dephasedShare), 1.5 * loss * dephasedShare));
    return new Correlations(Math.min(1, faded.x()), Math.min(1, faded.y()), Math.min(1, faded.z()));
  }

  /** With the same kinds of error in the same proportions. */
  private static Correlations withParameter(Correlations state, double parameter) {
    double scale = (1 - parameter) / (1 - state.parameter());
    return new Correlations(
        1 - scale * (1 - state.x()), 1 - scale * (1 - state.y()), 1 - scale * (1 - state.z()));
  }

  /** How much a limit on an ebit's life matters, of which news takes up some part. */
  private double expiryHz(double limit, double taken, double step) {
    if (Double.isInfinite(limit)) {
      return 0;
    }
    double room = Math.max(limit - taken, limit / 4) + step / 2;
    return 1 / room / (1 + RELIEF_AN_EBIT * slowestHz * room);
  }

  /** How long the slowest free qubit waits for an ebit; infinite if qubits are unlimited. */
  private double refillSeconds() {
    return links.stream()
        .filter(link -> link.qubits() != Link.UNLIMITED_QUBITS)
        .mapToDouble(
            link ->
                Math.max(link.qubits() / link.rateHz(), 1 / slowestHz)
                    + hardware.resetSteps() * scenarioStepSeconds)
        .max()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Bernoulli arrivals are more regular in longer steps, which spares ebits that would expire. */
  private double bernoulliHz() {
    double life = Math.min(lifetimeSeconds, Math.min(cutoffSeconds(), floorSeconds()));
    boolean applies =
        hardware.arrivals() == Hardware.Arrivals.BERNOULLI
            && slowestHz > 0
            && links.stream().anyMatch(link -> link.qubits() == Link.UNLIMITED_QUBITS);
    return applies ? slowestHz / Math.sqrt(1 + slowestHz * life) : 0;
  }

  private double cutoffSeconds() {
    return hardware.cutoffSteps() == Hardware.NO_CUTOFF
        ? Double.POSITIVE_INFINITY
        : hardware.cutoffSteps() * scenarioStepSeconds;
  }

  /** Infinite also where fresh ebits fall short, since then only a policy's purification helps. */
  private double floorSeconds() {
    double least = Werner.parameter(demand.minFidelity());
    return least <= 0 || least > freshParameter || Double.isInfinite(coherenceSeconds)
        ? Double.POSITIVE_INFINITY
        : coherenceSeconds / 2 * StrictMath.log(freshParameter / least);
  }

  private double newsSeconds(double step) {
    return links.stream().mapToDouble(link -> heraldSeconds(link, step)).sum();
  }

  /** Heralds get shorter and the controller's trips longer, so the two never add up. */
  private double newsShiftSeconds(double step) {
    return Math.max(heraldShiftSeconds(step), controlShiftSeconds(step));
  }

  /**
   * The trips of a status to the controller and of its orders back are rounded down, so each may
   * get longer by half a step. The route's links stand for those trips.
   */
  private double controlShiftSeconds(double step) {
    if (!controlledByFibre) {
      return 0;
    }
    long lengthened =
        links.stream()
            .map(link -> lightSeconds(link) / step)
            .filter(steps -> step == scenarioStepSeconds ? (steps + SLACK) % 1 >= 0.5 : steps > 0)
            .count();
    return step * lengthened / links.size();
  }

  /** Any step but the scenario's stands for all shorter ones, and so counts as the worst case. */
  private double heraldShiftSeconds(double step) {
    long shortened =
        links.stream()
            .filter(link -> step == scenarioStepSeconds ? shortens(link) : followsLight(link))
            .count();
    return SHIFT_A_HERALD * shortened * step;
  }

  /** Where a herald stays as long, halving the step adds half a step to each of a qubit's turns. */
  private double restartShiftSeconds(double step) {
    List<Link> late = links.stream().filter(link -> link.heraldingSteps() > 0).toList();
    boolean anyStays =
        late.stream().anyMatch(link -> step != scenarioStepSeconds || !shortens(link));
    return step * Math.max(SHIFT_A_LATE_LINK * late.size(), anyStays ? 0.5 : 0);
  }

  private boolean shortens(Link link) {
    return followsLight(link)
        && lightSteps(link, scenarioStepSeconds / 2) < 2.0 * link.heraldingSteps();
  }

  private double heraldSeconds(Link link, double step) {
    return followsLight(link)
        ? lightSteps(link, step) * step
        : link.heraldingSteps() * scenarioStepSeconds;
  }

  /** A resolved scenario has only the steps that {@code heralding: fibre} gave. */
  private boolean followsLight(Link link) {
    return link.lengthMetres().isPresent()
        && link.heraldingSteps() == lightSteps(link, scenarioStepSeconds);
  }

  private static double lightSteps(Link link, double step) {
    return Math.max(1, Math.ceil(lightSeconds(link) / step - SLACK));
  }

  private static double lightSeconds(Link link) {
    return link.lengthMetres().orElse(0) / Fibre.LIGHT_METRES_PER_SECOND;
  }

  private Correlations purified(Correlations start, int rounds) {
    return hardware.purification().afterRounds(start, rounds, Correlations.PERFECT);
  }
}
