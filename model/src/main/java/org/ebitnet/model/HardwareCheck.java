package org.ebitnet.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * Refuses settings that the model gives no meaning to, or under which a pair could never be served.
 * Only the links that take part in a run are looked at.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class HardwareCheck {
  /** Each round halves the ebits, so more than this would need a billion for one delivery. */
  public static final int MOST_PURIFY_ROUNDS = 30;

  /** Keeps a rate of exactly one ebit a channel and a step from being refused. */
  private static final double SLACK = 1e-9;

  private final NetworkModel model;
  private final Network network;
  private final SwapGraph graph;

  private HardwareCheck(NetworkModel model) {
    this.model = model;
    network = model.network();
    graph = model.graph();
  }

  /** All that holds whatever the policy. */
  public static void requireConsistent(NetworkModel model) {
    HardwareCheck check = new HardwareCheck(model);
    model.network().nodes().forEach(HardwareCheck::checkNode);
    List<Link> links = check.linksOf(IntStream.range(0, model.graph().queueCount()));
    links.forEach(check::checkLink);
    if (model.lateHeralding()) {
      check.checkLateHeralding(links);
    }
    IntStream.range(0, model.graph().pairCount()).forEach(check::checkPair);
  }

  /** Refuses a {@code minFidelity} that a policy which orders no purification cannot reach. */
  public static void requireReachableFidelities(NetworkModel model) {
    firstOutOfReach(model)
        .ifPresent(
            pair -> {
              throw new BadInputException(new HardwareCheck(model).outOfReach(pair));
            });
  }

  /** The first pair whose {@code minFidelity} only a policy's own purification could reach. */
  public static OptionalInt firstOutOfReach(NetworkModel model) {
    BestFidelity best = new BestFidelity(model);
    return IntStream.range(0, model.graph().pairCount())
        .filter(pair -> model.minFidelity(pair) > Werner.LOWEST_FIDELITY)
        .filter(
            pair -> !Werner.reaches(Werner.parameter(best.ofPair(pair)), model.minFidelity(pair)))
        .findFirst();
  }

  /** A clause that names a path which reaches a pair's {@code minFidelity}, and how to use it. */
  public static Optional<String> betterPath(NetworkModel model, int pair) {
    return new BestFidelity(model)
        .bestPath(pair)
        .filter(path -> Werner.reaches(Werner.parameter(path.fidelity()), model.minFidelity(pair)))
        .map(
            path -> {
              List<String> names = path.nodes().stream().map(model.network()::name).toList();
              return "%s can give %s, so give the pair routes: [%s]"
                  .formatted(
                      String.join("–", names),
                      text(path.fidelity()),
                      names.stream().map(HardwareCheck::inYaml).toList());
            });
  }

  /** Refuses a profile whose highest factor asks more of a link than it can make. */
  @API(status = API.Status.INTERNAL)
  public static void requireRoomForProfiles(Scenario scenario) {
    Network network = scenario.network();
    for (Link link : network.links()) {
      double factor = link.profile().map(Profile::highestFactor).orElse(0.0);
      double ebitsPerStep = link.rateHz() * scenario.stepSeconds() * factor;
      boolean single =
          link.qubits() == Link.UNLIMITED_QUBITS
              && network.hardware().arrivals() == Hardware.Arrivals.BERNOULLI;
      if (ebitsPerStep > (single ? 1 : link.qubits()) * (1 + SLACK)) {
        throw new BadInputException(
            "the link %s–%s would make %s ebits a step at its profile's factor of %s, but %s; shorten the step, or lower the rate or the factor"
                .formatted(
                    network.name(link.first()),
                    network.name(link.second()),
                    text(ebitsPerStep),
                    text(factor),
                    single
                        ? "a bernoulli link makes at most one"
                        : "has qubits: " + link.qubits() + ", and each makes at most one"));
      }
    }
  }

  private String outOfReach(int pair) {
    BestFidelity best = new BestFidelity(model);
    double onRoutes = best.ofPair(pair);
    double anywhere =
        Math.max(onRoutes, best.bestPath(pair).map(BestFidelity.Path::fidelity).orElse(0.0));
    String cause =
        betterPath(model, pair)
            .map(path -> "its routes give at most %s; %s".formatted(text(onRoutes), path))
            .orElse(
                "no route can give more than %s; lower minFidelity, raise the links' fidelity, or set purify"
                    .formatted(text(anywhere)));
    return "the pair %s asks for minFidelity %s, but %s"
        .formatted(pairName(pair), model.minFidelity(pair), cause);
  }

  private static String inYaml(String name) {
    return name.matches("(?!(?i:null)$)[\\p{L}\\d]\\w*")
        ? name
        : "'" + name.replace("'", "''") + "'";
  }

  private static void checkNode(Node node) {
    if (!(node.dephasingSeconds() > 0)) {
      throw new BadInputException(
          "the node '%s' needs a dephasing time above 0".formatted(node.name()));
    }
    if (!(node.coherenceSeconds() > 0) || !(node.swapNoise() >= 0 && node.swapNoise() <= 1)) {
      throw new BadInputException(
          "the node '%s' needs a coherence above 0 and a swapNoise from 0 to 1"
              .formatted(node.name()));
    }
  }

  private void checkLink(Link link) {
    requireFidelity(link.fidelity(), "the fidelity of the link " + name(link));
    requireRounds(link.purifyRounds(), "the link " + name(link));
    double ebitsPerStep = link.rateHz() * model.stepSeconds();
    if (ebitsPerStep > link.qubits() * (1 + SLACK)) {
      throw new BadInputException(
          "the link %s would make %s ebits a step, but has qubits: %d, and each makes at most one; shorten the step, lower the rate, or add qubits"
              .formatted(name(link), text(ebitsPerStep), link.qubits()));
    }
    if (link.qubits() <= link.purifyRounds()) {
      throw new BadInputException(
          "the link %s has qubits: %d, but purify: %d needs at least %d, since an ebit waits in each round while the next is made"
              .formatted(name(link), link.qubits(), link.purifyRounds(), link.purifyRounds() + 1));
    }
  }

  private void checkLateHeralding(List<Link> links) {
    Hardware hardware = network.hardware();
    if (hardware.shortfall() == Hardware.Shortfall.BURN) {
      throw new BadInputException(
          "shortfall: burn cannot be used with late heralding, where a switch swaps only qubits that it holds in pairs; use shortfall: keep");
    }
    for (Link link : links) {
      if (link.heraldingSteps() < 1) {
        throw new BadInputException(
            "the link %s has instant heralding while others have late heralding, and the two cannot be mixed; set staleness.heralding, or give this link a heralding of at least one step"
                .formatted(name(link)));
      }
      if (hardware.cutoffSteps() < link.heraldingSteps()) {
        throw new BadInputException(
            "the cutoff of %d steps is below the %d steps that a herald needs on the link %s, so its ebits would be too old when they are announced; raise the cutoff"
                .formatted(hardware.cutoffSteps(), link.heraldingSteps(), name(link)));
      }
    }
  }

  private void checkPair(int pair) {
    if (model.rules(pair).isTimed()) {
      new RequestCheck(model, pair, pairName(pair)).require();
    }
    int rounds = model.purifyRounds(pair);
    if (model.minFidelity(pair) == Werner.LOWEST_FIDELITY && rounds == 0) {
      return;
    }
    requireFidelity(model.minFidelity(pair), "the minFidelity of the pair " + pairName(pair));
    requireRounds(rounds, "the pair " + pairName(pair));
    Queue ends = graph.queue(graph.queueOfPair(pair));
    for (int end : new int[] {ends.first(), ends.second()}) {
      long spare = spareQubits(pair, end);
      if (spare <= rounds) {
        throw new BadInputException(
            "the pair %s has purify: %d, which needs %d of its ebits at once, but the qubits of its links at '%s' can hold only %d; add qubits"
                .formatted(pairName(pair), rounds, rounds + 1, network.name(end), spare));
      }
    }
  }

  /** The finished ebits that the links by which a pair's routes leave one end can hold together. */
  private long spareQubits(int pair, int end) {
    IntStream queues =
        model.routes(pair).stream()
            .mapToInt(route -> route.get(route.get(0) == end ? 1 : route.size() - 2))
            .distinct()
            .map(neighbour -> graph.queueBetween(end, neighbour));
    return linksOf(queues).stream().mapToLong(link -> link.qubits() - link.purifyRounds()).sum();
  }

  private static void requireFidelity(double fidelity, String what) {
    if (!(fidelity >= Werner.LOWEST_FIDELITY && fidelity <= 1)) {
      throw new BadInputException(what + " must be from 0.25 to 1, but is " + fidelity);
    }
  }

  private static void requireRounds(int rounds, String whose) {
    if (rounds < 0 || rounds > MOST_PURIFY_ROUNDS) {
      throw new BadInputException(
          "%s has purify: %d, but it must be from 0 to %d"
              .formatted(whose, rounds, MOST_PURIFY_ROUNDS));
    }
  }

  private List<Link> linksOf(IntStream queues) {
    return queues
        .map(queue -> graph.queue(queue).link())
        .filter(link -> link >= 0)
        .mapToObj(network.links()::get)
        .toList();
  }

  private String name(Link link) {
    return network.name(link.first()) + "–" + network.name(link.second());
  }

  private String pairName(int pair) {
    List<Integer> route = model.routes(pair).get(0);
    return network.name(route.get(0)) + "–" + network.name(route.get(route.size() - 1));
  }

  private static String text(double value) {
    return BigDecimal.valueOf(value)
        .round(new MathContext(6, RoundingMode.HALF_UP))
        .stripTrailingZeros()
        .toPlainString();
  }
}
