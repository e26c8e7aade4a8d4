package org.ebitnet.emulator;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.QueueCounts;
import org.ebitnet.protocol.wire.SwitchState;

/** Works out what became of each link's ebits, from what the switches counted for their queues. */
final class LinkSummary {
  private final RunContext context;
  private final SwapGraph graph;

  /** How many ends of a queue count its events. */
  private final int countingEnds;

  private final Map<Integer, List<QueueCounts>> countsByQueue = new TreeMap<>();

  /** For each queue, the qubits that its two ends hold at the end of the run. */
  private final long[] storedQubits;

  /** For each link, the queues whose ebits may be made from its own, and what part of them are. */
  private final Map<Integer, Map<Integer, Double>> partsByLink = new TreeMap<>();

  LinkSummary(RunContext context, IntFunction<SwitchState> switchAt) {
    this.context = context;
    graph = context.graph();
    countingEnds = context.model().lateHeralding() ? 2 : 1;
    storedQubits = new long[graph.queueCount()];
    for (int node : graph.switches()) {
      add(node, switchAt.apply(node));
    }
    pathsByQueue().forEach(this::divideAmongLinks);
  }

  List<LinkUse> links() {
    return IntStream.range(0, context.scenario().network().links().size())
        .mapToObj(this::link)
        .toList();
  }

  private void add(int node, SwitchState state) {
    for (QueueCounts counts : state.getLedger().getQueuesList()) {
      countsByQueue.computeIfAbsent(counts.getQueue(), queue -> new ArrayList<>()).add(counts);
    }
    if (context.followsEbits()) {
      state
          .getHeldList()
          .forEach(qubit -> storedQubits[graph.queueBetween(node, qubit.getFarEnd())]++);
    } else {
      for (int i = 0; i < state.getQueuesCount(); i++) {
        storedQubits[state.getQueues(i)] += state.getEbits(i);
      }
    }
  }

  /** The stretches of routes that join the ends of each queue in which something was counted. */
  private Map<Integer, Set<List<Integer>>> pathsByQueue() {
    Map<Integer, Set<List<Integer>>> paths = new TreeMap<>();
    for (List<Integer> route :
        context.scenario().demands().stream()
            .flatMap(demand -> demand.routes().stream())
            .toList()) {
      for (int from = 0; from < route.size(); from++) {
        for (int to = from + 1; to < route.size(); to++) {
          int queue = graph.queueBetween(route.get(from), route.get(to));
          if (countsByQueue.containsKey(queue)) {
            List<Integer> path = new ArrayList<>(route.subList(from, to + 1));
            if (route.get(from) > route.get(to)) {
              Collections.reverse(path);
            }
            paths.computeIfAbsent(queue, unused -> new LinkedHashSet<>()).add(path);
          }
        }
      }
    }
    return paths;
  }

  /** What a link's own queue wastes is all counted against that link. */
  private void divideAmongLinks(int queue, Set<List<Integer>> paths) {
    if (graph.queue(queue).physical()) {
      addPart(queue, queue, 1);
      return;
    }
    for (List<Integer> path : paths) {
      for (int hop = 1; hop < path.size(); hop++) {
        addPart(graph.queueBetween(path.get(hop - 1), path.get(hop)), queue, 1.0 / paths.size());
      }
    }
  }

  private void addPart(int linkQueue, int queue, double part) {
    partsByLink
        .computeIfAbsent(graph.queue(linkQueue).link(), link -> new TreeMap<>())
        .merge(queue, part, Double::sum);
  }

  private LinkUse link(int index) {
    Network network = context.scenario().network();
    Link link = network.links().get(index);
    int queue = graph.queueBetween(link.first(), link.second());
    long generated = total(queue, QueueCounts::getGenerated);
    double entered = (double) (generated + total(queue, QueueCounts::getSwappedIn));
    long lost = total(queue, QueueCounts::getLost);
    long discarded =
        total(queue, counts -> counts.getDiscardedList().stream().mapToLong(Long::longValue).sum());
    long purification =
        total(queue, discards(Fate.PURIFICATION))
            + total(queue, discards(Fate.FAILED_PURIFICATION));
    long stored = queue < 0 ? 0 : storedQubits[queue] * countingEnds / 2;
    // With late heralding, one end alone counts a loss or a full memory, and both count the rest.
    double ebits = entered / countingEnds;
    return new LinkUse(
        List.of(network.name(link.first()), network.name(link.second())),
        link.rateHz(),
        generated / countingEnds,
        (entered - lost - discarded - stored) / entered,
        lost / entered,
        purification / entered,
        (discarded - purification) / entered,
        stored / entered,
        new LinkUse.Waste(
            wastedShare(index, QueueCounts::getLost, ebits),
            wastedShare(index, discards(Fate.CUTOFF), entered),
            wastedShare(index, discards(Fate.LOW_FIDELITY), entered),
            wastedShare(index, discards(Fate.MEMORY_LIMIT), ebits)));
  }

  private double wastedShare(int link, ToLongFunction<QueueCounts> counter, double whole) {
    double wasted = 0;
    for (Map.Entry<Integer, Double> part : partsByLink.getOrDefault(link, Map.of()).entrySet()) {
      wasted += part.getValue() * total(part.getKey(), counter);
    }
    return whole == 0 ? Double.NaN : Math.min(1, wasted / whole);
  }

  private static ToLongFunction<QueueCounts> discards(Fate cause) {
    return counts -> counts.getDiscardedCount() == 0 ? 0 : counts.getDiscarded(cause.getNumber());
  }

  private long total(int queue, ToLongFunction<QueueCounts> counter) {
    long total = 0;
    for (QueueCounts counts : countsByQueue.getOrDefault(queue, List.of())) {
      total += counter.applyAsLong(counts);
    }
    return total;
  }
}
