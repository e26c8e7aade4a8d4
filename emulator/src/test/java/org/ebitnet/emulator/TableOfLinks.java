package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Link;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Node;
import org.ebitnet.model.Profile;
import org.ebitnet.model.Purification;
import org.ebitnet.model.Queue;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Window;
import org.ebitnet.model.random.Draws;
import org.ebitnet.model.random.LinkFactor;
import org.ebitnet.model.random.Streams;

/**
 * The links and the demands of a one-table simulator. It uses the run's random streams, and numbers
 * link ebits as the switches do, since later draws depend on the numbers.
 */
final class TableOfLinks {
  /** One ebit of a link, which holds its channel until both its qubits are free. */
  static final class LinkEbit {
    final long id;
    final Link link;
    final int birthStep;
    private int qubitsFreed;
    private int lastFreedIn;

    LinkEbit(long id, Link link, int birthStep) {
      this.id = id;
      this.link = link;
      this.birthStep = birthStep;
    }

    void freeOneQubit(int step) {
      assertThat(++qubitsFreed).isLessThanOrEqualTo(2);
      lastFreedIn = step;
    }
  }

  /** The probability of each error. */
  private record Chances(double none, double x, double y, double z) {
    static Chances of(Correlations state) {
      double none = fidelity(state);
      return new Chances(
          none, (1 + state.x()) / 2 - none, (1 + state.y()) / 2 - none, (1 + state.z()) / 2 - none);
    }
  }

  final NetworkModel model;
  final Draws draws;
  private final Scenario scenario;
  private final List<LinkEbit> made = new ArrayList<>();

  TableOfLinks(Scenario scenario) {
    this.scenario = scenario;
    model = NetworkModel.of(scenario);
    draws = new Draws(scenario);
  }

  List<LinkEbit> arrivals(int queue, int step) {
    int index = model.graph().queue(queue).link();
    if (index < 0) {
      return List.of();
    }
    Link link = scenario.network().links().get(index);
    Link now = link.withRateHz(link.rateHz() * factor(link, step));
    long bits = bits(Streams.Purpose.GENERATION, queue, step);
    double rate = now.rateHz() * scenario.stepSeconds();
    long count =
        link.qubits() == Link.UNLIMITED_QUBITS
            ? draws.poisson(rate).draw(bits)
            : draws.binomial(chance(now)).draw(link.qubits() - busyChannels(link, step), bits);
    List<LinkEbit> arrivals = new ArrayList<>();
    for (int place = 0; place < count && !Window.anyContains(link.outages(), step); place++) {
      int birthStep = step - link.heraldingSteps();
      arrivals.add(new LinkEbit(id(index, birthStep, place), link, birthStep));
    }
    made.addAll(arrivals);
    return arrivals;
  }

  /** The batches that a pair draws in a step. */
  long requests(int pair, int step) {
    return model.saturated(pair)
        ? 0
        : draws
            .poisson(model.demandRate(pair) / model.batch(pair))
            .draw(bits(Streams.Purpose.DEMAND, model.graph().queueOfPair(pair), step));
  }

  /** Failures are drawn as the run draws them. */
  private double factor(Link link, int step) {
    double factor = new LinkFactor(link.withProfile(null), draws.streams()).in(step);
    double ofProfile = 1;
    for (Profile.Point point : link.profile().map(Profile::points).orElse(List.of())) {
      int period = link.profile().orElseThrow().periodSteps();
      ofProfile = point.step() <= (period == 0 ? step : step % period) ? point.factor() : ofProfile;
    }
    return factor * ofProfile;
  }

  long bits(Streams.Purpose purpose, int queue, int step) {
    Queue ends = model.graph().queue(queue);
    return Streams.at(draws.streams().key(purpose, ends.first(), ends.second()), step);
  }

  static Correlations fresh(Link link) {
    double each = (1 - link.fidelity()) / 3;
    return link.errors()
        .map(errors -> withErrors(errors.x(), errors.y(), errors.z()))
        .orElse(withErrors(each, each, each));
  }

  static double fidelity(Correlations state) {
    return (1 + state.x() + state.y() + state.z()) / 4;
  }

  /** What is left of each correlation after one qubit has been stored at a node. */
  Correlations decay(int node, int steps) {
    Node memory = scenario.network().nodes().get(node);
    double all = Math.exp(-steps * scenario.stepSeconds() / memory.coherenceSeconds());
    double phase = Math.exp(-steps * scenario.stepSeconds() / memory.dephasingSeconds());
    return new Correlations(all * phase, all * phase, all);
  }

  /** Empty if the purification fails. */
  Optional<Correlations> purified(long spentId, Correlations kept, Correlations spent) {
    double draw =
        Streams.uniform(Streams.at(draws.streams().key(Streams.Purpose.PURIFICATION), spentId));
    if (scenario.network().hardware().purification() == Purification.BBPSSW) {
      double a = (4 * fidelity(kept) - 1) / 3;
      double b = (4 * fidelity(spent) - 1) / 3;
      return Optional.of(Correlations.werner((a + b + 4 * a * b) / (3 * (1 + a * b))))
          .filter(state -> draw < (1 + a * b) / 2);
    }
    Chances a = Chances.of(kept);
    Chances b = Chances.of(spent);
    double success = (a.none + a.y) * (b.none + b.y) + (a.x + a.z) * (b.x + b.z);
    return Optional.of(
            withErrors(
                (a.x * b.x + a.z * b.z) / success,
                (a.x * b.z + a.z * b.x) / success,
                (a.none * b.y + a.y * b.none) / success))
        .filter(state -> draw < success);
  }

  private static Correlations withErrors(double x, double y, double z) {
    return new Correlations(1 - 2 * (y + z), 1 - 2 * (x + z), 1 - 2 * (x + y));
  }

  int linkRounds(int queue) {
    int link = model.graph().queue(queue).link();
    return link < 0 ? 0 : scenario.network().links().get(link).purifyRounds();
  }

  int pairRounds(int queue) {
    int pair = model.graph().queue(queue).pair();
    return pair < 0 ? 0 : scenario.demands().get(pair).purifyRounds();
  }

  double floor(int queue) {
    Queue ends = model.graph().queue(queue);
    return scenario.demands().stream()
        .filter(
            demand ->
                demand.routes().stream()
                    .anyMatch(
                        route -> route.contains(ends.first()) && route.contains(ends.second())))
        .mapToDouble(demand -> demand.purifyRounds() > 0 ? 0 : demand.minFidelity())
        .min()
        .orElseThrow();
  }

  /** That of a free channel in a step. Where the rate includes the wait, the rest is part of it. */
  private double chance(Link link) {
    double plain = link.rateHz() * scenario.stepSeconds() / link.qubits();
    int counted = link.rateIncludesWait() ? Math.max(0, link.heraldingSteps() - 1) : 0;
    return plain * (1 + counted) >= 1 ? 1 : plain / (1 - plain * counted);
  }

  private long busyChannels(Link link, int step) {
    int rest = scenario.network().hardware().resetSteps() + Math.max(1, link.heraldingSteps());
    return made.stream()
        .filter(
            ebit ->
                ebit.link.equals(link) && (ebit.qubitsFreed < 2 || step < ebit.lastFreedIn + rest))
        .count();
  }

  private long id(int link, int birthStep, int place) {
    List<Link> links = scenario.network().links();
    long mostPerStep = 1;
    int longestDelay = 0;
    for (Link own : links) {
      Link each =
          own.withRateHz(
              own.rateHz() * Math.max(1, own.profile().map(Profile::highestFactor).orElse(1.0)));
      double mean =
          each.rateIncludesWait()
              ? chance(each) * each.qubits()
              : each.rateHz() * scenario.stepSeconds();
      mostPerStep =
          Math.max(
              mostPerStep, (long) Math.min(each.qubits(), mean + 12 * (Math.sqrt(mean) + 1) + 1));
      longestDelay = Math.max(longestDelay, each.heraldingSteps());
    }
    return ((birthStep + longestDelay) * mostPerStep + place) * links.size() + link;
  }

  /** The stream that orders a step's ebits under {@code pick: random}. */
  long pickDraws(int step) {
    return Streams.at(draws.streams().key(Streams.Purpose.PICK), step);
  }
}
