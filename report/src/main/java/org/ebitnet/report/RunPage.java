package org.ebitnet.report;

import static org.ebitnet.emulator.warning.QuantityText.rate;
import static org.ebitnet.emulator.warning.QuantityText.time;
import static org.ebitnet.report.Unit.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ebitnet.emulator.FigureList;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.RequestFigures;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.RunResult.AgeShare;
import org.ebitnet.emulator.RunResult.Memory;
import org.ebitnet.emulator.RunResult.Pair;
import org.ebitnet.model.Scenario;
import org.ebitnet.report.Bars.BarSeries;
import org.ebitnet.report.Page.Figure;
import org.ebitnet.study.Correction;
import org.ebitnet.study.PairFigures;
import org.ebitnet.study.RunFolder;
import org.ebitnet.study.Stability;
import org.ebitnet.study.bottleneck.Diagnosis;
import org.ebitnet.study.capacity.StabilityCheck;
import org.ebitnet.study.explain.Explanation;
import org.ebitnet.study.explain.ExplanationText;
import org.jspecify.annotations.Nullable;

/** The report of one run. */
final class RunPage {
  private RunPage() {}

  /** Times are in the unit that {@code timeTitle} names. */
  record Backlog(
      String timeTitle, double timePerPoint, double warmup, List<Double> mean, List<Long> max) {}

  record ReplayData(TopologyFigure.TopologyData network, JsonNode replay) {}

  static Page of(RunFolder folder, Optional<JsonNode> replay, Optional<Explanation> explanation) {
    RunResult run = folder.result();
    Stability stability = StabilityCheck.of(folder.scenario(), run);
    List<Figure> figures = new ArrayList<>();
    Diagnosis diagnosis = Diagnosis.of(folder.scenario(), run, stability);
    figures.add(TopologyFigure.ofRun(folder.scenario(), run, diagnosis));
    explanation.map(ExplanationFigure::of).ifPresent(figures::add);
    replay.ifPresent(steps -> figures.add(replay(folder.scenario(), steps)));
    if (stability.applies()) {
      figures.add(backlog(run, stability));
    }
    if (!FigureList.THROUGHPUT.of(run).isEmpty()) {
      figures.add(new ThroughputFigure(folder.scenario(), run).figure());
    }
    figures.add(service(run));
    if (RequestFigures.areUsed(folder.scenario())
        && !Double.isNaN(RequestFigures.OF_RUN.get(0).of(run, 0))) {
      figures.addAll(RequestPanels.of(run));
    }
    if (PairFigures.anyImperfect(run)) {
      figures.add(FidelityFigure.of(folder.scenario(), run));
    }
    figures.add(RunTableFigures.pairs(run));
    if (!run.links().isEmpty()) {
      figures.add(RunTableFigures.links(run));
    }
    if (run.heralding() != null) {
      figures.add(RunTableFigures.heralding(run, run.heralding()));
    }
    if (run.information().maxAge() > 0) {
      figures.add(ages(run));
    }
    figures.add(memory(run.switches()));
    figures.add(RunTableFigures.counters(run));
    String subtitle =
        "%s in %s steps of %s, the first %s warm-up · seed %s · digest %s"
            .formatted(
                time(run.steps() * run.stepSeconds()),
                run.steps(),
                Unit.quantity(run.stepSeconds(), "s"),
                time(run.warmup() * run.stepSeconds()),
                run.seed(),
                run.digest());
    return new Page(
        "A run of " + run.policy(),
        subtitle,
        facts(run, stability, RequestFigures.areUsed(folder.scenario())),
        Stream.concat(
                diagnosis.advice(easing -> Optional.empty()).stream(),
                explanation.stream().flatMap(each -> new ExplanationText(each).findings().stream()))
            .toList(),
        Stream.concat(
                Correction.sinceStored(run.revision(), folder.scenario())
                    .map(Page::outdated)
                    .stream(),
                run.warnings().stream())
            .toList(),
        figures);
  }

  private static List<List<String>> facts(RunResult run, Stability stability, boolean requests) {
    List<List<String>> facts = new ArrayList<>();
    for (var figure : Figures.shownFor(run, Figures.OF_RUN)) {
      String value = FigureCells.of(figure, run, 0);
      facts.add(List.of(figure.heading(), value.isEmpty() ? "-" : value));
    }
    for (var figure : RequestFigures.OF_RUN) {
      if (requests
          && List.of("requests.completedShare", "goodputHz").contains(figure.name())
          && !Double.isNaN(figure.of(run, 0))) {
        facts.add(List.of(figure.heading(), FigureCells.of(figure, run, 0)));
      }
    }
    if (stability.applies()) {
      facts.add(List.of("Verdict", stability.verdict().toString()));

      facts.add(List.of("Mean backlog per pair", number(run.meanBacklogPerPair())));
      facts.add(List.of("Maximum excursion", Long.toString(run.maxBacklog())));
    }
    if (!run.information().ageHistogram().isEmpty()) {
      double age = run.information().meanAge() * run.stepSeconds();
      facts.add(List.of("Mean age of information", time(age)));
    }
    return facts;
  }

  private static Figure replay(Scenario scenario, JsonNode steps) {
    String caption =
        "Numbers of ebits and demands are those at the moment of decision: after the step's losses and arrivals, and before its orders. Click a switch to see what it believed. The arrow keys step.";
    return Figure.single(
        "replay",
        "replay",
        "Replay",
        caption,
        new ReplayData(TopologyFigure.data(scenario, List.of(), List.of()), steps));
  }

  private static Figure backlog(RunResult run, Stability stability) {
    RunResult.Series series = run.backlog();
    Unit unit = Unit.fitting(run.steps() * run.stepSeconds(), "s");
    String caption =
        "Demands waiting in the whole network. After the warm-up the trend is %s. The verdict is %s: %s."
                .formatted(
                    rate(stability.slopePerStep() / run.stepSeconds()),
                    stability.verdict(),
                    stability.reason())
            + (stability.stepsNeeded() > 0
                ? " Run for " + time(stability.stepsNeeded() * run.stepSeconds()) + "."
                : "")
            + (series.stepsPerPoint() > 1
                ? " Each point covers " + series.stepsPerPoint() + " steps."
                : "");
    Backlog data =
        new Backlog(
            unit.title("Time"),
            unit.of(series.stepsPerPoint() * run.stepSeconds()),
            unit.of(run.warmup() * run.stepSeconds()),
            series.mean().stream().map(Unit::rounded).toList(),
            series.stepsPerPoint() > 1 ? series.max() : List.of());
    return Figure.single("backlog", "backlog", "Backlog over time", caption, data);
  }

  private static Figure service(RunResult run) {
    List<Pair> pairs = run.pairs();
    double seconds = run.steps() * run.stepSeconds();
    Unit unit =
        Unit.fitting(
            pairs.stream()
                    .mapToDouble(pair -> Math.max(pair.arrived(), pair.served()))
                    .max()
                    .orElse(0)
                / seconds,
            "Hz");
    Bars bars =
        new Bars(
            "Pair",
            unit.title("Rate"),
            pairs.stream().map(RunPage::name).toList(),
            List.of(
                series(
                    "Arrived",
                    pairs,
                    pair ->
                        Double.isNaN(pair.demandPerStep())
                            ? Double.NaN
                            : unit.of(pair.arrived() / seconds)),
                series("Served", pairs, pair -> unit.of(pair.served() / seconds))));
    String caption =
        "The rates at which each pair's demands arrived and were served, over the whole run."
            + (pairs.stream().anyMatch(pair -> Double.isNaN(pair.demandPerStep()))
                ? " A saturated pair has no arrivals."
                : "");
    return oneByOne("service", "Demand and service", caption, bars, "Pairs");
  }

  private static Figure ages(RunResult run) {
    List<AgeShare> histogram = run.information().ageHistogram();
    Unit unit = Unit.fitting(run.information().maxAge() * run.stepSeconds(), "s");
    IntFunction<String> age = steps -> number(unit.of(steps * run.stepSeconds()));
    Bars bars =
        new Bars(
            unit.title("Age"),
            "Share of the information (%)",
            histogram.stream()
                .map(
                    bin ->
                        age.apply(bin.from())
                            + (bin.to() > bin.from() ? "–" + age.apply(bin.to()) : ""))
                .toList(),
            List.of(series("Share", histogram, bin -> 100 * bin.share())));
    String caption = "How old the statuses behind the decisions were.";
    return Figure.single("ages", "bars", "Age of information", caption, bars);
  }

  private static Figure memory(List<Memory> switches) {
    Bars bars =
        new Bars(
            "Switch",
            "Memory (qubits)",
            switches.stream().map(Memory::node).toList(),
            List.of(
                series("Mean kept", switches, Memory::meanStored),
                series("99th percentile", switches, Memory::p99Qubits),
                series("Peak", switches, Memory::peakQubits)));
    String caption =
        "The mean is of what is kept from one step to the next. The others are taken just after a"
            + " step's arrivals.";
    return oneByOne("memory", "Memory use", caption, bars, "Switches");
  }

  /** A bar for each pair or switch, or their distribution if they are too many. */
  private static Figure oneByOne(String id, String title, String caption, Bars bars, String items) {
    String remark = " A bar counts those from its lower value to just below its upper one.";
    return bars.isCrowded()
        ? Figure.single(id, "bars", title, caption + remark, bars.distribution(items))
        : Figure.single(id, "bars", title, caption, bars);
  }

  static String name(Pair pair) {
    return String.join("–", pair.pair());
  }

  private static <T> BarSeries series(String name, List<T> items, ToDoubleFunction<T> value) {
    List<@Nullable Double> values = new ArrayList<>();
    for (T item : items) {
      double height = value.applyAsDouble(item);
      values.add(Double.isNaN(height) ? null : Double.valueOf(Unit.rounded(height)));
    }
    return new BarSeries(name, values);
  }
}
