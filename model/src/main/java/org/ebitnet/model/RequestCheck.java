package org.ebitnet.model;

import java.util.List;
import java.util.stream.IntStream;

/** Refuses a deadline or a window that no request could meet, whatever the policy. */
final class RequestCheck {
  private final NetworkModel model;
  private final int pair;
  private final String name;

  RequestCheck(NetworkModel model, int pair, String name) {
    this.model = model;
    this.pair = pair;
    this.name = name;
  }

  void require() {
    RequestRules rules = model.rules(pair);
    long news = model.routes(pair).stream().mapToLong(this::heraldSteps).min().orElseThrow();
    if (rules.deadlineSteps() < news && !anyShortcut()) {
      throw new BadInputException(
          "the pair %s has a deadline of %d steps, but one end needs %d to hear that the other has consumed an ebit, so no request could be met; raise the deadline"
              .formatted(name, rules.deadlineSteps(), news));
    }
    requireRoom("window", rules.windowSteps());
    requireRoom("deadline", rules.deadlineSteps());
  }

  private void requireRoom(String key, int steps) {
    List<Integer> route = model.routes(pair).get(0);
    double most =
        Math.min(
            mostDeliveries(route.get(0), steps),
            mostDeliveries(route.get(route.size() - 1), steps));
    if (steps != RequestRules.UNLIMITED && most < model.batch(pair)) {
      throw new BadInputException(
          "the pair %s has batch: %d, but its links can deliver at most %d within its %s of %d steps, so no request could be met; raise the %s, lower the batch, or add memory"
              .formatted(name, model.batch(pair), (long) most, key, steps, key));
    }
  }

  /** Every delivery takes a qubit that a link made at this end, at any time before. */
  private double mostDeliveries(int end, int steps) {
    Hardware hardware = model.network().hardware();
    // Deliveries over several links can come closer together than their qubits were consumed.
    double span =
        (double) steps
            + model.routes(pair).stream()
                .filter(route -> route.size() > 2)
                .mapToLong(route -> 2 * heraldSteps(route))
                .max()
                .orElse(0);
    double most = 0;
    for (int queue : model.graph().queuesAt(end)) {
      if (!model.graph().queue(queue).physical()) {
        continue;
      }
      Link link = linkOf(queue);
      if (link.qubits() != Link.UNLIMITED_QUBITS) {
        most +=
            link.qubits()
                * (1
                    + Math.floor(
                        span / (hardware.resetSteps() + Math.max(1, link.heraldingSteps()))));
      } else if (hardware.arrivals() == Hardware.Arrivals.BERNOULLI
          && !model.lateHeralding()
          && link.purifyRounds() + model.purifyRounds(pair) == 0) {
        most +=
            1
                + span
                + Math.min(
                    (double) hardware.buffer() * model.graph().queuesAt(end).length,
                    hardware.cutoffSteps());
      } else {
        return Double.POSITIVE_INFINITY;
      }
    }
    return most;
  }

  /**
   * Whether links join nodes of a route that are not next to each other, so that news may be
   * quicker.
   */
  private boolean anyShortcut() {
    return model.routes(pair).stream().anyMatch(route -> !model.shortcuts(route).isEmpty());
  }

  private long heraldSteps(List<Integer> route) {
    return IntStream.range(1, route.size())
        .mapToLong(
            hop ->
                linkOf(model.graph().queueBetween(route.get(hop - 1), route.get(hop)))
                    .heraldingSteps())
        .sum();
  }

  private Link linkOf(int queue) {
    return model.network().links().get(model.graph().queue(queue).link());
  }
}
