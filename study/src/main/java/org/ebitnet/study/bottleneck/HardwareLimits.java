package org.ebitnet.study.bottleneck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.emulator.LinkUse;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Node;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.RunScales;
import org.ebitnet.study.capacity.LinkOverloads;

/**
 * Checks whether a lack of qubits, or the demands of fidelity, explain why some pairs fall short.
 * Each takes a share of what a link could make. That matters if the link is the pairs' tightest and
 * the share is large, or if what is left of any link is too little for them.
 */
final class HardwareLimits {
  private static final double LARGE_SHARE = 0.25;
  private static final double NOTABLE_SHARE = 0.05;

  /**
   * A memory with room for this many ebits, besides those that wait for news, evens out chance
   * arrivals to within a few percent. If it overflows, that is because its ebits go unused.
   */
  private static final int AMPLE_EBITS = 16;

  private final Scenario scenario;
  private final Network network;
  private final RunResult result;
  private final LinkOverloads overloads;
  private final IntToDoubleFunction upShare;
  private final LimitText text;
  private final double delaySteps;

  HardwareLimits(
      Scenario scenario, RunResult result, LinkOverloads overloads, IntToDoubleFunction upShare) {
    this.scenario = scenario;
    this.result = result;
    this.overloads = overloads;
    this.upShare = upShare;
    network = scenario.network();
    text = new LimitText(scenario, result);
    delaySteps = RunScales.of(scenario, result).delaySteps();
  }

  /**
   * The limits that the pairs meet.
   *
   * @param expected for each pair, the demands a step that it might expect to be served
   * @param tightest the links that those demands would fill first
   */
  List<Limit> of(List<Integer> pairs, double[] expected, List<Integer> tightest) {
    List<Limit> limits = new ArrayList<>();
    IntToDoubleFunction blocked =
        link -> link(link).qubits() < ample(link) ? 1 - madeShare(link) : 0;
    List<Integer> blockedLinks = mattering(blocked, expected, tightest);
    if (!blockedLinks.isEmpty()) {
      // A link that is short of qubits keeps the others waiting, and so fills their memories too.
      int fewest = blockedLinks.stream().mapToInt(link -> link(link).qubits()).min().orElseThrow();
      List<Integer> links =
          blockedLinks.stream().filter(link -> link(link).qubits() == fewest).toList();
      limits.add(text.linkQubits(links, madeShare(links.get(0))));
    }

    IntToDoubleFunction overflow =
        link ->
            network.hardware().buffer() < ample(link) || !shortOfSlots(pairs, link).isEmpty()
                ? wasted(link, LinkUse.Waste::memoryLimit)
                : 0;
    mattering(overflow, expected, tightest).stream()
        .findFirst()
        .ifPresent(link -> limits.add(text.memory(link, shortOfSlots(pairs, link))));

    IntToDoubleFunction tooPoor =
        link ->
            wasted(link, LinkUse.Waste::lowFidelity)
                + (cutoffIsShort(tightest.get(0)) ? wasted(link, LinkUse.Waste::cutoff) : 0);
    mattering(tooPoor, expected, tightest).stream()
        .findFirst()
        .ifPresent(link -> limits.add(text.fidelity(link)));
    return limits;
  }

  /**
   * The links at which a cause matters, the pairs' tightest first, given the share that it takes.
   */
  private List<Integer> mattering(
      IntToDoubleFunction taken, double[] expected, List<Integer> tightest) {
    double[] shares = IntStream.range(0, network.links().size()).mapToDouble(taken).toArray();
    if (Arrays.stream(shares).noneMatch(share -> share >= NOTABLE_SHARE)) {
      return List.of();
    }
    // A little is always left, so that the program can tell the links apart.
    Stream<Integer> tooLittleLeft =
        overloads
            .of(expected, link -> upShare.applyAsDouble(link) * Math.max(1e-3, 1 - shares[link]))
            .stream()
            .map(LinkOverloads.Overload::link)
            .filter(link -> shares[link] >= NOTABLE_SHARE);
    return Stream.concat(
            tightest.stream().filter(link -> shares[link] >= LARGE_SHARE), tooLittleLeft)
        .distinct()
        .toList();
  }

  /** The switches on the pairs' routes whose few slots were too few for a step's arrivals. */
  private List<String> shortOfSlots(List<Integer> pairs, int link) {
    Set<String> small =
        pairs.stream()
            .flatMap(pair -> scenario.demands().get(pair).routes().stream())
            .flatMap(List::stream)
            .map(network.nodes()::get)
            .filter(node -> node.slots() < ample(link))
            .map(Node::name)
            .collect(Collectors.toSet());
    return result.switches().stream()
        .filter(
            memory ->
                small.contains(memory.node())
                    && memory.peakQubits()
                        > network.nodes().get(network.indexOf(memory.node())).slots())
        .map(RunResult.Memory::node)
        .toList();
  }

  private boolean cutoffIsShort(int link) {
    return network.hardware().cutoffSteps() * ebitsPerStep(link) < ample(link);
  }

  private double ample(int link) {
    return AMPLE_EBITS + ebitsPerStep(link) * (1 + delaySteps);
  }

  /** As a share of what the link could have made. */
  private double wasted(int link, ToDoubleFunction<LinkUse.Waste> cause) {
    LinkUse use = result.links().get(link);
    return use.generated() == 0 ? 0 : madeShare(link) * cause.applyAsDouble(use.wasted());
  }

  /** The share of its rate that a link reached, which only a lack of qubits can lower. */
  private double madeShare(int link) {
    double possible = ebitsPerStep(link) * result.steps() * upShare.applyAsDouble(link);
    return link(link).qubits() == Link.UNLIMITED_QUBITS || possible == 0
        ? 1
        : Math.min(1, result.links().get(link).generated() / possible);
  }

  private double ebitsPerStep(int link) {
    return link(link).rateHz() * scenario.stepSeconds();
  }

  private Link link(int index) {
    return network.links().get(index);
  }
}
