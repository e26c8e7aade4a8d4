package org.ebitnet.policy.path;

import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.Correlations;

/**
 * Says how good an ebit must be to be worth using on a path. It must reach the pair's fidelity even
 * if all the other links were fresh, after the waits for news that are still to come. It must also
 * leave the other links their part of the path's slack. Slow links get the larger parts, so the
 * ebits of fast links are replaced while they are still fresh.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class FidelityLimits {
  /**
   * An ebit may use up this power of its links' share of the slack. The parts then add up to more
   * than the whole, since few ebits wait for as long as they may.
   */
  private static final double SHARE_POWER = 0.6;

  /** Purification passes on a third of each ebit's loss, so two may each lose this much more. */
  private static final double UNPURIFIED_LEEWAY = 1.5;

  private final PathOption option;
  private final NodePath path;
  private final double slowestDecay;
  private final double slowestDephasing;

  /** By position: the least time from its swap until one of the pair's ends can have heard all. */
  private final double[] stepsLeft;

  /** By position: the least further decay, in qubit steps, until the other end can consume too. */
  private final double[] secondEndSteps;

  /** The share of the slack that one link's ebit may use up; NaN to go by the links' rates. */
  private final double linkShare;

  public FidelityLimits(PathOption option) {
    this(option, Double.NaN);
  }

  /**
   * Limits under which every link's ebit may use up the same share of the slack. A longer ebit may
   * use more, and one of the whole path all of it.
   */
  public FidelityLimits(PathOption option, double linkShare) {
    this.linkShare = linkShare;
    this.option = option;
    path = option.path;
    slowestDecay =
        IntStream.rangeClosed(0, path.hops).mapToDouble(path::decayPerStep).min().orElseThrow();
    slowestDephasing =
        IntStream.rangeClosed(0, path.hops).mapToDouble(path::dephasingPerStep).min().orElseThrow();
    stepsLeft = new double[path.hops + 1];
    secondEndSteps = new double[path.hops + 1];
    // Outer groups come first, so the figures of a group's two ends are known when its turn comes.
    for (SwapGroup group : option.order.groups().toList()) {
      for (int via : group.cuts()) {
        stepsLeft[via] = Math.min(stepsBy(via, group.from()), stepsBy(via, group.to()));
        secondEndSteps[via] =
            IntStream.of(group.from(), group.to())
                .filter(end -> end > 0 && end < path.hops)
                .mapToDouble(end -> secondEndSteps[end])
                .min()
                .orElse(secondEndStepsAfterLastSwap(via));
      }
    }
  }

  /** That of an ebit between two positions, as {@code via} makes or uses it. */
  public FidelityLimit of(int from, int to, int via) {
    if (option.leastParameter == 0) {
      return FidelityLimit.NONE;
    }
    Correlations whole = dephased(option.fresh, 2 * stepsLeft[via]);
    Correlations own = option.freshState(from, to);
    Correlations rest =
        new Correlations(
            ratio(whole.x(), own.x()), ratio(whole.y(), own.y()), ratio(whole.z(), own.z()));
    double forNews = slowestDecay * 2 * stepsLeft[via];
    double share = share(from, to);
    double reserved = Math.max(option.slack * (1 - share), lostIn(secondEndSteps[via], whole));
    return new FidelityLimit(
        rest,
        option.leastParameter / Math.max(0, rest.parameter()) * StrictMath.exp(forNews + reserved));
  }

  /** The least worth of a link's ebit that purification can still bring up to a limit. */
  public double leastUnpurified(int hop, FidelityLimit limit) {
    LinkSupply supply = option.supplies.get(hop);
    if (!supply.purifiedByPlan()) {
      return limit.least();
    }
    double unpurified = limit.worth(LinkSupply.of(path.model, path.linkQueue(hop)).state());
    double mayKeep =
        StrictMath.pow(Math.min(1, limit.least() / limit.worth(supply.state())), UNPURIFIED_LEEWAY);
    return Math.min(limit.least(), unpurified * mayKeep);
  }

  /** The greatest age at which {@code via} can use an ebit and still beat the cut-off. */
  public double oldest(int via) {
    return path.model.network().hardware().cutoffSteps() - stepsLeft[via];
  }

  /**
   * What storing one qubit takes from the logarithm of an ebit's Werner parameter, at the least.
   */
  private double lostIn(double steps, Correlations ebit) {
    double toDephasing =
        slowestDephasing == 0 || ebit.parameter() <= 0
            ? 0
            : StrictMath.log(ebit.parameter() / Math.max(0, dephased(ebit, steps).parameter()));
    return slowestDecay * steps + toDephasing;
  }

  private Correlations dephased(Correlations ebit, double qubitSteps) {
    return slowestDephasing == 0
        ? ebit
        : ebit.times(Correlations.ofStorageFor(0, slowestDephasing * qubitSteps));
  }

  /** A correlation that a part of the path lacks is lost to the whole, whatever the rest has. */
  private static double ratio(double whole, double part) {
    return part == 0 ? 0 : whole / part;
  }

  /** The end that hears second must find the ebit good enough, taking both qubits as stored. */
  private double secondEndStepsAfterLastSwap(int via) {
    return 2 * Math.abs(path.delay(0, via) - path.delay(via, path.hops));
  }

  private double share(int from, int to) {
    if (Double.isNaN(linkShare)) {
      double own = StrictMath.pow(intervals(from, to) / intervals(0, path.hops), SHARE_POWER);
      return 1 - (1 - own) * worthReplacing(from, to);
    }
    return path.hops == 1 ? 1 : linkShare + (1 - linkShare) * (to - from - 1) / (path.hops - 1);
  }

  /**
   * Near 1 if an ebit may wait for much longer than it takes to replace. Otherwise partners seldom
   * meet at all, and each meeting that can reach the fidelity should be used.
   */
  private double worthReplacing(int from, int to) {
    double replacementSteps =
        IntStream.range(from, to)
            .mapToDouble(hop -> option.supplies.get(hop).busySteps())
            .max()
            .orElseThrow();
    double lostMeanwhile = lostIn(2 * replacementSteps, option.fresh);
    return option.slack > 0 ? option.slack / (option.slack + lostMeanwhile) : 0;
  }

  private double stepsBy(int via, int end) {
    return path.delay(via, end) + stepsLeft[end];
  }

  private double intervals(int from, int to) {
    return IntStream.range(from, to)
        .mapToDouble(hop -> option.supplies.get(hop).intervalSteps())
        .sum();
  }
}
