package org.ebitnet.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** Works out from a run's trace, which starts at step 0, what its replay must show. */
final class TraceLines {
  private final List<JsonNode> lines = new ArrayList<>();

  TraceLines(List<String> trace) throws IOException {
    ObjectMapper json = new ObjectMapper();
    for (String line : trace) {
      lines.add(json.readTree(line));
    }
  }

  long operations(int step, String kind) {
    return total(step, line -> line.path("operation").asText().equals(kind));
  }

  long swapsAt(int step, String node) {
    return total(
        step,
        line ->
            line.path("operation").asText().equals("swap")
                && line.path("at").asText().equals(node));
  }

  /** The stock that a link's end published at the start of a step, after that step's arrivals. */
  long stockAtDecision(int step, String first, String second) {
    Predicate<JsonNode> isLink =
        ends -> ends.path(0).asText().equals(first) && ends.path(1).asText().equals(second);
    long stock = 0;
    for (JsonNode line : lines) {
      if (line.path("step").asInt() == step
          && line.path("message").asText().equals("Publish")
          && line.path("from").asText().equals("switch " + first)) {
        for (JsonNode queue : line.path("ebits")) {
          stock += isLink.test(queue) ? queue.path(2).asLong() : 0;
        }
      }
    }
    ToLongFunction<String> onLink =
        kind ->
            total(
                step,
                line ->
                    line.path("operation").asText().equals(kind) && isLink.test(line.path("pair")));
    return stock + onLink.applyAsLong("generate") - onLink.applyAsLong("lose");
  }

  /** For each qubit of a switch that never swaps: its id, its believed far end and its true one. */
  List<List<String>> farEndsAtDecision(int step, String node) {
    Map<List<String>, String> acrossLink = new HashMap<>();
    Map<List<String>, String> believed = new HashMap<>();
    Map<List<String>, String> swappedWith = new HashMap<>();
    Map<List<String>, String> fates = new HashMap<>();
    for (JsonNode line : lines) {

      String event = line.path("qubitEvent").asText();
      if (line.path("step").asInt() > step
          || (line.path("step").asInt() == step && isOrdered(line))) {
        continue;
      }
      List<String> qubit = List.of(line.path("at").asText(), line.path("qubit").asText());
      List<String> other = List.of(qubit.get(0), line.path("otherQubit").asText());
      if (event.equals("made") || event.equals("moved")) {
        acrossLink.putIfAbsent(qubit, line.path("farEnd").asText());
        believed.put(qubit, line.path("farEnd").asText());
      } else if (event.equals("swap")) {
        swappedWith.put(qubit, other.get(1));
        swappedWith.put(other, qubit.get(1));
      } else if (event.equals("freed")) {
        fates.put(
            qubit, line.path("fate").asText().equals("consumed") ? "consumed at " : "gone at ");
      }
    }
    List<List<String>> rows = new ArrayList<>();
    believed.forEach(
        (qubit, farEnd) -> {
          if (qubit.get(0).equals(node) && !fates.containsKey(qubit)) {
            List<String> far = List.of(acrossLink.get(qubit), qubit.get(1));
            while (swappedWith.containsKey(far)) {
              String next = swappedWith.get(far);
              far = List.of(acrossLink.get(List.of(far.get(0), next)), next);
            }
            rows.add(List.of(qubit.get(1), farEnd, fates.getOrDefault(far, "") + far.get(0)));
          }
        });
    return rows;
  }

  /** A consumption that answers a herald, which takes two steps here, comes before the decision. */
  private boolean isOrdered(JsonNode line) {
    return line.path("qubitEvent").asText().equals("swap")
        || (line.path("fate").asText().equals("consumed") && !answersFarEnd(line));
  }

  private boolean answersFarEnd(JsonNode consumed) {
    for (JsonNode line : lines) {
      if (line.path("step").asInt() == consumed.path("step").asInt() - 2
          && line.path("to").asText().equals("switch " + consumed.path("at").asText())) {
        for (JsonNode herald : line.path("heralds")) {
          if (herald.path("news").asText().equals("consumed")
              && herald.path("qubit").equals(consumed.path("qubit"))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private long total(int step, Predicate<JsonNode> wanted) {
    return lines.stream()
        .filter(line -> line.path("step").asInt() == step)
        .filter(wanted)
        .mapToLong(line -> line.path("count").asLong())
        .sum();
  }
}
