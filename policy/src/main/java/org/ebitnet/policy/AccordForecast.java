package org.ebitnet.policy;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.accord.Auction;
import org.ebitnet.policy.accord.Ledger;
import org.ebitnet.policy.accord.Need;
import org.ebitnet.policy.accord.Plan;
import org.ebitnet.policy.accord.Plan.Stop;
import org.ebitnet.policy.accord.Role;
import org.ebitnet.policy.accord.Stocks;
import org.ebitnet.policy.accord.Tariff;

/**
 * What the whole network should start in this step, as one switch works it out from its news and
 * the promises that it remembers. It leaves out what the switch alone knows, so that switches with
 * the same news come to the same answer.
 */
final class AccordForecast {
  /** A reported ebit on its way, and the tree that it is to go on by. */
  record EbitsInTransit(Stop stop, double units) {}

  private record ReportedStock(int queue, long ebits) {}

  /** Promises are remembered for this many steps. Older news counts for correspondingly less. */
  private static final int HORIZON = 256;

  /**
   * By tree: the units to start now, and all that were promised or owed since the pair's report.
   */
  final double[] started;

  final double[] underWay;
  final List<EbitsInTransit> inTransit = new ArrayList<>();

  final Plan plan;
  private final SwapGraph graph;
  private final News news;
  private final int step;
  private final Stocks stocks;
  private final Need[] needs;
  private final int[] ages;

  AccordForecast(Plan plan, Tariff tariff, Auction auction, View view, Ledger ledger) {
    this.plan = plan;
    graph = view.model().graph();
    news = view.news();
    step = view.step();
    underWay = new double[plan.trees().size()];
    stocks = new Stocks(tariff, news::ebits, queue -> ageOf(news.ebitStep(queue)));
    needs = new Need[graph.pairCount()];
    ages = new int[needs.length];
    for (int pair = 0; pair < needs.length; pair++) {
      ages[pair] = ageOf(news.demandStep(pair));
      needs[pair] = reportedNeed(view.model(), pair);
    }
    ledger.forEachPromise((promised, tree, units) -> count(tree, units, step - promised));
    countNotes();
    assignReportedEbits();
    started = auction.hold(stocks, needs);
    for (int tree = 0; tree < started.length; tree++) {
      underWay[tree] += started[tree];
      ledger.logPromise(step, tree, started[tree]);
    }
  }

  /** The age of the news of a tree's pair. */
  int age(int tree) {
    return ages[plan.trees().get(tree).pair()];
  }

  int oldestAge() {
    int oldest = stocks.oldest();
    for (int age : ages) {
      oldest = Math.max(oldest, age);
    }
    return oldest;
  }

  private Need need(int tree) {
    return needs[plan.trees().get(tree).pair()];
  }

  private int ageOf(int reportedStep) {
    return Math.min(HORIZON, step - reportedStep);
  }

  /** A linked pair's stock is its link's, and is priced as such. */
  private Need reportedNeed(NetworkModel model, int pair) {
    int queue = graph.queueOfPair(pair);
    int lag = ages[pair] + 1;
    // On average, a stored ebit that is used in this time waits for half of it.
    double held =
        graph.queue(queue).physical()
            ? 0
            : news.ebits(queue) * Math.sqrt(model.decay(queue).remaining(lag));
    double trust = lag / (step - news.demandStep(pair) + 1.0);
    return new Need(
        trust * (held - news.demands(pair)), lag * model.demandRate(pair), model.weight(pair));
  }

  /**
   * Counts units that were promised so many steps ago, wherever the news is too old to show them.
   */
  private void count(int tree, double units, int age) {
    stocks.promise(tree, Stocks.NOTHING_HELD, units, age);
    if (age <= age(tree)) {
      need(tree).add(units);
      underWay[tree] += units;
    }
  }

  private void countNotes() {
    for (int node : plan.seeders()) {
      List<Long> note = news.note(node);
      for (int seed = 0; seed < note.size(); seed++) {
        Role.Task task = plan.role(node).seeds().get(seed);
        double units =
            note.get(seed) / task.swap().attempts() / plan.trees().get(task.tree()).seeds().size();
        count(task.tree(), units, step - news.noteStep(node));
      }
    }
  }

  /** Gives each reported ebit, the most advanced first, to the pair that makes the most of it. */
  private void assignReportedEbits() {
    List<ReportedStock> reported = new ArrayList<>();
    news.forEachStock(
        (queue, ebits) -> {
          if (!plan.stops(queue).isEmpty() && step - news.ebitStep(queue) <= HORIZON) {
            reported.add(new ReportedStock(queue, (long) ebits));
          }
        });
    reported.sort(Comparator.comparingInt(stock -> -stock.queue()));
    for (ReportedStock stock : reported) {
      long ebits = takeSurplus(stock);
      long lot = (ebits + Auction.LOTS - 1) / Auction.LOTS;
      for (long left = ebits; left > 0; left -= lot) {
        assign(stock.queue(), Math.min(lot, left));
      }
    }
  }

  /**
   * Ebits in a pair's own queue go on to others only if that pair would still have some to spare.
   */
  private long takeSurplus(ReportedStock stock) {
    int pair = graph.queue(stock.queue()).pair();
    if (pair < 0) {
      return stock.ebits();
    }
    long surplus =
        (long) Math.max(0, Math.min((double) stock.ebits(), -needs[pair].shortfall() - 0.5));
    needs[pair].add((double) -surplus);
    return surplus;
  }

  private void assign(int queue, long ebits) {
    Stop best = plan.stops(queue).get(0);
    double bestMerit = -1;
    for (Stop stop : plan.stops(queue)) {
      double merit = Auction.merit(need(stop.tree()), stocks.cost(stop.tree(), stop.stretch()));
      if (merit > bestMerit) {
        best = stop;
        bestMerit = merit;
      }
    }
    double units = ebits * best.stretch().units();
    int age = step - news.ebitStep(queue);
    stocks.promise(best.tree(), best.stretch(), units, age);
    need(best.tree()).add(units);
    inTransit.add(new EbitsInTransit(best, units));
  }
}
