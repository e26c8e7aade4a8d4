package org.ebitnet.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.emulator.FigureList;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.warning.RoutedNetwork;
import org.ebitnet.model.Link;
import org.ebitnet.model.Profile;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.random.LinkFactor;
import org.ebitnet.model.random.Streams;
import org.ebitnet.report.Page.Figure;
import org.ebitnet.report.Page.FigureView;

/** The throughput over the time of a run, over the spans in which its links were down or dimmed. */
final class ThroughputFigure {
  private static final int MOST_POINTS = 250;

  /**
   * Points are joined until each holds about so many deliveries, so that chance does not hide the
   * trend.
   */
  private static final int EBITS_A_POINT = 30;

  /** Narrower shades could not be seen, so each stands for at least this share of the run. */
  private static final int MOST_SHADES = 1_000;

  private static final int MOST_LINKS = 20;

  /**
   * Times are in the unit that {@code timeTitle} names.
   *
   * @param points each has the start of a span and its rate; the last gives the run's end
   * @param shades each has a start, an end, and how far the factor is below its highest, from 0 to
   *     1
   */
  record ThroughputData(
      String timeTitle,
      String rateTitle,
      double warmup,
      List<List<Double>> points,
      List<List<Double>> shades) {}

  private final Scenario scenario;
  private final RunResult run;
  private final Unit time;
  private final Unit rate;
  private final List<List<Double>> points = new ArrayList<>();

  ThroughputFigure(Scenario scenario, RunResult run) {
    this.scenario = scenario;
    this.run = run;
    List<Double> series = FigureList.THROUGHPUT.of(run);
    time = Unit.fitting(run.steps() * run.stepSeconds(), "s");
    rate = Unit.fitting(Collections.max(series), "Hz");
    long wanted = Math.max(10, Math.min(MOST_POINTS, run.demands().served() / EBITS_A_POINT));
    int joined = (int) ((series.size() - 1) / wanted + 1);
    for (int first = 0; first < series.size(); first += joined) {
      int until = Math.min(series.size(), first + joined);
      double sum =
          IntStream.range(first, until)
              .mapToDouble(span -> series.get(span) * (start(span + 1) - start(span)))
              .sum();
      points.add(
          List.of(at(start(first)), Unit.rounded(rate.of(sum / (start(until) - start(first))))));
    }
    points.add(List.of(at(run.steps()), points.get(points.size() - 1).get(1)));
  }

  Figure figure() {
    RoutedNetwork network = new RoutedNetwork(scenario);
    List<Link> changing =
        network.links().stream()
            .filter(link -> link.changes() || !link.outages().isEmpty())
            .toList();
    Streams streams = new Streams(scenario.seed(), scenario.network());
    List<double[]> dimness =
        changing.stream().limit(MOST_LINKS).map(link -> dimness(link, streams)).toList();
    List<FigureView> views = new ArrayList<>();
    if (dimness.size() != 1) {
      double[] worst = new double[shadeCount()];
      dimness.forEach(
          ofLink -> Arrays.setAll(worst, shade -> Math.max(worst[shade], ofLink[shade])));
      views.add(
          view(
              changing.size() > MOST_LINKS ? "The first " + MOST_LINKS + " links" : "All links",
              worst));
    }
    for (int link = 0; link < dimness.size(); link++) {
      views.add(view(network.name(changing.get(link)), dimness.get(link)));
    }
    String caption =
        "Ebits delivered to all pairs."
            + (changing.isEmpty()
                ? ""
                : " The shade is darkest where "
                    + (changing.size() == 1
                        ? "the link " + network.name(changing.get(0))
                        : "a link")
                    + " was down, and lighter where a profile only lowered its rate.");
    return new Figure("throughput", "throughput", "Throughput over time", caption, views);
  }

  private FigureView view(String label, double[] dimness) {
    List<List<Double>> shades = new ArrayList<>();
    for (int from = 0, until = 1; from < dimness.length; from = until++) {
      while (until < dimness.length && dimness[until] == dimness[from]) {
        until++;
      }
      if (dimness[from] > 0) {
        shades.add(List.of(at(shadeStart(from)), at(shadeStart(until)), dimness[from]));
      }
    }
    return new FigureView(
        label,
        new ThroughputData(
            time.title("Time"), rate.title("Throughput"), at(run.warmup()), points, shades));
  }

  /**
   * For each shade's span, by how much the link's mean factor is below its highest, in twentieths.
   */
  private double[] dimness(Link link, Streams streams) {
    LinkFactor factor = new LinkFactor(link, streams);
    double highest =
        link.profile().map(Profile::highestFactor).filter(most -> most > 0).orElse(1.0);
    double[] dimness = new double[shadeCount()];
    for (int shade = 0; shade < dimness.length; shade++) {
      double mean = factor.mean(shadeStart(shade), shadeStart(shade + 1));
      dimness[shade] = Math.round(20 * (1 - mean / highest)) / 20.0;
    }
    return dimness;
  }

  private int shadeCount() {
    return Math.min(MOST_SHADES, run.steps());
  }

  private int shadeStart(int shade) {
    return (int) ((long) shade * run.steps() / shadeCount());
  }

  private long start(int span) {
    return Math.min(run.steps(), (long) span * FigureList.stepsPerSpan(run));
  }

  private double at(long step) {
    return Unit.rounded(time.of(step * run.stepSeconds()));
  }
}
