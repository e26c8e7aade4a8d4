package org.ebitnet.policy.accord;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.apiguardian.api.API;
import org.ebitnet.model.Decay;

/**
 * Each link's expected stock now: what was reported, carried forward, less all that has been
 * promised since. It is negative where promises wait for ebits. The less there is, the higher the
 * link's price.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Stocks {
  /** Stands for no links in {@link #promise} and {@link #cost}. */
  public static final Tree.Stretch NOTHING_HELD = new Tree.Stretch(-1, 0, 0, 0);

  /** Prices are in demands served: this is the price of a link with no stock to spare. */
  private static final double EMPTY_PRICE = 0.8;

  /** How much faster the price rises once promises exceed the stock. */
  private static final double OVERDRAFT = 3;

  /** Makes the shorter of two well-stocked paths the cheaper. */
  private static final double LEAST_PRICE = 0.003;

  private final Tariff tariff;
  private final int[] ages;
  private final double[] stocks;

  /** 0 until it is asked for after a change. */
  private final double[] prices;

  /** Takes each link queue's reported stock, and the age of that report. */
  public Stocks(Tariff tariff, IntToLongFunction reported, IntUnaryOperator age) {
    this.tariff = tariff;
    ages = new int[tariff.queues.length];
    stocks = new double[ages.length];
    prices = new double[ages.length];
    for (int link = 0; link < ages.length; link++) {
      int queue = tariff.queues[link];
      Decay decay = tariff.model.decay(queue);
      ages[link] = age.applyAsInt(queue);
      stocks[link] =
          decay.remaining(ages[link] + 1) * reported.applyAsLong(queue)
              + tariff.model.ebitRate(queue) * decay.accumulated(ages[link] + 1);
    }
  }

  /** The age of the oldest report. */
  public int oldest() {
    int oldest = 0;
    for (int age : ages) {
      oldest = Math.max(oldest, age);
    }
    return oldest;
  }

  /**
   * Subtracts units that were promised {@code age} steps ago from the stocks of a tree's links. It
   * skips the links that the units already hold, and those whose report is newer than the promise
   * and so already shows it.
   */
  public void promise(int tree, Tree.Stretch held, double units, int age) {
    int[] links = tariff.links[tree];
    for (int hop = 0; hop < links.length; hop++) {
      int link = links[hop];
      if ((hop < held.from() || hop >= held.until()) && age <= ages[link]) {
        stocks[link] -=
            units
                * tariff.draws[tree][hop]
                * tariff.model.decay(tariff.queues[link]).remaining(age);
        prices[link] = 0;
      }
    }
  }

  /** The price of the links that one unit still needs. */
  public double cost(int tree, Tree.Stretch held) {
    double cost = 0;
    for (int hop = 0; hop < tariff.links[tree].length; hop++) {
      if (hop < held.from() || hop >= held.until()) {
        cost += tariff.draws[tree][hop] * price(tariff.links[tree][hop]);
      }
    }
    return cost;
  }

  /** The part of a new unit's cost that falls on other pairs. */
  double costToOthers(int tree) {
    double cost = 0;
    for (int hop = 0; hop < tariff.links[tree].length; hop++) {
      cost +=
          tariff.draws[tree][hop] * tariff.rivalries[tree][hop] * price(tariff.links[tree][hop]);
    }
    return cost;
  }

  /** The units a step that the tree's slowest link could supply. */
  double supply(int tree) {
    double least = Double.POSITIVE_INFINITY;
    for (int hop = 0; hop < tariff.links[tree].length; hop++) {
      least =
          Math.min(
              least,
              tariff.model.ebitRate(tariff.queues[tariff.links[tree][hop]])
                  / tariff.draws[tree][hop]);
    }
    return least;
  }

  /** The expected stocks, in an array with so many places more. */
  double[] copyWithRoomFor(int more) {
    return Arrays.copyOf(stocks, stocks.length + more);
  }

  private double price(int link) {
    if (prices[link] == 0) {
      double spare = stocks[link] / tariff.scales[link];
      prices[link] =
          LEAST_PRICE + EMPTY_PRICE * (spare >= 0 ? StrictMath.exp(-spare) : 1 - OVERDRAFT * spare);
    }
    return prices[link];
  }
}
