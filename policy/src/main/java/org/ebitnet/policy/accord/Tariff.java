package org.ebitnet.policy.accord;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.model.NetworkModel;

/**
 * The fixed numbers from which {@link Stocks} prices links and trees, in flat arrays. Immutable.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Tariff {
  /**
   * A link's price falls by a factor e for this many standard deviations of an idle link's stock.
   */
  private static final double SCALE = 0.5;

  /** A longer lifetime than this many steps adds nothing to that deviation. */
  private static final int LONGEST_MEMORY = 30;

  /** What a link costs a pair that has it to itself, as a share of its price. */
  private static final double LEAST_RIVALRY = 0.05;

  final NetworkModel model;

  /** The queues of the links that trees use. The arrays below name a link by its place here. */
  final int[] queues;

  final double[] scales;

  /** By tree and hop. */
  final int[][] links;

  final double[][] draws;

  /**
   * By tree and hop: the other pairs' share of the link's use, which is what taking it costs them.
   */
  final double[][] rivalries;

  public Tariff(NetworkModel model, Plan plan) {
    this.model = model;
    List<Tree> trees = plan.trees();
    queues =
        trees.stream()
            .flatMap(tree -> tree.links().stream())
            .mapToInt(Tree.Draw::queue)
            .distinct()
            .sorted()
            .toArray();
    scales =
        Arrays.stream(queues)
            .mapToDouble(
                queue ->
                    SCALE
                        * Math.sqrt(
                            model.ebitRate(queue) * model.decay(queue).accumulated(LONGEST_MEMORY)))
            .toArray();
    links =
        trees.stream()
            .map(
                tree ->
                    tree.links().stream()
                        .mapToInt(draw -> Arrays.binarySearch(queues, draw.queue()))
                        .toArray())
            .toArray(int[][]::new);
    draws =
        trees.stream()
            .map(tree -> tree.links().stream().mapToDouble(Tree.Draw::ebits).toArray())
            .toArray(double[][]::new);
    rivalries = new double[trees.size()][];
    double[] total = new double[queues.length];
    for (int pair = 0; pair < model.graph().pairCount(); pair++) {
      addUse(total, pair, plan);
    }
    for (int pair = 0; pair < model.graph().pairCount(); pair++) {
      double[] own = new double[queues.length];
      addUse(own, pair, plan);
      for (int tree = plan.firstTree(pair); tree < plan.firstTree(pair + 1); tree++) {
        double meanDraw = Arrays.stream(draws[tree]).average().orElse(1);
        rivalries[tree] =
            Arrays.stream(links[tree])
                .mapToDouble(
                    link ->
                        (LEAST_RIVALRY + (total[link] > 0 ? 1 - own[link] / total[link] : 0))
                            / meanDraw)
                .toArray();
      }
    }
  }

  /** Adds a pair's mean draws, as if it used its trees equally. */
  private void addUse(double[] use, int pair, Plan plan) {
    for (int tree = plan.firstTree(pair); tree < plan.firstTree(pair + 1); tree++) {
      for (int hop = 0; hop < links[tree].length; hop++) {
        use[links[tree][hop]] +=
            model.demandRate(pair)
                * draws[tree][hop]
                / (plan.firstTree(pair + 1) - plan.firstTree(pair));
      }
    }
  }
}
