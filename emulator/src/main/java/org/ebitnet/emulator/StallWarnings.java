package org.ebitnet.emulator;

import static org.ebitnet.emulator.warning.QuantityText.time;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ebitnet.emulator.Stalls.Cause;
import org.ebitnet.emulator.Stalls.Stall;
import org.ebitnet.model.Network;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.policy.PolicyCatalog;

/** Warns of stalls, with what holds the qubits and what to change. Each cause gets one warning. */
final class StallWarnings {
  private static final int MOST_QUEUES = 6;

  /** A queue, by its ends in rising order. */
  private record Ends(int first, int second) {}

  private final Scenario scenario;
  private final RunResult result;
  private final ProgressSummary progress;

  StallWarnings(FinalState end, RunResult result) {
    scenario = end.context().scenario();
    progress = end.progress();
    this.result = result;
  }

  List<String> warnings(List<Stall> stalls) {
    Map<Cause, List<Stall>> byCause = new EnumMap<>(Cause.class);
    for (Stall stall : stalls) {
      // That a policy starves a pair is a sound result, which the verdict on its backlog shows.
      boolean queued = !Double.isNaN(result.pairs().get(stall.pair()).demandPerStep());
      if (stall.cause() != Cause.OTHER_PAIRS || !queued) {
        byCause.computeIfAbsent(stall.cause(), cause -> new ArrayList<>()).add(stall);
      }
    }
    return byCause.values().stream().map(this::warning).toList();
  }

  private String warning(List<Stall> stalls) {
    Stall stall = stalls.get(0);
    RunResult.Pair pair = result.pairs().get(stall.pair());
    String subject =
        "the pair "
            + String.join("–", pair.pair())
            + (stalls.size() == 1 ? "" : " and " + (stalls.size() - 1) + " more");
    String what;
    if (stall.hidden()) {
      what =
          "a stall of "
              + subject
              + " passes for a low rate, since loss or the cut-off frees qubits now and then";
    } else if (pair.served() == 0) {
      what = "a stall: nothing was delivered to " + subject + ", although the links work";
    } else {
      what =
          "a stall: nothing was delivered to %s after %s, although the links work"
              .formatted(
                  subject, time(progress.unservedSince(stall.pair()) * scenario.stepSeconds()));
    }
    return what + "; " + causeAndCure(stall);
  }

  private String causeAndCure(Stall stall) {
    String policy = "set policy: " + Stalls.advisedPolicy(result);
    return switch (stall.cause()) {
      case ROUNDING ->
          "%s rounds its estimates down, so one stored ebit counts as none%s; set staleness.rounding: nearest"
              .formatted(result.policy(), holders(stall));
      case POLICY ->
          "%s %s%s; %s%s"
              .formatted(
                  result.policy(),
                  Figures.JOINABLE_SHARE.of(result, stall.pair()) >= 0.25
                      ? "leaves ebits waiting that could be joined"
                      : "keeps ebits that it never joins",
                  holders(stall),
                  policy,
                  mayRoundDown()
                      ? ", or staleness.rounding: nearest if yours rounds estimates down"
                      : "");
      case CUTOFF ->
          "ebits reach the cut-off before they can be delivered; raise network.cutoff, or set it to inf";
      case FIDELITY ->
          "ebits fall below minFidelity before they can be delivered"
              + (result.heralding() == null
                  ? ""
                  : ", as judged by an end that must take the far qubit as still stored until it hears otherwise")
              + "; lower it, or raise network.coherence";
      case MEMORY -> "ebits are discarded for want of room; raise network.slots or network.buffer";
      case OTHER_PAIRS -> "other pairs take all the ebits of a link that it needs; " + policy;
    };
  }

  /** How a user's policy treats an estimate of 0.99 ebits is not known. */
  private boolean mayRoundDown() {
    return !PolicyCatalog.builtIn().names().contains(result.policy())
        && !result.information().ageHistogram().isEmpty()
        && scenario.staleness().rounding() == Staleness.Rounding.DOWN;
  }

  /** The queues that most often had ebits at the switches of the pair's routes while it waited. */
  private String holders(Stall stall) {
    long samples =
        stall.hidden()
            ? progress.wanting(stall.pair())
            : progress.since(progress.unservedSince(stall.pair()));
    Map<Ends, Integer> counts = new LinkedHashMap<>();
    scenario.demands().get(stall.pair()).routes().stream()
        .flatMap(List::stream)
        .distinct()
        .forEach(
            node ->
                progress
                    .stockedAt(node)
                    .forEach(
                        (farEnd, stocked) ->
                            counts.merge(
                                new Ends(Math.min(node, farEnd), Math.max(node, farEnd)),
                                Long.bitCount(stocked & samples),
                                Math::max)));
    List<Ends> held =
        counts.keySet().stream()
            .filter(queue -> counts.getOrDefault(queue, 0) > 0)
            .sorted(Comparator.comparing(queue -> -counts.getOrDefault(queue, 0)))
            .limit(MOST_QUEUES)
            .toList();
    if (held.isEmpty()) {
      return "";
    }
    Network network = scenario.network();
    return "; the ebits of %s hold the qubits at %s"
        .formatted(
            held.stream()
                .map(queue -> network.name(queue.first) + "–" + network.name(queue.second))
                .collect(Collectors.joining(", ")),
            held.stream()
                .flatMap(queue -> Stream.of(queue.first, queue.second))
                .distinct()
                .sorted()
                .map(node -> "'" + network.name(node) + "'")
                .collect(Collectors.joining(", ")));
  }
}
