package org.ebitnet.study.bottleneck;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.Stability;

/**
 * What limits a run.
 *
 * @param limits empty if the run is not shown to leave demand unserved
 * @param summary the limits' sentences, or why there are none
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Diagnosis(List<Limit> limits, List<String> summary) {
  /** Takes the scenario that gave the result, and the verdict on it. */
  public static Diagnosis of(Scenario scenario, RunResult result, Stability stability) {
    List<Limit> limits = new LimitSearch(scenario, result, stability).limits();
    if (!limits.isEmpty()) {
      return new Diagnosis(limits, limits.stream().map(Limit::sentence).toList());
    }
    String none =
        stability.verdict() == Stability.Verdict.STABLE
            ? "Nothing limits this run: the network keeps up with the demand."
            : "This run does not show what limits it, if anything does.";
    return new Diagnosis(List.of(), List.of(none));
  }

  /** The links whose rate limits the run, worst first. */
  public List<List<String>> bottlenecks() {
    return limits.stream()
        .filter(limit -> limit.kind() == Limit.Kind.LINK)
        .flatMap(limit -> limit.links().stream())
        .toList();
  }

  /** The fields {@code bottlenecks} and {@code limits} of a run's JSON. */
  public ObjectNode json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    addLinks(json.putArray("bottlenecks"), bottlenecks());
    ArrayNode entries = json.putArray("limits");
    for (Limit limit : limits) {
      ObjectNode entry = entries.addObject().put("kind", limit.kind().toString());
      addLinks(entry.putArray("links"), limit.links());
      limit.switches().forEach(entry.putArray("switches")::add);
      entry.put("sentence", limit.sentence());
    }
    return json;
  }

  private static void addLinks(ArrayNode json, List<List<String>> links) {
    links.forEach(ends -> ends.forEach(json.addArray()::add));
  }
}
