package org.ebitnet.study.bottleneck;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.Stability;

/**
 * What limits a run.
 *
 * @param limits the one whose easing should gain most first; empty if the run is not shown to leave
 *     demand unserved, or if its counters cannot tell why it does
 * @param summary the limits' sentences, or why there are none
 * @param stalled the pairs that stopped being served for good, or never were, each by its two ends
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Diagnosis(List<Limit> limits, List<String> summary, List<List<String>> stalled) {
  /** A longer change is left to the JSON. */
  private static final int LONGEST_CHANGE = 100;

  /** One with no stalled pair. */
  public Diagnosis(List<Limit> limits, List<String> summary) {
    this(limits, summary, List.of());
  }

  /** Takes the scenario that gave the result, and the verdict on it. */
  public static Diagnosis of(Scenario scenario, RunResult result, Stability stability) {
    List<Integer> shortPairs = ShortPairs.of(scenario, result, stability);
    List<Limit> limits = new LimitSearch(scenario, result).limits(shortPairs);
    List<List<String>> stalled =
        IntStream.range(0, result.pairs().size())
            .filter(pair -> Figures.STALLED.of(result, pair) > 0)
            .mapToObj(pair -> result.pairs().get(pair).pair())
            .toList();
    if (!limits.isEmpty()) {
      return new Diagnosis(limits, limits.stream().map(Limit::sentence).toList(), stalled);
    }
    String none;
    if (!shortPairs.isEmpty()) {
      none =
          "The counters cannot tell what limits this run; run --explain finds out by experiment.";
    } else if (stability.verdict() == Stability.Verdict.STABLE) {
      none = "Nothing limits this run: the network keeps up with the demand.";
    } else {
      none = "This run does not show what limits it, if anything does.";
    }
    return new Diagnosis(List.of(), List.of(none), stalled);
  }

  /**
   * The summary with the stalled pairs, and after each limit what to try.
   *
   * @param changes gives an easing as the value of {@code --set}, where it can
   */
  public List<String> advice(Function<Easing, Optional<String>> changes) {
    List<String> lines = new ArrayList<>();
    if (!stalled.isEmpty()) {
      List<String> names = stalled.stream().map(pair -> String.join("–", pair)).toList();
      lines.add("Stalled: " + Words.list(names) + ".");
    }
    for (Limit limit : limits) {
      Easing easing = limit.easing();
      lines.add(limit.sentence());
      if (easing != null) {
        Optional<String> change =
            changes.apply(easing).filter(text -> text.length() <= LONGEST_CHANGE);
        lines.add(
            "  Try "
                + change
                    .map(text -> Easing.advice(easing.words(), text, easing.dropsPolicyOptions()))
                    .orElse(easing.words() + "."));
      }
    }
    return limits.isEmpty() ? Stream.concat(lines.stream(), summary.stream()).toList() : lines;
  }

  /** The links whose rate limits the run, worst first. */
  public List<List<String>> bottlenecks() {
    return limits.stream()
        .filter(limit -> limit.kind() == Limit.Kind.LINK)
        .flatMap(limit -> limit.links().stream())
        .toList();
  }

  /** The fields {@code stalled}, {@code bottlenecks} and {@code limits} of a run's JSON. */
  public ObjectNode json() {
    return json(easing -> Optional.empty());
  }

  /** The same, with the changes that {@link #advice} takes. */
  public ObjectNode json(Function<Easing, Optional<String>> changes) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    addLinks(json.putArray("stalled"), stalled);
    addLinks(json.putArray("bottlenecks"), bottlenecks());
    ArrayNode entries = json.putArray("limits");
    for (Limit limit : limits) {
      ObjectNode entry = entries.addObject().put("kind", limit.kind().toString());
      addLinks(entry.putArray("links"), limit.links());
      limit.switches().forEach(entry.putArray("switches")::add);
      entry.put("sentence", limit.sentence());
      entry.put("change", Optional.ofNullable(limit.easing()).flatMap(changes).orElse(null));
    }
    return json;
  }

  private static void addLinks(ArrayNode json, List<List<String>> links) {
    links.forEach(ends -> ends.forEach(json.addArray()::add));
  }
}
