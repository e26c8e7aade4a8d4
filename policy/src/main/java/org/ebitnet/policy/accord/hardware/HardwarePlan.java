package org.ebitnet.policy.accord.hardware;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.BestFidelity;
import org.ebitnet.model.HardwareCheck;
import org.ebitnet.model.Link;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.path.FidelityLimit;
import org.ebitnet.policy.path.FidelityLimits;
import org.ebitnet.policy.path.NodePath;
import org.ebitnet.policy.path.PathOption;

/**
 * The paths that all switches agree on before a run, sorted by switch and by queue. Immutable once
 * made.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class HardwarePlan {
  /** A waiting ebit gets a new draw after this many times the build time of its quickest path. */
  private static final double BUILDS_PER_DRAW = 2;

  private final SwapGraph graph;
  private final List<List<PathStop>> stops;

  /** By twice the queue, plus 1 for its second end. Both ends list the paths in the same order. */
  private final List<List<QueueUse>> uses;

  /** By link: how many paths cross it. */
  private final int[] crossings;

  private final boolean[] contested;
  private final double[] redrawSteps;
  private final boolean purifies;

  public HardwarePlan(NetworkModel model) {
    graph = model.graph();
    stops = emptyLists(graph.nodeCount());
    uses = emptyLists(2 * graph.queueCount());
    crossings = new int[model.network().links().size()];
    Map<PathOption, Double> weights = PathPlanner.weights(model);
    int number = 0;
    for (Map.Entry<PathOption, Double> weight : weights.entrySet()) {
      new PathEntry(number++, weight.getKey(), weight.getValue()).enter();
    }
    contested = new boolean[graph.queueCount()];
    redrawSteps = new double[graph.queueCount()];
    for (int queue = 0; queue < contested.length; queue++) {
      List<QueueUse> rivals = uses.get(2 * queue);
      contested[queue] = rivals.size() > 1 && !rivals.stream().allMatch(QueueUse::consumes);
      redrawSteps[queue] =
          BUILDS_PER_DRAW * rivals.stream().mapToDouble(QueueUse::buildSteps).min().orElse(1);
    }
    purifies = weights.keySet().stream().anyMatch(PathOption::purifies);
    if (purifies) {
      requireReachableFidelities(model, weights.keySet());
    }
  }

  /** Whether accord must follow single ebits. Fidelity that nobody asks for is no reason to. */
  public static boolean appliesTo(NetworkModel model) {
    SwapGraph graph = model.graph();
    return model.lateHeralding()
        || IntStream.range(0, graph.pairCount())
            .anyMatch(pair -> model.minFidelity(pair) > Werner.LOWEST_FIDELITY)
        || IntStream.range(0, graph.queueCount())
            .map(queue -> graph.queue(queue).link())
            .filter(link -> link >= 0)
            .anyMatch(link -> model.network().links().get(link).qubits() != Link.UNLIMITED_QUBITS);
  }

  public boolean purifies() {
    return purifies;
  }

  /**
   * The switches whose statuses one reads: the far ends of the ebits that it uses or deals, its
   * neighbours on its paths, and the users of those paths.
   */
  public List<Integer> sources(int node) {
    IntStream farEnds =
        Arrays.stream(graph.queuesAt(node))
            .filter(queue -> !uses(queue, node).isEmpty())
            .map(queue -> graph.queue(queue).otherEnd(node));
    IntStream onPaths =
        stops(node).stream()
            .flatMapToInt(
                stop -> {
                  Queue users = graph.queue(graph.queueOfPair(stop.pair));
                  return IntStream.of(
                      stop.neighbours[0], stop.neighbours[1], users.first(), users.second());
                });
    return IntStream.concat(farEnds, onPaths)
        .filter(source -> source >= 0 && source != node)
        .boxed()
        .toList();
  }

  /** The paths that pass a switch or end at it. */
  List<PathStop> stops(int node) {
    return stops.get(node);
  }

  /** The uses of a queue, as the given one of its ends sees them. */
  List<QueueUse> uses(int queue, int node) {
    return uses.get(2 * queue + (graph.queue(queue).first() == node ? 0 : 1));
  }

  /** Whether several paths would do different things with a queue's ebits, which must be dealt. */
  boolean isContested(int queue) {
    return contested[queue];
  }

  /** The steps after which a waiting ebit of a contested queue gets a new draw. */
  double redrawSteps(int queue) {
    return redrawSteps[queue];
  }

  /** Whether more than one path crosses a link. */
  boolean isShared(int link) {
    return crossings[link] > 1;
  }

  /** A run makes this check itself only for a policy that does not purify. */
  private static void requireReachableFidelities(NetworkModel model, Set<PathOption> options) {
    BestFidelity best = new BestFidelity(model);
    boolean[] purified = new boolean[model.graph().pairCount()];
    options.forEach(option -> purified[option.path.pair] |= option.purifies());
    for (int pair = 0; pair < purified.length; pair++) {
      double wanted = model.minFidelity(pair);
      if (!purified[pair] && !Werner.reaches(Werner.parameter(best.ofPair(pair)), wanted)) {
        List<Integer> route = model.routes(pair).get(0);
        throw new BadInputException(
            "the pair %s–%s asks for minFidelity %s, which accord cannot reach even by purifying each link once; %s"
                .formatted(
                    model.network().name(route.get(0)),
                    model.network().name(route.get(route.size() - 1)),
                    wanted,
                    HardwareCheck.betterPath(model, pair)
                        .orElse("lower minFidelity, raise the links' fidelity, or set purify")));
      }
    }
  }

  private static <E> List<List<E>> emptyLists(int count) {
    return Stream.<List<E>>generate(ArrayList::new).limit(count).toList();
  }

  /** Enters one path at each of its switches. */
  private final class PathEntry {
    private final int number;
    private final PathOption option;
    private final NodePath path;
    private final double weight;
    private final FidelityLimits limits;

    /** By position: the bounds of the group in which it swaps; none at the path's two ends. */
    private final int[][] bounds;

    /** By position: the number of the path's left side at that switch. */
    private final int[] leftSides;

    PathEntry(int number, PathOption option, double weight) {
      this.number = number;
      this.option = option;
      this.weight = weight;
      path = option.path;
      limits = new FidelityLimits(option);
      bounds = option.order.boundsByPosition();
      leftSides =
          IntStream.rangeClosed(0, path.hops).map(at -> 2 * stops(path.node(at)).size()).toArray();
    }

    void enter() {
      for (int position = 0; position <= path.hops; position++) {
        stops(path.node(position)).add(stop(position));
      }
      for (int from = 0; from < path.hops; from++) {
        crossings[graph.queue(path.linkQueue(from)).link()]++;
        for (int to = from + 1; to <= path.hops; to++) {
          if (acts(from, to) || acts(to, from)) {
            uses(path.queue(from, to), path.node(from)).add(use(from, to));
            uses(path.queue(from, to), path.node(to)).add(use(to, from));
          }
        }
      }
    }

    private PathStop stop(int position) {
      PathStop stop = new PathStop(option, limits, position, bounds[position]);
      for (int side = 0; side < 2; side++) {
        int next = position + 2 * side - 1;
        if (next >= 0 && next <= path.hops) {
          stop.neighbours[side] = path.node(next);
          stop.neighbourSides[side] = side(next, position);
        }
      }
      return stop;
    }

    /** Whether the switch at one position swaps or consumes its ebits with another. */
    private boolean acts(int here, int far) {
      return Math.abs(far - here) == path.hops || cutOf(here, far) >= 0;
    }

    private int cutOf(int here, int far) {
      return Arrays.binarySearch(bounds[here], far);
    }

    private int side(int here, int far) {
      return leftSides[here] + (far > here ? 1 : 0);
    }

    private QueueUse use(int here, int far) {
      int from = Math.min(here, far);
      int to = Math.max(here, far);
      int[] actors = IntStream.of(from, to).filter(end -> acts(end, from + to - end)).toArray();
      FidelityLimit limit =
          IntStream.of(actors)
              .mapToObj(via -> limits.of(from, to, via))
              .min(Comparator.comparingDouble(FidelityLimit::least))
              .orElseThrow();
      double delay = path.delay(from, to) + path.model.decisionSteps(path.node(far));
      return new QueueUse(
          number,
          side(here, far),
          side(far, here),
          to - from,
          cutOf(here, far),
          to - from == path.hops,
          acts(here, far),
          acts(far, here),
          StrictMath.log(weight),
          limit,
          to == from + 1 ? limits.leastUnpurified(from, limit) : limit.least(),
          IntStream.of(actors).mapToDouble(limits::oldest).max().orElseThrow(),
          option.buildSteps(),
          (int) delay,
          StrictMath.exp(-delay * (path.fastestDecayPerStep(from) + path.fastestDecayPerStep(to))));
    }
  }
}
