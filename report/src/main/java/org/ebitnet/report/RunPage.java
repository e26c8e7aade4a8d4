package org.ebitnet.report;

import static org.ebitnet.report.Unit.number;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.RunResult.AgeShare;
import org.ebitnet.emulator.RunResult.Memory;
import org.ebitnet.emulator.RunResult.Pair;
import org.ebitnet.report.Page.Figure;
import org.ebitnet.report.Page.Table;
import org.ebitnet.study.RunFolder;
import org.ebitnet.study.Stability;

/** The report of one run. */
final class RunPage {
  private RunPage() {}

  /** Times are in the unit that {@code timeTitle} names. */
  record Backlog(
      String timeTitle, double timePerPoint, double warmup, List<Double> mean, List<Long> max) {}

  record Bars(String xTitle, String yTitle, List<String> labels, List<BarSeries> series) {}

  record BarSeries(String name, List<Double> values) {}

  static Page of(RunFolder folder) {
    RunResult run = folder.result();
    List<Figure> figures = new ArrayList<>();
    figures.add(TopologyFigure.of(folder.scenario(), ""));
    figures.add(backlog(run));
    figures.add(service(run));
    figures.add(pairs(run));
    if (run.information().maxAge() > 0) {
      figures.add(ages(run.information().ageHistogram()));
    }
    figures.add(memory(run.switches()));
    figures.add(counters(run));
    String subtitle =
        "%s steps of %s, the first %s of them warm-up · seed %s · digest %s"
            .formatted(
                run.steps(),
                Unit.quantity(run.stepSeconds(), "s"),
                run.warmup(),
                run.seed(),
                run.digest());
    return new Page("A run of " + run.policy(), subtitle, facts(run), figures);
  }

  private static List<List<String>> facts(RunResult run) {
    return List.of(
        List.of("Verdict", Stability.of(run).verdict().toString()),
        List.of("Mean backlog per pair", number(run.meanBacklogPerPair())),
        List.of("Maximum excursion", Long.toString(run.maxBacklog())),
        List.of("Served a step", number(run.throughputPerStep())),
        List.of("Mean age of information", number(run.information().meanAge()) + " steps"));
  }

  private static Figure backlog(RunResult run) {
    RunResult.Series series = run.backlog();
    Unit unit = Unit.fitting(run.steps() * run.stepSeconds(), "s");
    String caption =
        "Demands waiting in the whole network. After the warm-up the trend is "
            + number(Stability.of(run).slopePerStep())
            + " demands a step."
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
        Unit.fitting(pairs.stream().mapToDouble(Pair::arrived).max().orElse(0) / seconds, "Hz");
    Bars bars =
        new Bars(
            "Pair",
            unit.title("Rate"),
            pairs.stream().map(RunPage::name).toList(),
            List.of(
                series("Arrived", pairs, pair -> unit.of(pair.arrived() / seconds)),
                series("Served", pairs, pair -> unit.of(pair.served() / seconds))));
    String caption =
        "The rates at which each pair's demands arrived and were served, over the whole run.";
    return Figure.single("service", "bars", "Demand and service", caption, bars);
  }

  private static Figure pairs(RunResult run) {
    Table table =
        new Table(
            List.of(
                "Pair",
                "Arrived",
                "Served",
                "Mean backlog",
                "Mean wait",
                "Median",
                "99%",
                "Longest"),
            run.pairs().stream()
                .map(
                    pair ->
                        List.of(
                            name(pair),
                            Long.toString(pair.arrived()),
                            Long.toString(pair.served()),
                            number(pair.meanBacklog()),
                            number(pair.meanWaitSteps()),
                            Long.toString(pair.p50WaitSteps()),
                            Long.toString(pair.p99WaitSteps()),
                            Long.toString(pair.maxWaitSteps())))
                .toList());
    return Figure.single(
        "pairs", "table", "Pairs", "Waits are in steps, of served demands.", table);
  }

  private static Figure ages(List<AgeShare> histogram) {
    Bars bars =
        new Bars(
            "Age (steps)",
            "Share of the information (%)",
            histogram.stream()
                .map(bin -> bin.from() + (bin.to() > bin.from() ? "–" + bin.to() : ""))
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
    return Figure.single("memory", "bars", "Memory use", caption, bars);
  }

  private static Figure counters(RunResult run) {
    RunResult.Ebits ebits = run.ebits();
    RunResult.Orders orders = run.orders();
    List<List<String>> rows =
        List.of(
            count("Ebits generated", ebits.generated()),
            count("… lost in memory", ebits.lost()),
            count("… used up by swaps", ebits.swapped()),
            count("… consumed", ebits.consumed()),
            count("… wasted", ebits.wasted()),
            count("… still stored", ebits.stored()),
            count("Orders issued", orders.issued()),
            count("… failed for want of an ebit", orders.noEbit()),
            count("… failed in a conflict", orders.lostConflict()),
            count("… failed for want of a demand", orders.noDemand()),
            count("Programs solved", run.solver().solves()),
            count("… with optimality unproven", run.solver().unproven()),
            count("Classical messages", run.messages().sent()),
            count("Classical bytes", run.messages().bytes()));
    Table table = new Table(List.of("Counter", "Whole run"), rows);
    return Figure.single("counters", "table", "Counters", "Counters include the warm-up.", table);
  }

  private static List<String> count(String name, long value) {
    return List.of(name, Long.toString(value));
  }

  private static String name(Pair pair) {
    return String.join("–", pair.pair());
  }

  private static <T> BarSeries series(String name, List<T> items, ToDoubleFunction<T> value) {
    return new BarSeries(
        name, items.stream().map(i -> Unit.rounded(value.applyAsDouble(i))).toList());
  }
}
