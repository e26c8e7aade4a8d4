package org.ebitnet.emulator.warning;

import static org.ebitnet.emulator.warning.QuantityText.number;
import static org.ebitnet.emulator.warning.QuantityText.time;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Node;
import org.ebitnet.policy.Policy;

/**
 * Warns where a step is too coarse for the hardware. Loss, decay and the limits on memory act only
 * between steps, so whatever is made and used within one step escapes them.
 */
final class StepWarnings {
  private static final int FEWEST_STEPS_IN_A_LIFETIME = 4;
  private static final int ADVISED_STEPS_IN_A_LIFETIME = 10;

  private final RoutedNetwork network;
  private final double stepSeconds;
  private final StepSensitivity sensitivity;

  StepWarnings(RoutedNetwork network, Policy policy) {
    this.network = network;
    stepSeconds = network.scenario().stepSeconds();
    sensitivity = new StepSensitivity(network, policy);
  }

  /** Before a run, by the service that the pairs can expect. */
  Optional<String> coarseStep() {
    return coarseStep(sensitivity.expected());
  }

  Optional<String> coarseStep(List<PairService> service) {
    return tooCoarseFor(
            Node::lifetimeSeconds, "lifetime", "are never lost, so the rates come out too high")
        .or(
            () ->
                tooCoarseFor(
                    Node::coherenceSeconds,
                    "coherence",
                    "never decay, so the fidelities come out too high"))
        .or(
            () ->
                tooCoarseFor(
                    Node::dephasingSeconds,
                    "dephasing",
                    "never dephase, so the fidelities come out too high"))
        .or(() -> sensitivity.doubt(service).map(doubt -> doubt + " by over a tenth"))
        .map(
            reason ->
                "the step of %s is too coarse for %s; %s"
                    .formatted(time(stepSeconds), reason, advice(service)));
  }

  private Optional<String> tooCoarseFor(ToDoubleFunction<Node> seconds, String key, String effect) {
    return network
        .nodes()
        .min(Comparator.comparingDouble(seconds))
        .filter(node -> seconds.applyAsDouble(node) < FEWEST_STEPS_IN_A_LIFETIME * stepSeconds)
        .map(
            node ->
                "the %s of %s at '%s': ebits that are made and used within one step %s"
                    .formatted(key, time(seconds.applyAsDouble(node)), node.name(), effect));
  }

  private String advice(List<PairService> service) {
    double shortestMemory =
        network
            .nodes()
            .mapToDouble(
                node ->
                    Math.min(
                        node.lifetimeSeconds(),
                        Math.min(node.coherenceSeconds(), node.dephasingSeconds())))
            .min()
            .orElseThrow();
    OptionalDouble step =
        sensitivity.passingStep(
            service, Math.min(stepSeconds / 2, shortestMemory / ADVISED_STEPS_IN_A_LIFETIME));
    return step.isPresent()
        ? "set step to %s or less, and give spans as times".formatted(time(step.getAsDouble()))
        : "only ebits of one step can meet, so lengthen the cutoff or lower minFidelity";
  }

  Optional<String> slots() {
    List<Node> nodes = network.scenario().network().nodes();
    if (nodes.stream().allMatch(node -> node.slots() == Hardware.UNLIMITED)) {
      return Optional.empty();
    }
    Set<Integer> swapping =
        network
            .routes()
            .flatMap(route -> route.subList(1, route.size() - 1).stream())
            .collect(Collectors.toSet());
    Map<Integer, List<Link>> linksAt = new HashMap<>();
    for (Link link : network.links()) {
      linksAt.computeIfAbsent(link.first(), node -> new ArrayList<>()).add(link);
      linksAt.computeIfAbsent(link.second(), node -> new ArrayList<>()).add(link);
    }
    return network
        .routes()
        .flatMap(List::stream)
        .distinct()
        .filter(node -> nodes.get(node).slots() != Hardware.UNLIMITED)
        .sorted(Comparator.comparing(node -> !swapping.contains(node)))
        .flatMap(
            node ->
                slots(
                    nodes.get(node), linksAt.getOrDefault(node, List.of()), swapping.contains(node))
                    .stream())
        .findFirst();
  }

  private Optional<String> slots(Node node, List<Link> links, boolean swaps) {
    if (links.stream().mapToLong(Link::qubits).sum() <= node.slots()) {
      return Optional.empty();
    }
    double arrivals = links.stream().mapToDouble(network::ebitsPerStep).sum();
    String opening =
        "'%s' has slots: %d, which limits only what it keeps at the end of a step"
            .formatted(node.name(), node.slots());
    if (swaps && node.slots() < 2) {
      return Optional.of(
          opening
              + ": it swaps, for which it holds two qubits or more at once; for a memory that is"
              + " never exceeded, set qubits on its links in place of slots");
    }
    if (2 * arrivals > node.slots()) {
      return Optional.of(
          opening
              + ": about %s more qubits arrive in each step and can all be used; shorten the step,"
                  .formatted(number(arrivals))
              + " or set qubits on its links for a memory that is never exceeded");
    }
    return Optional.empty();
  }

  Optional<String> buffer() {
    long buffer = network.scenario().network().hardware().buffer();
    return network.links().stream()
        .filter(link -> link.qubits() > buffer && network.ebitsPerStep(link) > Math.max(1, buffer))
        .max(Comparator.comparingDouble(Link::rateHz))
        .map(
            link ->
                ("buffer: %d limits only what a queue keeps at the end of a step, and the link %s"
                        + " makes about %s ebits in each step that can all be used; shorten the"
                        + " step, or set qubits for a memory that is never exceeded")
                    .formatted(buffer, network.name(link), number(network.ebitsPerStep(link))));
  }
}
