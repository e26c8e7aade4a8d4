package org.ebitnet.study.bottleneck;

import static org.ebitnet.emulator.warning.QuantityText.time;
import static org.ebitnet.study.bottleneck.Words.list;
import static org.ebitnet.study.bottleneck.Words.percent;

import java.util.List;
import java.util.stream.Stream;
import org.ebitnet.emulator.RouteUse;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.Stalls;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.bottleneck.Limit.Kind;

/** Puts each limit but the links' rates into a sentence. Links and pairs are given by index. */
final class LimitText {
  private final Scenario scenario;
  private final RunResult result;
  private final Stalls stalls;
  private final RouteUse use;

  LimitText(Scenario scenario, RunResult result, Stalls stalls) {
    this.scenario = scenario;
    this.result = result;
    this.stalls = stalls;
    use = stalls.use();
  }

  /** Takes the pairs that the obstacle concerns. The evidence is that of the first. */
  Limit of(Obstacle obstacle, List<Integer> pairs) {
    int pair = pairs.get(0);
    int link = use.tightestLink(pair);
    String names =
        list(
            pairs.stream().map(each -> String.join("–", result.pairs().get(each).pair())).toList());
    Easing policy = Easing.ofPolicy(Stalls.advisedPolicy(result), scenario);
    return switch (obstacle) {
      case STALL_BY_ROUNDING ->
          ofPolicy(
              Kind.STALL,
              "A stall limits this run: %s counts one stored ebit as none, and so stalls %s. The cure is staleness.rounding: nearest.",
              names,
              Easing.ROUNDING);
      case STALL_BY_POLICY ->
          ofPolicy(
              Kind.STALL,
              "A stall limits this run: %s keeps ebits that it does not use, and so stalls %s.",
              names,
              policy);
      case STARVATION ->
          ofPolicy(
              Kind.STALL,
              "Under %s, other pairs take all the ebits of a link, and %s is stalled.",
              names,
              policy);
      case ROUNDING ->
          ofPolicy(
              Kind.POLICY,
              "Rounding limits this run: %s counts one stored ebit as none, and leaves ebits unjoined that could serve %s. The cure is staleness.rounding: nearest.",
              names,
              Easing.ROUNDING);
      case POLICY ->
          ofPolicy(
              Kind.POLICY,
              "The policy limits this run: %s leaves ebits unjoined, or spends them where none is needed, that could serve %s.",
              names,
              policy);
      case OUTAGE ->
          new Limit(
              Kind.OUTAGE,
              List.of(),
              List.of(),
              "An outage limits this run: the controller gives no orders for %s of it."
                  .formatted(percent(1 - use.times().controllerUpShare())),
              Easing.OUTAGES);
      case CUTOFF ->
          new Limit(
              Kind.CUTOFF,
              List.of(ends(link)),
              List.of(),
              "The cut-off limits this run: %s for their age, which may not pass %s."
                  .formatted(
                      discarded(link, use.wasted(link).cutoff()),
                      time(use.times().cutoffSteps() * scenario.stepSeconds())),
              Easing.CUTOFF);
      case FIDELITY ->
          new Limit(
              Kind.FIDELITY,
              List.of(ends(link)),
              List.of(),
              "Fidelity limits this run: %s as too poor for minFidelity."
                  .formatted(discarded(link, use.wasted(link).lowFidelity())),
              Easing.MIN_FIDELITY);
      case ROOM -> room(pair, link);
      case QUBITS -> qubits(pairs);
      case LINK -> throw new IllegalArgumentException("links have a text of their own");
    };
  }

  /** The sentence has a place for the policy's name, and then one for the pairs'. */
  private Limit ofPolicy(Kind kind, String sentence, String pairs, Easing easing) {
    return new Limit(
        kind, List.of(), List.of(), sentence.formatted(result.policy(), pairs), easing);
  }

  /** A link's share leaves out what the policy gave up, and what was discarded after a swap. */
  private String discarded(int link, double share) {
    return share >= 0.1 || Stalls.givenUp(result) == 0
        ? "%s of the ebits of %s were discarded".formatted(percent(share), name(link))
        : "beside %s, %s discarded, mostly"
            .formatted(
                Words.count(result.demands().served(), "delivery", "deliveries"),
                Words.count(Stalls.givenUp(result), "qubit was", "qubits were"));
  }

  /** What keeps a link's qubits busy, if it is mostly not the wait for other ebits. */
  private String heldFor(int pair, int link) {
    List<Integer> route = use.tightestRoute(pair);
    double share = use.newsShares(route).applyAsDouble(link);
    if (share < 0.5) {
      return "";
    }
    boolean resting = scenario.network().hardware().resetSteps() > use.newsSteps(route);
    return " They spend most of their time %s."
        .formatted(resting ? "in their reset" : "waiting for late news");
  }

  private Limit qubits(List<Integer> pairs) {
    int first = use.tightestLink(pairs.get(0));
    // A link that is short of qubits keeps the others waiting, and so fills their memories too.
    List<Integer> links =
        Stream.concat(
                Stream.of(first),
                pairs.stream().flatMap(pair -> use.tightLinks(pair, 1.25).stream()))
            .filter(link -> qubits(link) == qubits(first))
            .distinct()
            .toList();
    List<List<String>> ends = links.stream().map(this::ends).toList();
    String sentence =
        "Qubits limit this run: with %s at each end of %s, %s reached only %s of its rate.%s"
            .formatted(
                qubits(first),
                list(links.stream().map(this::name).toList()),
                links.size() == 1 ? "that link" : "the first",
                percent(use.madeShare(first)),
                heldFor(pairs.get(0), first));
    List<String> switches = ends.stream().flatMap(List::stream).distinct().toList();
    return new Limit(Kind.QUBITS, ends, switches, sentence, Easing.QUBITS);
  }

  /** Without switches that are short of slots, it is the buffer that is too small. */
  private Limit room(int pair, int link) {
    List<String> switches = new PairGains(scenario, result, stalls, pair).shortOfSlots();
    long buffer = scenario.network().hardware().buffer();
    boolean ofBuffer = switches.isEmpty() && buffer != Hardware.UNLIMITED;
    String sentence =
        "Qubits limit this run: %s of the ebits of %s were discarded for want of %s."
            .formatted(
                percent(use.wasted(link).memoryLimit()),
                name(link),
                ofBuffer
                    ? "room in a buffer of " + buffer
                    : "slots" + (switches.isEmpty() ? "" : " at " + list(switches)));
    return new Limit(
        Kind.QUBITS,
        List.of(ends(link)),
        switches,
        sentence,
        ofBuffer ? Easing.BUFFER : Easing.SLOTS);
  }

  private int qubits(int link) {
    return scenario.network().links().get(link).qubits();
  }

  private List<String> ends(int link) {
    return result.links().get(link).between();
  }

  private String name(int link) {
    return String.join("–", ends(link));
  }
}
