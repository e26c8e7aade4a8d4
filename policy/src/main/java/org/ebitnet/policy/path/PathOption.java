package org.ebitnet.policy.path;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Purification;
import org.ebitnet.model.Werner;

/**
 * One way to serve a pair: a path, the order of its swaps, and what each link supplies. It
 * estimates how much of each link's time a delivery takes. Fidelity is reckoned in the logarithm of
 * the Werner parameter, in which the losses of links, swaps and waits add up, or nearly so if the
 * noise is not white.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class PathOption {
  /** The timely share of a path that seems unable to reach the fidelity, and is a last resort. */
  private static final double HOPELESS = 1e-6;

  /** Among such paths the one that misses by least is preferred, up to this exponent. */
  private static final double GREATEST_SHORTFALL = 30;

  private static final int HALVINGS = 50;

  public final NodePath path;
  public final SwapGroup order;
  public final List<LinkSupply> supplies;

  /** By hop: the ebits that one delivery needs, if none is given up. */
  public final double[] ebitsNeeded;

  /** The least Werner parameter that the pair can use; 0 if it takes any. */
  public final double leastParameter;

  /** What may be lost in waiting for other ebits, after the waits for news; may be negative. */
  public final double slack;

  /** The estimated share of ebits that find their partners in time. */
  public final double timelyShare;

  /** The state of an ebit of the whole path, if nothing in it has waited. */
  final Correlations fresh;

  public PathOption(NodePath path, SwapGroup order, List<LinkSupply> supplies) {
    this.path = path;
    this.order = order;
    this.supplies = supplies;
    fresh = freshState(0, path.hops);
    leastParameter = leastBeforePairRounds();
    ebitsNeeded = order.ebitsNeeded(path.model.network().hardware().swapSuccess());
    slack = leastParameter == 0 ? Double.POSITIVE_INFINITY : slackAfterNews();
    double spareSteps = path.model.network().hardware().cutoffSteps() + 1.0 - ageWhenHeard(order);
    double shortfall = Math.min(GREATEST_SHORTFALL, Math.max(0, Math.max(-slack, -spareSteps)));
    timelyShare = Math.max(estimateTimelyShare(spareSteps), HOPELESS * StrictMath.exp(-shortfall));
  }

  /** The Werner parameter that a pair's ebits need before the purification that it asks for. */
  private double leastBeforePairRounds() {
    double wanted = Werner.parameter(path.model.minFidelity(path.pair));
    if (path.model.purifyRounds(path.pair) == 0 || wanted == 0) {
      return wanted;
    }
    if (path.purification() == Purification.BBPSSW) {
      return leastAmong(Correlations::werner, wanted);
    }
    // What DEJMPS makes of an ebit depends on its errors, so try those that waiting would give it.
    double best = afterPairRounds(fresh);
    double decay = mean(path::decayPerStep);
    double dephasing = mean(path::dephasingPerStep);
    double whiteShare = dephasing == 0 ? 1 : decay / (decay + dephasing);
    return best < wanted
        ? Math.max(0, fresh.parameter()) + wanted - best
        : leastAmong(
            left -> fresh.times(new Correlations(left, left, StrictMath.pow(left, whiteShare))),
            wanted);
  }

  /** Takes states that get better as a number goes from 0 to 1. */
  private double leastAmong(DoubleFunction<Correlations> states, double wanted) {
    double tooLow = 0;
    double enough = 1;
    for (int halving = 0; halving < HALVINGS; halving++) {
      double middle = (tooLow + enough) / 2;
      double purified = afterPairRounds(states.apply(middle));
      tooLow = purified < wanted ? middle : tooLow;
      enough = purified < wanted ? enough : middle;
    }
    return Math.max(0, states.apply(tooLow).parameter());
  }

  private double afterPairRounds(Correlations start) {
    return path.purification()
        .afterRounds(start, path.model.purifyRounds(path.pair), Correlations.PERFECT)
        .parameter();
  }

  /** The state of an ebit between two positions, if nothing in it has waited. */
  Correlations freshState(int from, int to) {
    Correlations state = Correlations.PERFECT;
    for (int hop = from; hop < to; hop++) {
      double noise = hop == from ? 0 : path.switchAt(hop).swapNoise();
      state = state.swappedWith(supplies.get(hop).state(), noise);
    }
    return state;
  }

  public boolean isHopeless() {
    return timelyShare <= HOPELESS;
  }

  /** The steps of a link's time that one delivery takes. */
  public double load(int hop) {
    return ebitsNeeded[hop] * supplies.get(hop).busySteps() / timelyShare;
  }

  /** The cost of one delivery, given the price of a step of each link's time, by queue. */
  public double cost(double[] prices) {
    double cost = 0;
    for (int hop = 0; hop < path.hops; hop++) {
      cost += load(hop) * prices[path.linkQueue(hop)];
    }
    return cost;
  }

  /** Roughly the steps in which the path makes an ebit when it has its links to itself. */
  public double buildSteps() {
    double slowest =
        IntStream.range(0, path.hops)
            .mapToDouble(hop -> supplies.get(hop).intervalSteps() * ebitsNeeded[hop])
            .max()
            .orElseThrow();
    double swapSuccess = path.model.network().hardware().swapSuccess();
    return slowest * swapSuccess + 2 * (path.delay(0, path.hops) + path.decisionSteps) + 1;
  }

  public boolean purifies() {
    return supplies.stream().anyMatch(LinkSupply::purifiedByPlan);
  }

  private double mean(IntToDoubleFunction byPosition) {
    return IntStream.rangeClosed(0, path.hops).mapToDouble(byPosition).average().orElse(0);
  }

  /** How fast a stored qubit uses up the slack. Dephasing leaves the Z correlation alone. */
  private double meanDecayPerStep() {
    double dephasing = mean(path::dephasingPerStep);
    double dephasedShare =
        fresh.parameter() <= 0 ? 0 : Math.max(0, 1 - fresh.z() / (3 * fresh.parameter()));
    return mean(path::decayPerStep) + dephasing * dephasedShare;
  }

  /** The two qubits of a group's ebit wait for news from about its middle. */
  private double slackAfterNews() {
    double steps = order.groups().mapToDouble(group -> path.delay(group.from(), group.to())).sum();
    Correlations dephased =
        fresh.times(Correlations.ofStorageFor(0, mean(path::dephasingPerStep) * steps));
    return StrictMath.log(Math.max(0, dephased.parameter()) / leastParameter)
        - mean(path::decayPerStep) * steps;
  }

  /** The age of a group's ebit when both its ends know of it, if nothing waits but for news. */
  private double ageWhenHeard(SwapGroup group) {
    if (group.parts().isEmpty()) {
      return path.delay(group.from(), group.to());
    }
    int[] cuts = group.cuts();
    return group.parts().stream().mapToDouble(this::ageWhenHeard).max().orElseThrow()
        + Math.max(
            path.delay(cuts[0], group.to()), path.delay(group.from(), cuts[cuts.length - 1]));
  }

  /**
   * The chance that, when the slowest link has an ebit, each other link has had one within its part
   * of the time that an ebit can wait.
   */
  private double estimateTimelyShare(double spareSteps) {
    if (slack <= 0 || spareSteps <= 0) {
      return 0;
    }
    double lifeSteps = path.switchAt(0).lifetimeSeconds() / path.model.stepSeconds();
    double waitSteps =
        Math.min(slack / (2 * meanDecayPerStep()), Math.min(lifeSteps, spareSteps) * path.hops);
    double fewest = Arrays.stream(ebitsNeeded).min().orElseThrow();
    double[] intervals =
        IntStream.range(0, path.hops)
            .mapToDouble(hop -> supplies.get(hop).intervalSteps() * ebitsNeeded[hop] / fewest)
            .sorted()
            .limit(path.hops - 1L)
            .toArray();
    double tries = waitSteps / Arrays.stream(intervals).sum();
    return StrictMath.pow(-StrictMath.expm1(-tries), intervals.length);
  }
}
