package org.ebitnet.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What every decider knows before the network starts: its structure and its mean rates a step.
 * Immutable.
 */
public final class NetworkModel {
  private final Network network;
  private final List<Demand> demands;
  private final SwapGraph graph;
  private final double[] ebitRates;
  private final Decay[] decays;
  private final double[] demandRates;

  private NetworkModel(Scenario scenario, SwapGraph graph) {
    this.network = scenario.network();
    this.demands = scenario.demands();
    this.graph = graph;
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
      ebitRates[index] = queue.physical() ? network.links().get(queue.link()).rateHz() * step : 0;
      decays[index] =
          shared.computeIfAbsent(
              Math.min(survivalAt[queue.first()], survivalAt[queue.second()]), Decay::new);
    }
    demandRates =
        demands.stream().mapToDouble(demand -> demand.traffic().rateHz() * step).toArray();
  }

  public static NetworkModel of(Scenario scenario) {
    return new NetworkModel(scenario, new SwapGraph(scenario.network(), scenario.demands()));
  }

  public Network network() {
    return network;
  }

  public SwapGraph graph() {
    return graph;
  }

  /** The routes of a pair, each a list of nodes. */
  public List<List<Integer>> routes(int pair) {
    return demands.get(pair).routes();
  }

  /** α: the mean number of ebits made in a step; 0 on a virtual queue. */
  public double ebitRate(int queue) {
    return ebitRates[queue];
  }

  /** η: the probability that a stored ebit survives a step, by the shorter lifetime of its ends. */
  public double survivalProbability(int queue) {
    return decays[queue].remaining(1);
  }

  /** What becomes of a queue's stock over several steps, on average. */
  public Decay decay(int queue) {
    return decays[queue];
  }

  /** β: the mean number of demands that a pair raises in a step. */
  public double demandRate(int pair) {
    return demandRates[pair];
  }
}
