package org.ebitnet.policy.accord;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Starts units on each pair's cheapest tree, the best merit first, while one is worth its cost. The
 * answer is a pure function of the stocks and needs. Switches with the same news ask the same
 * question, so the last answer is kept. Safe for several threads.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Auction {
  /** Large amounts go in about this many lots, so that the work does not grow with the rates. */
  public static final int LOTS = 4;

  private static final int MOST_LOTS_PER_PAIR = 64;

  /** Added to a cost when claims are ranked by priority for their cost. */
  private static final double COST_FLOOR = 0.3;

  /** A unit for a demand not yet reported must be worth this many times its cost to others. */
  private static final double AHEAD_MARGIN = 1.5;

  /** A unit less likely than this to be used is not started, however cheap. */
  private static final double LEAST_WORTH = 0.01;

  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared as a whole.
  private record Sale(double[] question, double[] started) {}

  private final Plan plan;
  private volatile @Nullable Sale last;

  public Auction(Plan plan) {
    this.plan = plan;
  }

  /** How a pair's claim to links of some cost ranks among others. */
  public static double merit(Need need, double cost) {
    return need.priority() / (cost + COST_FLOOR);
  }

  /** The units to start, by tree. The stocks and needs are of no use afterwards. */
  public double[] hold(Stocks stocks, Need[] needs) {
    double[] question = stocks.copyWithRoomFor(2 * needs.length);
    for (int pair = 0; pair < needs.length; pair++) {
      question[question.length - 2 * pair - 1] = needs[pair].position();
      question[question.length - 2 * pair - 2] = needs[pair].expected();
    }
    Sale sale = last;
    if (sale == null || !Arrays.equals(sale.question(), question)) {
      sale = new Sale(question, sell(stocks, needs));
      last = sale;
    }
    return sale.started().clone();
  }

  private double[] sell(Stocks stocks, Need[] needs) {
    double[] started = new double[plan.trees().size()];
    int[] lotsLeft = new int[needs.length];
    Arrays.fill(lotsLeft, MOST_LOTS_PER_PAIR);
    while (true) {
      int best = -1;
      double bestMerit = 0;
      for (int pair = 0; pair < needs.length; pair++) {
        Need need = needs[pair];
        int tree =
            lotsLeft[pair] > 0 && need.worth() >= LEAST_WORTH ? cheapestTree(stocks, pair) : -1;
        if (tree < 0
            || need.worth() <= stocks.costToOthers(tree) * (need.ahead() ? AHEAD_MARGIN : 1)) {
          // Prices only rise during the auction, so this pair will start nothing more.
          lotsLeft[pair] = 0;
          continue;
        }
        double merit = merit(need, stocks.cost(tree, Stocks.NOTHING_HELD));
        if (merit > bestMerit) {
          best = tree;
          bestMerit = merit;
        }
      }
      if (best < 0) {
        return started;
      }
      int pair = plan.trees().get(best).pair();
      double units =
          Math.max(1, Math.floor(Math.min(needs[pair].shortfall(), stocks.supply(best)) / LOTS));
      started[best] += units;
      lotsLeft[pair]--;
      needs[pair].add(units);
      stocks.promise(best, Stocks.NOTHING_HELD, units, 0);
    }
  }

  private int cheapestTree(Stocks stocks, int pair) {
    int cheapest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int tree = plan.firstTree(pair); tree < plan.firstTree(pair + 1); tree++) {
      double cost = stocks.cost(tree, Stocks.NOTHING_HELD);
      if (cost < least) {
        cheapest = tree;
        least = cost;
      }
    }
    return cheapest;
  }
}
