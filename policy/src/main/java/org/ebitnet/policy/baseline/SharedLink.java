package org.ebitnet.policy.baseline;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.model.Link;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.baseline.BaselineOptions.Sharing;
import org.jspecify.annotations.Nullable;

/**
 * A link, the routes that cross it, and how they divide its ebits.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class SharedLink {
  private enum Division {
    BY_EBIT,
    BY_CHANNEL,
    BY_TURN
  }

  private static final double[] NONE = new double[0];

  /** Most links have one route or none, so the list is made to fit. */
  List<DealtRoute> routes = List.of();

  /**
   * The share of the link's time that each of the routes needs, until {@link #share} uses it up.
   */
  private double[] needs = NONE;

  private final Link link;
  private final boolean limited;
  private final int reactionSteps;

  /** Those that can hold finished ebits. The others are needed for purification. */
  private final int channels;

  private Division division = Division.BY_EBIT;

  /** For each route, the channel after its last one. Or else the sum of the needs up to its own. */
  private double[] limits = NONE;

  /** Null unless it is taken in turns. */
  @Nullable Turns turns;

  /** Its number among the links of those turns. */
  int place;

  SharedLink(NetworkModel model, Link link) {
    this.link = link;
    reactionSteps =
        Math.max(1, link.heraldingSteps())
            + Math.max(model.decisionSteps(link.first()), model.decisionSteps(link.second()));
    limited = link.qubits() != Link.UNLIMITED_QUBITS;
    channels = link.qubits() - link.purifyRounds();
  }

  void add(DealtRoute route, int hop) {
    routes = List.copyOf(Stream.concat(routes.stream(), Stream.of(route)).toList());
    needs = Arrays.copyOf(needs, routes.size());
    needs[needs.length - 1] = route.need(hop);
  }

  /** Whether its routes cannot each own channels. Purification needs whichever ones are free. */
  boolean hasTooFewChannels() {
    boolean purifies =
        link.purifyRounds() > 0 || routes.stream().anyMatch(DealtRoute::pairPurifies);
    return isShared() && isLimited() && (channels < routes.size() || purifies);
  }

  /**
   * To be called once every route is added.
   *
   * @param mustRotate whether a route has a link with too few channels. Channels of its own would
   *     then stand idle outside its turns.
   */
  void share(Sharing sharing, Predicate<DealtRoute> mustRotate) {
    if (!isShared() || (sharing != Sharing.BACKLOG && !isLimited())) {
      division = Division.BY_EBIT;
    } else if (sharing == Sharing.CHANNELS && routes.stream().noneMatch(mustRotate)) {
      division = Division.BY_CHANNEL;
    } else {
      division = Division.BY_TURN;
    }
    limits = division == Division.BY_CHANNEL ? channelCounts() : needs;
    for (int route = 1; route < limits.length; route++) {
      limits[route] += limits[route - 1];
    }
  }

  public List<DealtRoute> routes() {
    return routes;
  }

  public boolean isLimited() {
    return limited;
  }

  public int channels() {
    return channels;
  }

  public int heraldingSteps() {
    return link.heraldingSteps();
  }

  /** The steps from a view at one end until the other end can see what was ordered from it. */
  public int reactionSteps() {
    return reactionSteps;
  }

  public boolean isShared() {
    return routes.size() > 1;
  }

  boolean isTakenInTurns() {
    return division == Division.BY_TURN;
  }

  /** Null unless it is taken in turns. */
  public @Nullable Turns turns() {
    return turns;
  }

  /** The route that has a link with turns, given what {@link Turns#holders} says. */
  public DealtRoute holder(DealtRoute[] holders) {
    return holders[place];
  }

  /**
   * How many of its qubits at each end may be held by swapped ebits outside their routes' turns.
   */
  public int mostOutOfTurn() {
    return (channels - 1) / 2;
  }

  /**
   * The route that owns a link ebit where there are no turns; null if none crosses the link. The
   * two qubits of the ebit have the same id and channel, so both ends get the same answer without a
   * message.
   */
  public @Nullable DealtRoute owner(long id, int channel) {
    if (!isShared()) {
      return routes.isEmpty() ? null : routes.get(0);
    }
    double point =
        division == Division.BY_CHANNEL
            ? channel
            : new SplittableRandom(id).nextDouble() * limits[limits.length - 1];
    int owner = 0;
    while (owner < routes.size() - 1 && point >= limits[owner]) {
      owner++;
    }
    return routes.get(owner);
  }

  /** The part of the link's ebits that a route can expect. */
  double shareOf(DealtRoute route) {
    int index = routes.indexOf(route);
    return (limits[index] - (index == 0 ? 0 : limits[index - 1])) / limits[limits.length - 1];
  }

  /**
   * Each route gets one channel, and each further one goes to the route that has fewest for its
   * need.
   */
  private double[] channelCounts() {
    double[] counts = new double[routes.size()];
    Arrays.fill(counts, 1);
    for (int given = counts.length; given < channels; given++) {
      int neediest = 0;
      for (int route = 1; route < counts.length; route++) {
        neediest =
            needs[route] / counts[route] > needs[neediest] / counts[neediest] ? route : neediest;
      }
      counts[neediest]++;
    }
    return counts;
  }
}
