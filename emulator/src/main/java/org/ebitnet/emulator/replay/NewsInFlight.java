package org.ebitnet.emulator.replay;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Herald;
import org.ebitnet.protocol.wire.Heralds;
import org.ebitnet.protocol.wire.Status;

/** Notes the statuses and heralds that are between two switches at the end of a replayed step. */
final class NewsInFlight {
  /**
   * Messages that were sent in each step from {@code firstSent} to {@code lastSent}, and each took
   * the same number of steps.
   */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  @JsonPropertyOrder({"kind", "from", "to", "steps", "firstSent", "lastSent"})
  record Flight(String kind, int from, int to, int steps, int firstSent, int lastSent) {}

  private record Trip(String kind, int from, int to, int steps) {}

  private final NetworkModel model;
  private final ReplayWindow window;
  private final List<Flight> flights = new ArrayList<>();

  /** The place in {@link #flights} of the newest of each trip. */
  private final Map<Trip, Integer> newest = new HashMap<>();

  NewsInFlight(NetworkModel model, ReplayWindow window) {
    this.model = model;
    this.window = window;
  }

  /** A status is noted when it arrives, so one that is lost never is. */
  void add(int decider, Delivery delivery) {
    for (Status status : delivery.getStatusesList()) {
      if (status.getNode() != decider) {
        add(
            new Trip("status", status.getNode(), decider, delivery.getStep() - status.getStep()),
            status.getStep());
      }
    }
  }

  void add(int sender, int receiver, Heralds heralds) {
    if (heralds.getHeraldsList().stream()
        .anyMatch(herald -> herald.getKind() != Herald.Kind.CLOSED)) {
      int link = model.graph().queue(model.graph().queueBetween(sender, receiver)).link();
      add(
          new Trip("herald", sender, receiver, model.network().links().get(link).heraldingSteps()),
          heralds.getStep());
    }
  }

  List<Flight> flights() {
    return flights;
  }

  private void add(Trip trip, int sent) {
    if (trip.steps == 0 || sent >= window.until() || sent + trip.steps <= window.from()) {
      return;
    }
    Integer place = newest.get(trip);
    if (place != null && flights.get(place).lastSent >= sent - 1) {
      flights.set(
          place,
          new Flight(
              trip.kind, trip.from, trip.to, trip.steps, flights.get(place).firstSent, sent));
    } else {
      newest.put(trip, flights.size());
      flights.add(new Flight(trip.kind, trip.from, trip.to, trip.steps, sent, sent));
    }
  }
}
