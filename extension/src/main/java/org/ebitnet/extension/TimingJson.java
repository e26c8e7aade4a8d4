package org.ebitnet.extension;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.RequestRules;
import org.ebitnet.policy.View;
import org.ebitnet.policy.WaitingRequest;
import org.jspecify.annotations.Nullable;

/** What protocol 3 says of requests, links that change, and the time to decide. */
final class TimingJson {
  /** An overloaded pair has requests without end, and every view would list them all. */
  private static final int MOST_REQUESTS_A_PAIR = 100;

  private TimingJson() {}

  /** Adds to what {@link HardwareJson} wrote. */
  static void addToNetwork(ObjectNode network, ModelJson names) {
    NetworkModel model = names.model;
    network.put("decisionSteps", model.decisionSteps(View.CONTROLLER));
    for (int node = 0; node < names.graph.nodeCount(); node++) {
      network.withObject("/nodes/" + node).put("decisionSteps", model.decisionSteps(node));
    }
    for (int queue = 0; queue < names.graph.queueCount(); queue++) {
      network.withObject("/queues/" + queue).put("meanFactor", model.meanFactor(queue));
    }
    for (int pair = 0; pair < names.graph.pairCount(); pair++) {
      RequestRules rules = model.rules(pair);
      network
          .withObject("/demands/" + pair)
          .put("batch", model.batch(pair))
          .put("weight", model.weight(pair))
          .put("deadlineSteps", limit(rules.deadlineSteps()))
          .put("windowSteps", limit(rules.windowSteps()))
          .put("maxWaiting", limit(rules.maxWaiting()));
    }
  }

  /** Takes the pairs that the view shows. */
  static void addToView(ObjectNode json, ModelJson names, View view, int[] pairs) {
    ArrayNode pending = json.putArray("pending");
    view.pendingOrders()
        .forEach(
            orders ->
                pending
                    .addObject()
                    .put("step", orders.step())
                    .setAll(DecisionJson.orders(names, orders.orders())));
    ArrayNode requests = json.putArray("requests");
    for (int pair : pairs) {
      List<WaitingRequest> waiting = view.requests(pair);
      for (WaitingRequest request :
          waiting.subList(0, Math.min(MOST_REQUESTS_A_PAIR, waiting.size()))) {
        requests
            .addObject()
            .<ObjectNode>set("pair", names.pair(pair))
            .put("ageSteps", request.ageSteps())
            .put("lacking", request.lacking())
            .put("stepsLeft", limit(request.stepsLeft()));
      }
    }
    ArrayNode factors = json.putArray("linkFactors");
    IntStream queues =
        names.model.linksChange()
            ? IntStream.range(0, names.graph.queueCount())
            : view.node() == View.CONTROLLER
                ? IntStream.empty()
                : Arrays.stream(names.graph.queuesAt(view.node()));
    queues
        .filter(
            queue ->
                names.graph.queue(queue).physical()
                    && view.linkFactor(queue) != names.model.meanFactor(queue))
        .forEach(queue -> factors.add(names.queue(queue).add(view.linkFactor(queue))));
  }

  private static @Nullable Integer limit(int value) {
    return value == RequestRules.UNLIMITED ? null : value;
  }
}
