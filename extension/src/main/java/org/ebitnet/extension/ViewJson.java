package org.ebitnet.extension;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.GivenView;
import org.ebitnet.policy.Qubit;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.jspecify.annotations.Nullable;

/**
 * A view as one line of JSON. Queues that are not named are empty.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class ViewJson {
  private static final double LARGEST_COUNT = 1e15;

  private ViewJson() {}

  /** Reads a line as the view of the switch that it names, or else of the controller. */
  public static View read(ModelJson names, String line) {
    JsonNode json = ModelJson.object(line, List.of("ebits", "demands", "node", "qubits"));
    int node = json.hasNonNull("node") ? names.findNode(json.get("node")) : View.CONTROLLER;
    double[] ebits = counts(json, "ebits", names.graph.queueCount(), names::findQueue);
    double[] demands = counts(json, "demands", names.graph.pairCount(), names::findPair);
    if (!json.hasNonNull("qubits")) {
      return new GivenView(names.model, node, ebits, demands);
    }
    if (node == View.CONTROLLER) {
      throw new BadInputException("a view with qubits must name the \"node\" that holds them");
    }
    List<Qubit> qubits = QubitJson.read(names, node, ModelJson.list(json, "qubits"));
    countOwnQueues(names, node, qubits, ebits);
    return new GivenView(names.model, node, ebits, demands, qubits);
  }

  /** The stock of a switch's own queue is the number of its qubits, so it need not be given. */
  private static void countOwnQueues(
      ModelJson names, int node, List<Qubit> qubits, double[] ebits) {
    for (int queue : names.graph.queuesAt(node)) {
      long held = qubits.stream().filter(qubit -> qubit.queue() == queue).count();
      if (ebits[queue] != 0 && ebits[queue] != held) {
        throw new BadInputException(
            "ebits gives %s for %s, but qubits lists %d"
                .formatted(ebits[queue], ModelJson.quote(names.queue(queue)), held));
      }
      ebits[queue] = (double) held;
    }
  }

  /** Takes the nodes that the decider subscribes to, or null for all. */
  static ObjectNode write(
      ModelJson names, PolicyDeclaration policy, View view, @Nullable List<Integer> sources) {
    int[] pairs =
        pairsShown(
            names.graph, view.node(), policy.sight() == Sight.OWN_QUEUES ? List.of() : sources);
    ObjectNode json =
        JsonNodeFactory.instance.objectNode().put("type", "view").put("step", view.step());
    json.put(
        "node", view.node() == View.CONTROLLER ? null : names.model.network().name(view.node()));
    Map<Integer, Double> stocks = new TreeMap<>();
    view.forEachStock(stocks::put);
    ArrayNode ebits = json.putArray("ebits");
    stocks.forEach((queue, stock) -> ebits.add(names.queue(queue).add(stock)));
    ArrayNode demands = json.putArray("demands");
    for (int pair : pairs) {
      if (view.demands(pair) > 0) {
        demands.add(names.pair(pair).add(view.demands(pair)));
      }
    }
    Arrays.stream(view.memory()).forEach(json.putArray("memory")::add);
    ArrayNode lastSwaps = json.putArray("lastSwaps");
    Counts done = view.lastSwaps();
    for (int entry = 0; entry < done.size(); entry++) {
      lastSwaps.add(names.transition(done.keyAt(entry)).add(done.countAt(entry)));
    }
    if (policy.usesQubits()) {
      QubitJson.write(names, policy, view.qubits(), json.putArray("qubits"));
    }
    if (policy.wantsTiming()) {
      TimingJson.addToView(json, names, view, pairs);
    }
    if (policy.sight() != Sight.OWN_QUEUES) {
      int[] senders =
          sources == null
              ? names.graph.switches()
              : sources.stream().mapToInt(Integer::intValue).distinct().sorted().toArray();
      addNews(names, view, stocks.keySet(), pairs, senders, json);
      if (policy.wantsStatusAge()) {
        json.put("longestStatusAge", view.longestStatusAge());
      }
    }
    return json;
  }

  /** In rising order. */
  private static int[] pairsShown(SwapGraph graph, int node, @Nullable List<Integer> sources) {
    if (sources == null) {
      return IntStream.range(0, graph.pairCount()).toArray();
    }
    return IntStream.concat(IntStream.of(node), sources.stream().mapToInt(Integer::intValue))
        .flatMap(end -> Arrays.stream(graph.queuesAt(end)))
        .map(queue -> graph.queue(queue).pair())
        .filter(pair -> pair >= 0)
        .distinct()
        .sorted()
        .toArray();
  }

  /** Only ages above 0 and notes that say something, to keep the paper's case short. */
  private static void addNews(
      ModelJson names,
      View view,
      Set<Integer> stocked,
      int[] pairs,
      int[] senders,
      ObjectNode json) {

    ArrayNode ebitAges = json.putArray("ebitAges");
    for (int queue : stocked) {
      int age = view.step() - view.news().ebitStep(queue);
      if (age > 0 && !names.graph.queue(queue).hasEnd(view.node())) {
        ebitAges.add(names.queue(queue).add(age));
      }
    }
    ArrayNode demandAges = json.putArray("demandAges");
    for (int pair : pairs) {
      int age = view.step() - view.news().demandStep(pair);
      if (age > 0 && !names.graph.queue(names.graph.queueOfPair(pair)).hasEnd(view.node())) {
        demandAges.add(names.pair(pair).add(age));
      }
    }
    ArrayNode notes = json.putArray("notes");
    for (int node : senders) {
      if (!view.news().note(node).isEmpty()) {
        ObjectNode note =
            notes
                .addObject()
                .put("node", names.model.network().name(node))
                .put("step", view.news().noteStep(node));
        view.news().note(node).forEach(note.putArray("note")::add);
      }
    }
  }

  private static double[] counts(
      JsonNode json, String key, int size, ToIntFunction<JsonNode> finder) {
    double[] counts = new double[size];
    BitSet named = new BitSet();
    for (JsonNode entry : ModelJson.entries(json, key, 2)) {
      int index = finder.applyAsInt(entry);
      JsonNode count = entry.get(2);
      if (!count.isNumber() || count.asDouble() < 0 || count.asDouble() > LARGEST_COUNT) {
        throw new BadInputException(
            ModelJson.quote(entry) + ": the count must be a number from 0 to 1e15");
      }
      if (named.get(index)) {
        throw new BadInputException(
            ModelJson.quote(entry) + ": " + key + " names these nodes twice");
      }
      named.set(index);
      counts[index] = count.asDouble();
    }
    return counts;
  }
}
