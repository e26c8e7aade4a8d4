package org.ebitnet.study.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.ebitnet.emulator.LinkUse;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.warning.RoutedNetwork;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.policy.Sight;
import org.ebitnet.study.bottleneck.Diagnosis;
import org.ebitnet.study.bottleneck.Easing;

/** Chooses the easings that are worth a rerun: those whose limit the scenario has. */
final class LikelyEasings {
  /** More links than this are not tried one by one. */
  private static final int MOST_LINKS = 16;

  /** The paper's solvers that know less, or weigh otherwise. Max-Weight FI stands for them all. */
  private static final Pattern SOLVER_VARIANTS =
      Pattern.compile("maxweight-[pl]i|quadratic-[fpl]i");

  private final Scenario scenario;
  private final RunResult result;
  private final PolicyCatalog policies;
  private final RoutedNetwork network;

  /** The links that carry traffic, the likeliest limit first. */
  private final List<Link> links;

  LikelyEasings(Scenario scenario, RunResult result, Diagnosis diagnosis, PolicyCatalog policies) {
    this.scenario = scenario;
    this.result = result;
    this.policies = policies;
    network = new RoutedNetwork(scenario);
    List<Link> all = scenario.network().links();
    Set<Link> routed = new HashSet<>(network.links());
    List<List<String>> named = diagnosis.bottlenecks();
    links =
        IntStream.range(0, all.size())
            .filter(link -> routed.contains(all.get(link)) || use(link).generated() > 0)
            .filter(link -> all.get(link).rateHz() > 0)
            .boxed()
            .sorted(
                Comparator.comparing((Integer link) -> !named.contains(use(link).between()))
                    .thenComparingDouble(link -> -usedShareOfRate(use(link))))
            .map(all::get)
            .toList();
  }

  List<Easing> easings() {
    List<Easing> easings = new ArrayList<>();
    links.stream()
        .limit(MOST_LINKS)
        .forEach(link -> easings.add(Easing.ofLinks(network, List.of(link))));
    // Where links tie, none gains alone.
    if (links.size() > 1) {
      easings.add(Easing.ofLinks(network, links));
    }
    if (links.stream().anyMatch(link -> link.failures().isPresent())) {
      easings.add(Easing.FAILURES);
    }
    addMemories(easings);
    addNews(easings);
    policies.names().stream()
        .filter(
            name ->
                !policies.named(name).sight().central()
                    || scenario.network().nodes().stream()
                        .allMatch(node -> node.policy().isEmpty()))
        .filter(name -> !name.equals(result.policy()) && !SOLVER_VARIANTS.matcher(name).matches())
        .forEach(name -> easings.add(Easing.ofPolicy(name, scenario)));
    return easings;
  }

  int untriedLinks() {
    return Math.max(0, links.size() - MOST_LINKS);
  }

  private void addMemories(List<Easing> easings) {
    Hardware hardware = scenario.network().hardware();
    if (links.stream().anyMatch(link -> link.qubits() != Link.UNLIMITED_QUBITS)) {
      easings.add(Easing.QUBITS);
      if (hardware.resetSteps() > 0) {
        easings.add(Easing.RESET);
      }
    }
    if (network.nodes().anyMatch(node -> node.slots() != Hardware.UNLIMITED)) {
      easings.add(Easing.SLOTS);
    }
    if (hardware.buffer() != Hardware.UNLIMITED) {
      easings.add(Easing.BUFFER);
    }
    if (hardware.cutoffSteps() != Hardware.NO_CUTOFF) {
      easings.add(Easing.CUTOFF);
    }
    if (network.nodes().anyMatch(node -> Double.isFinite(node.coherenceSeconds()))) {
      easings.add(Easing.COHERENCE);
    }
    if (network.nodes().anyMatch(node -> Double.isFinite(node.dephasingSeconds()))) {
      easings.add(Easing.DEPHASING);
    }
    if (network.nodes().anyMatch(node -> Double.isFinite(node.lifetimeSeconds()))) {
      easings.add(Easing.LIFETIME);
    }
    if (scenario.demands().stream().anyMatch(each -> each.minFidelity() > Werner.LOWEST_FIDELITY)) {
      easings.add(Easing.MIN_FIDELITY);
    }
  }

  private void addNews(List<Easing> easings) {
    boolean lateHeralds = result.heralding() != null;
    boolean oldStatuses =
        result.information().maxAge() > 0 || result.information().unheardShare() > 0;
    if (network
        .nodes()
        .anyMatch(node -> node.decisionSteps().orElse(scenario.staleness().decisionSteps()) > 0)) {
      easings.add(Easing.DECISION);
    }
    if (lateHeralds) {
      easings.add(Easing.ofHeralds(network));
    }
    if (oldStatuses) {
      easings.add(lateHeralds ? Easing.ofAllNews(network) : Easing.FRESH_STATUSES);
    }
    Sight sight = policies.of(scenario).sight();
    if (sight != Sight.OWN_QUEUES && !scenario.staleness().outages().isEmpty()) {
      easings.add(Easing.OUTAGES);
    }
    boolean estimates = sight == Sight.FULL ? oldStatuses : sight != Sight.OWN_QUEUES;
    if (estimates && scenario.staleness().rounding() == Staleness.Rounding.DOWN) {
      easings.add(Easing.ROUNDING);
    }
  }

  private LinkUse use(int link) {
    return result.links().get(link);
  }

  private static double usedShareOfRate(LinkUse use) {
    return use.generated() == 0 ? 0 : use.generated() * use.usedShare() / use.rateHz();
  }
}
