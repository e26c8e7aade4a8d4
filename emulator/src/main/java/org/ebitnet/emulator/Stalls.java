package org.ebitnet.emulator;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.agent.measure.StockSamples;
import org.ebitnet.emulator.warning.RoutedNetwork;
import org.ebitnet.emulator.warning.ScenarioWarnings;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Link;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.jspecify.annotations.Nullable;

/**
 * Finds the pairs of a run that stalled, and why. It also finds the stalls that a lifetime or
 * cut-off hides: each discard lets a few ebits through, which passes for a low rate.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Stalls {
  /**
   * Why a pair is not served.
   *
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  public enum Cause {
    /** The policy takes one stored ebit for none. */
    ROUNDING,
    /** The policy leaves ebits unjoined, or fills the qubits with ebits that cannot be joined. */
    POLICY,
    CUTOFF,
    FIDELITY,
    /** Its ebits are over {@code slots} or {@code buffer}. */
    MEMORY,
    /** Other pairs take the ebits of a link that it needs. */
    OTHER_PAIRS
  }

  /**
   * One stalled pair.
   *
   * @param hidden whether it is still served now and then
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  public record Stall(int pair, Cause cause, boolean hidden) {}

  /** The policies that are advised in place of another, the first choice first. */
  private static final List<String> ADVISED_POLICIES = List.of("accord", "swap-asap");

  /** The paper's policies that plan from estimates, and round them down. */
  private static final Pattern ROUNDS_DOWN = Pattern.compile("(maxweight|quadratic)-[fpl]i");

  /** Joinable ebits that cost a pair this share of its throughput are worth a warning. */
  private static final double NOTABLE_COST = 0.25;

  /** A link's busy share under which its qubits count as blocked, however long the route. */
  private static final double BLOCKED_SHARE = 0.15;

  private final Scenario scenario;
  private final RunResult result;
  private final RouteSpans times;

  /** Worked out when it is first needed, which it is not where every pair keeps up. */
  private @Nullable RouteUse use;

  public Stalls(RouteSpans times, RunResult result) {
    this.times = times;
    this.result = result;
    scenario = times.network().scenario();
  }

  public static List<Stall> of(Scenario scenario, RunResult result) {
    return new Stalls(new RouteSpans(scenario), result).all();
  }

  /** None for a result that was stored without the counters. */
  public List<Stall> all() {
    return IntStream.range(0, result.pairs().size())
        .filter(pair -> stalled(pair) || heldUp(pair))
        .mapToObj(pair -> new Stall(pair, cause(pair), !stalled(pair)))
        .toList();
  }

  /** The result must list its links. */
  public RouteUse use() {
    if (use == null) {
      use = new RouteUse(times, result);
    }
    return use;
  }

  /** A built-in policy, other than the run's, that keeps its qubits moving. */
  public static String advisedPolicy(RunResult result) {
    return advisedPolicy(result.policy());
  }

  static String advisedPolicy(String policy) {
    return ADVISED_POLICIES.stream().filter(name -> !name.equals(policy)).findFirst().orElseThrow();
  }

  /**
   * A guess at the share by which a pair's throughput would rise if ebits were joined as soon as
   * they could be. Waiting costs only what the tightest link fails to deliver meanwhile.
   */
  public double unjoinedCost(int pair) {
    double joinable = Figures.JOINABLE_SHARE.of(result, pair);
    double efficiency = use().efficiency(use().tightestLink(pair));
    // One or two samples may be the ebits that are just being joined.
    return joinable > 2.0 / StockSamples.COUNT ? 0.8 * joinable * (1 - efficiency) / efficiency : 0;
  }

  /** Whether a pair suffers because the policy's estimate of one stored ebit is none. */
  public boolean roundingHurts(int pair) {
    if (!roundsEstimatesDown()
        || !(stalled(pair) || Figures.WANTING_SHARE.of(result, pair) >= 0.5)) {
      return false;
    }
    List<Integer> route = use().tightestRoute(pair);
    RoutedNetwork network = times.network();
    // Where ebits come in most steps and are all stored, one more or less hardly matters.
    boolean singleEbits =
        network
            .linksOf(route)
            .anyMatch(
                link -> network.ebitsPerStep(link) < 0.5 || link.qubits() != Link.UNLIMITED_QUBITS);
    return singleEbits
        && Double.isFinite(times.lifetimeSteps(route))
        && unjoinedCost(pair) >= NOTABLE_COST;
  }

  private boolean roundsEstimatesDown() {
    boolean estimates =
        !result.policy().endsWith("-fi")
            || (result.information().maxAge() > 0
                && scenario.staleness().estimate() == Staleness.Estimate.PROJECT);
    return estimates
        && scenario.staleness().rounding() == Staleness.Rounding.DOWN
        && ROUNDS_DOWN.matcher(result.policy()).matches();
  }

  /**
   * Whether no route of a pair has links that are busy enough. While a pair waits, a sound policy
   * leaves some link of its route attempting or awaiting news, so their shares add up to 1 or more.
   */
  private boolean blocked(int pair) {
    return scenario.demands().get(pair).routes().stream().allMatch(this::blocked);
  }

  private boolean blocked(List<Integer> route) {
    IntToDoubleFunction news = use().newsShares(route);
    DoubleSummaryStatistics busy =
        times
            .network()
            .linkIndicesOf(route)
            .mapToDouble(
                link ->
                    Math.scalb(
                        use().madeShare(link) + news.applyAsDouble(link),
                        scenario.network().links().get(link).purifyRounds()))
            .summaryStatistics();
    return busy.getSum() < 0.75 || busy.getMax() < BLOCKED_SHARE;
  }

  /** Whether a route has a busy link whose ebits mostly end in deliveries to other pairs. */
  private boolean takenByOthers(int pair, List<Integer> route) {
    IntToDoubleFunction news = use().newsShares(route);
    return times
        .network()
        .linkIndicesOf(route)
        .anyMatch(
            link ->
                use().madeShare(link) + news.applyAsDouble(link) > 0.5
                    && use().efficiency(link) > use().madeShare(link) / 3
                    && use().efficiency(link) * use().offered(link) > 10 * use().delivered(pair));
  }

  /** Whether the cut-off or the floor took much of what a pair's tightest link made. */
  public boolean mostlyDiscarded(int pair) {
    // Results of the first release do not list their links.
    if (result.links().isEmpty()) {
      return false;
    }
    int link = use().tightestLink(pair);
    double share = use().wasted(link).cutoff() + use().wasted(link).lowFidelity();
    RunResult.Qubits qubits = result.qubits();
    double usable = times.usableSteps(scenario.demands().get(pair), use().tightestRoute(pair));
    // A policy may give up ebits itself, once they cannot meet the cut-off or the floor.
    if (qubits != null && Double.isFinite(usable)) {
      share += (double) qubits.discardedBy().policy() / Math.max(1, qubits.made());
    }
    return use().offered(link) * result.steps() >= ScenarioWarnings.FEWEST_EVENTS
        && share > 1.0 / 3;
  }

  /** The qubits that the cut-off, the floor or the policy discarded, before or after a swap. */
  public static long givenUp(RunResult result) {
    RunResult.Qubits qubits = result.qubits();
    return qubits == null
        ? 0
        : qubits.discardedBy().cutoff()
            + qubits.discardedBy().lowFidelity()
            + qubits.discardedBy().policy();
  }

  private boolean stalled(int pair) {
    return Figures.STALLED.of(result, pair) > 0;
  }

  private boolean heldUp(int pair) {
    if (!(Figures.WANTING_SHARE.of(result, pair) >= 0.75) || !fallsShort(pair)) {
      return false;
    }
    List<Integer> route = use().tightestRoute(pair);
    int link = use().tightestLink(pair);
    boolean discards = Double.isFinite(Math.min(times.lifetimeSteps(route), times.cutoffSteps()));
    boolean outages =
        !scenario.staleness().outages().isEmpty()
            || times.network().linksOf(route).anyMatch(each -> times.upShare(each) < 0.9);
    if (!discards
        || outages
        || use().offered(link) * result.steps() < ScenarioWarnings.FEWEST_EVENTS) {
      return false;
    }
    double joinable = Figures.JOINABLE_SHARE.of(result, pair);
    double stepsUnjoined = joinable / use().delivered(pair);
    boolean unjoined =
        joinable >= 0.5
            && use().efficiency(link) < 1.0 / 3
            && stepsUnjoined > 10 * (1 + use().newsSteps(route));
    return unjoined || blocked(pair);
  }

  /** Links also stand full while a pair that is served well has no demand. */
  private boolean fallsShort(int pair) {
    RunResult.Pair served = result.pairs().get(pair);
    return Double.isNaN(served.demandPerStep()) || served.served() < 0.8 * served.arrived();
  }

  private Cause cause(int pair) {
    Demand demand = scenario.demands().get(pair);
    List<Integer> route = use().tightestRoute(pair);
    int link = use().tightestLink(pair);
    Cause tooOld =
        times.cutoffSteps() <= times.fidelitySteps(demand, route) ? Cause.CUTOFF : Cause.FIDELITY;
    double usable = times.usableSteps(demand, route);
    if (usable < use().newsSteps(route)) {
      return tooOld;
    }
    if (demand.routes().stream().allMatch(each -> takenByOthers(pair, each))) {
      return Cause.OTHER_PAIRS;
    }
    if (roundingHurts(pair)) {
      return Cause.ROUNDING;
    }
    if (blocked(pair) || Figures.JOINABLE_SHARE.of(result, pair) >= 0.5) {
      return Cause.POLICY;
    }
    LinkUse.Waste waste = use().wasted(link);
    if (waste.memoryLimit() > 0.25) {
      return Cause.MEMORY;
    }
    // Where ebits may wait for many others, they are not given up for want of a partner.
    double others = usable * use().offered(link) * use().madeShare(link);
    if (others < 4 * route.size() && usable < 4 * times.lifetimeSteps(route)) {
      return tooOld;
    }
    boolean othersServed = result.throughputPerStep() > 10 * use().delivered(pair);
    return othersServed ? Cause.OTHER_PAIRS : Cause.POLICY;
  }
}
