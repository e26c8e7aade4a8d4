package org.ebitnet.emulator;

import static org.ebitnet.emulator.Figure.Scope.LINK;
import static org.ebitnet.emulator.Figure.Scope.PAIR;
import static org.ebitnet.emulator.Figure.Scope.RUN;
import static org.ebitnet.emulator.Figure.Shown.ALWAYS;
import static org.ebitnet.emulator.Figure.Shown.IF_ABOVE_ZERO;
import static org.ebitnet.emulator.Figure.Shown.WITH_BACKLOG;
import static org.ebitnet.emulator.Figure.Shown.WITH_IMPERFECT_EBITS;
import static org.ebitnet.emulator.Figure.Unit.COUNT;
import static org.ebitnet.emulator.Figure.Unit.DEMAND;
import static org.ebitnet.emulator.Figure.Unit.EVENTS;
import static org.ebitnet.emulator.Figure.Unit.FIDELITY;
import static org.ebitnet.emulator.Figure.Unit.HERTZ;
import static org.ebitnet.emulator.Figure.Unit.NUMBER;
import static org.ebitnet.emulator.Figure.Unit.SECONDS;
import static org.ebitnet.emulator.Figure.Unit.SHARE;
import static org.ebitnet.emulator.Figure.derived;
import static org.ebitnet.emulator.Figure.measured;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ebitnet.emulator.RunResult.Pair;
import org.ebitnet.model.Correlations;

/**
 * The declarations of a result's figures. Each is written to the JSON, to the CSV files of runs and
 * sweeps, and, if it has a heading, to the tables of the terminal and the report. The lists give
 * the order of the columns, so a new figure goes at the end of its list.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Figures {
  public static final Figure REVISION =
      measured(RUN, "revision", COUNT, (end, row) -> RunResult.REVISION);

  /** 1 for a pair that had demand and went unserved to the end, although its links worked. */
  public static final Figure STALLED =
      measured(PAIR, "stalled", COUNT, (end, pair) -> end.progress().stalled(pair) ? 1 : 0);

  /** The share of the time in which a pair ended a step wanting an ebit. */
  public static final Figure WANTING_SHARE =
      measured(
          PAIR,
          "wantingShare",
          SHARE,
          (end, pair) -> ProgressSummary.share(end.progress().wanting(pair)));

  /** The share of the time in which it did, while stored ebits could have been joined into one. */
  public static final Figure JOINABLE_SHARE =
      measured(
          PAIR,
          "joinableShare",
          SHARE,
          (end, pair) -> ProgressSummary.share(end.progress().joinable(pair)));

  public static final Figure JAIN_INDEX =
      measured(RUN, "jainIndex", NUMBER, (end, row) -> RequestFigures.jainIndex(end));

  /** How often the qubits of a delivered ebit would disagree in the X basis, and in the Z basis. */
  public static final Figure ERROR_RATE_X = errorRate(RUN, "X", Correlations::errorRateX);

  public static final Figure ERROR_RATE_Z = errorRate(RUN, "Z", Correlations::errorRateZ);
  public static final Figure PAIR_ERROR_RATE_X = errorRate(PAIR, "X", Correlations::errorRateX);
  public static final Figure PAIR_ERROR_RATE_Z = errorRate(PAIR, "Z", Correlations::errorRateZ);

  /** How the news of links that went down travelled, and what was done meanwhile. */
  private static final List<Figure> OF_LINK_NEWS =
      List.of(
          measured(RUN, "linkNews.outages", COUNT, (end, row) -> end.outageNews().outages())
              .shownAs("Link outages", IF_ABOVE_ZERO),
          measured(
                  RUN,
                  "linkNews.meanDelaySeconds",
                  SECONDS,
                  (end, row) -> end.outageNews().meanDelaySeconds())
              .shownAs("Outages heard of after", IF_ABOVE_ZERO),
          measured(
              RUN,
              "linkNews.maxDelaySeconds",
              SECONDS,
              (end, row) -> end.outageNews().maxDelaySeconds()),
          measured(RUN, "linkNews.missedShare", SHARE, (end, row) -> end.outageNews().missedShare())
              .shownAs("Outages never heard of", IF_ABOVE_ZERO),
          measured(
                  RUN,
                  "linkNews.swapsOnCutRoutes",
                  COUNT,
                  (end, row) ->
                      end.context().model().linksChange()
                          ? (double)
                              end.total(
                                  state -> state.getSwitch().getLedger().getSwapsOnCutRoutes())
                          : Double.NaN)
              .shownAs("Swaps on cut routes", IF_ABOVE_ZERO));

  /** One that has the name of a pair's figure stands in the last row of the table of pairs. */
  public static final List<Figure> OF_RUN =
      joined(
          List.of(
              ofRun("throughputHz", HERTZ, RunResult::throughputHz).shownAs("Throughput", ALWAYS),
              ofRun("meanFidelity", FIDELITY, RunResult::meanFidelity)
                  .shownAs("Mean fidelity", WITH_IMPERFECT_EBITS),
              ofRun("lowestFidelity", FIDELITY, RunResult::lowestFidelity)
                  .shownAs("Lowest fidelity", WITH_IMPERFECT_EBITS),
              ofRun("secretKeyHz", HERTZ, RunResult::secretKeyHz)
                  .shownAs("Secret-key rate", WITH_IMPERFECT_EBITS),
              ofRun("meanWaitSeconds", SECONDS, run -> Waits.meanSteps(run) * run.stepSeconds())
                  .shownAs("Mean wait", WITH_BACKLOG),
              REVISION,
              ofRun("stalledPairs", COUNT, run -> STALLED.of(run).sum())
                  .shownAs("Stalled pairs", IF_ABOVE_ZERO)),
          RequestFigures.OF_RUN,
          List.of(JAIN_INDEX),
          OF_LINK_NEWS,
          List.of(ERROR_RATE_X, ERROR_RATE_Z));

  public static final List<Figure> OF_PAIR =
      joined(
          List.of(
              ofPair(
                      "demandHz",
                      DEMAND,
                      (pair, step) -> Decimals.withoutNoise(pair.demandPerStep() / step))
                  .shownAs("Demand", ALWAYS),
              ofPair("throughputHz", HERTZ, (pair, step) -> pair.throughputPerStep() / step)
                  .shownAs("Throughput", ALWAYS),
              ofPair("meanBacklog", NUMBER, (pair, step) -> pair.meanBacklog())
                  .shownAs("Mean backlog", WITH_BACKLOG),
              ofPair(
                      "meanWaitSeconds",
                      SECONDS,
                      (pair, step) -> Waits.steps(pair, pair.meanWaitSteps()) * step)
                  .shownAs("Mean wait", WITH_BACKLOG),
              ofPair(
                      "p99WaitSeconds",
                      SECONDS,
                      (pair, step) ->
                          Decimals.withoutNoise(
                              Waits.steps(pair, (double) pair.p99WaitSteps()) * step))
                  .shownAs("99% wait", WITH_BACKLOG),
              ofPair("meanFidelity", FIDELITY, (pair, step) -> pair.meanFidelity())
                  .shownAs("Fidelity", WITH_IMPERFECT_EBITS),
              ofPair("lowestFidelity", FIDELITY, (pair, step) -> pair.lowestFidelity())
                  .shownAs("Lowest", WITH_IMPERFECT_EBITS),
              ofPair("secretKeyHz", HERTZ, (pair, step) -> pair.secretKeyHz())
                  .shownAs("Secret key", WITH_IMPERFECT_EBITS),
              STALLED,
              WANTING_SHARE,
              JOINABLE_SHARE),
          RequestFigures.OF_PAIR,
          List.of(PAIR_ERROR_RATE_X, PAIR_ERROR_RATE_Z));

  public static final List<Figure> OF_LINK =
      List.of(
          ofLink("rateHz", HERTZ, LinkUse::rateHz).shownAs("Rate", ALWAYS),
          ofLink("generated", EVENTS, LinkUse::generated).shownAs("Made", ALWAYS),
          ofLink("usedShare", SHARE, LinkUse::usedShare).shownAs("Used", ALWAYS),
          ofLink("lostShare", SHARE, LinkUse::lostShare).shownAs("Lost", ALWAYS),
          ofLink("purificationShare", SHARE, LinkUse::purificationShare)
              .shownAs("Purification", IF_ABOVE_ZERO),
          ofLink("discardedShare", SHARE, LinkUse::discardedShare).shownAs("Discarded", ALWAYS),
          ofLink("storedShare", SHARE, LinkUse::storedShare).shownAs("Stored", ALWAYS));

  public static final List<Figure> ALL = joined(OF_RUN, OF_PAIR, OF_LINK);

  private Figures() {}

  /** The figure of a list that has this name. */
  public static Optional<Figure> named(List<Figure> figures, String name) {
    return figures.stream().filter(figure -> figure.name().equals(name)).findFirst();
  }

  /** Those of a list that say something about a run, and so stand in its tables. */
  public static List<Figure> shownFor(RunResult run, List<Figure> figures) {
    boolean anyBacklog = !Double.isNaN(run.meanBacklogPerPair());
    boolean biased = hasBiasedNoise(run);
    return figures.stream()
        .filter(
            figure ->
                figure
                    .shown()
                    .applies(anyBacklog, isImperfect(run.lowestFidelity()), biased, figure.of(run)))
        .toList();
  }

  /** Whether a fidelity lies below 1 by more than rounding error. */
  public static boolean isImperfect(double fidelity) {
    return fidelity < 1 - 1e-9;
  }

  /** Whether some pair's error rates are not those of white noise. */
  public static boolean hasBiasedNoise(RunResult run) {
    return IntStream.range(0, run.pairs().size())
        .anyMatch(
            pair ->
                isBiased(
                    run.pairs().get(pair).meanFidelity(),
                    PAIR_ERROR_RATE_X.of(run, pair),
                    PAIR_ERROR_RATE_Z.of(run, pair)));
  }

  /** Whether two error rates differ by more than rounding error from those of a Werner state. */
  public static boolean isBiased(double fidelity, double errorRateX, double errorRateZ) {
    double white = 2 * (1 - fidelity) / 3;
    return Math.abs(errorRateX - white) > 1e-9 || Math.abs(errorRateZ - white) > 1e-9;
  }

  /** The values of every measured figure, for {@link RunResult#figures}. */
  static Map<String, List<Double>> measure(FinalState end, RunResult soFar) {
    Map<String, List<Double>> values = new TreeMap<>();
    for (Figure figure : ALL) {
      Figure.Formula<FinalState> formula = figure.measurement();
      if (formula != null) {
        IntStream rows = IntStream.range(0, figure.scope().rows(soFar));
        values.put(figure.key(), rows.mapToObj(row -> formula.of(end, row)).toList());
      }
    }
    for (FigureList list : FigureList.values()) {
      List<Double> numbers = list.measure(end);
      if (!numbers.isEmpty()) {
        values.put(list.key, numbers);
      }
    }
    return values;
  }

  @SafeVarargs
  private static List<Figure> joined(List<Figure>... lists) {
    List<Figure> all = new ArrayList<>();
    for (List<Figure> list : lists) {
      all.addAll(list);
    }
    return List.copyOf(all);
  }

  private static Figure errorRate(
      Figure.Scope scope, String basis, ToDoubleFunction<Correlations> rate) {
    return measured(
            scope,
            "errorRate" + basis,
            SHARE,
            (end, row) ->
                rate.applyAsDouble(
                    end.delivered(
                        scope == RUN
                            ? IntStream.range(0, end.context().graph().pairCount())
                            : IntStream.of(row))))
        .shownAs(basis + "-basis errors", Figure.Shown.WITH_BIASED_NOISE);
  }

  private static Figure ofRun(String name, Figure.Unit unit, ToDoubleFunction<RunResult> formula) {
    return derived(RUN, name, unit, (run, row) -> formula.applyAsDouble(run));
  }

  /** The formula takes the pair and the length of a step in seconds. */
  private static Figure ofPair(
      String name, Figure.Unit unit, ToDoubleBiFunction<Pair, Double> formula) {
    return derived(
        PAIR,
        name,
        unit,
        (run, row) -> formula.applyAsDouble(run.pairs().get(row), run.stepSeconds()));
  }

  private static Figure ofLink(String name, Figure.Unit unit, ToDoubleFunction<LinkUse> formula) {
    return derived(LINK, name, unit, (run, row) -> formula.applyAsDouble(run.links().get(row)));
  }
}
