package org.ebitnet.emulator;

import static org.ebitnet.emulator.Figure.Unit.COUNT;
import static org.ebitnet.emulator.Figure.Unit.HERTZ;
import static org.ebitnet.emulator.Figure.Unit.SECONDS;
import static org.ebitnet.emulator.Figure.Unit.SHARE;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.model.Scenario;
import org.ebitnet.protocol.wire.RequestCounts.Tally;

/**
 * The figures of requests, which a result has for the run and for each pair.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class RequestFigures {
  public static final List<Figure> OF_RUN =
      declare(Figure.Scope.RUN, (end, row) -> end.allRequests());
  public static final List<Figure> OF_PAIR = declare(Figure.Scope.PAIR, FinalState::requests);

  /** Those that a table of requests shows for each pair. */
  public static final List<Figure> COLUMNS =
      OF_PAIR.stream().filter(figure -> !figure.heading().equals(figure.name())).toList();

  private RequestFigures() {}

  /**
   * Whether a scenario's requests are more than single demands that wait for ever, so that tables
   * show them.
   */
  public static boolean areUsed(Scenario scenario) {
    return scenario.demands().stream()
        .anyMatch(
            demand ->
                demand.batch() > 1 || demand.rules().isTimed() || demand.rules().boundsBacklog());
  }

  /** The share of a pair's measured requests that expired or were rejected; 0 if it had none. */
  public static double lostShare(RunResult result, int pair) {
    double share =
        of("requests.expiredShare", result, pair) + of("requests.rejectedShare", result, pair);
    return Double.isNaN(share) ? 0 : share;
  }

  /** A pair's figure. */
  public static double of(String name, RunResult result, int pair) {
    return Figures.named(OF_PAIR, name).orElseThrow().of(result, pair);
  }

  /** (Σx)² / (n·Σx²) of the goodputs of the pairs that asked for anything. */
  static double jainIndex(FinalState end) {
    double[] goodputs =
        IntStream.range(0, end.context().graph().pairCount())
            .mapToObj(end::requests)
            .filter(
                pair ->
                    !pair.applies()
                        || pair.counts().getMeasured().getArrived() > 0
                        || pair.goodEbits() > 0)
            .mapToDouble(RequestSummary::goodputHz)
            .toArray();
    double sum = Arrays.stream(goodputs).sum();
    return Math.min(
        1, sum * sum / (goodputs.length * Arrays.stream(goodputs).map(x -> x * x).sum()));
  }

  private record Declaration(
      String name, Figure.Unit unit, String heading, ToDoubleFunction<RequestSummary> formula) {}

  private static List<Figure> declare(
      Figure.Scope scope, BiFunction<FinalState, Integer, RequestSummary> rows) {
    String demands = scope == Figure.Scope.RUN ? "demands." : "";
    return Stream.of(
            new Declaration(
                "requests.arrived", COUNT, "Requests", it -> it.total(Tally::getArrived)),
            new Declaration("requests.completed", COUNT, "", it -> it.total(Tally::getCompleted)),
            new Declaration("requests.expired", COUNT, "", it -> it.total(Tally::getExpired)),
            new Declaration("requests.rejected", COUNT, "", it -> it.total(Tally::getRejected)),
            new Declaration("requests.waiting", COUNT, "", RequestSummary::stillWaiting),
            new Declaration("requests.completedHz", HERTZ, "", RequestSummary::completedHz),
            new Declaration(
                "requests.completedShare", SHARE, "Met", it -> it.share(Tally::getCompleted)),
            new Declaration(
                "requests.expiredShare", SHARE, "Expired", it -> it.share(Tally::getExpired)),
            new Declaration(
                "requests.rejectedShare", SHARE, "Rejected", it -> it.share(Tally::getRejected)),
            new Declaration(
                "requests.meanCompletionSeconds",
                SECONDS,
                "Mean time",
                RequestSummary::meanCompletionSeconds),
            new Declaration(
                "requests.p50CompletionSeconds", SECONDS, "", it -> it.completionSeconds(50)),
            new Declaration(
                "requests.p90CompletionSeconds", SECONDS, "", it -> it.completionSeconds(90)),
            new Declaration(
                "requests.p99CompletionSeconds",
                SECONDS,
                "99% time",
                it -> it.completionSeconds(99)),
            new Declaration("goodputHz", HERTZ, "Goodput", RequestSummary::goodputHz),
            new Declaration(demands + "lapsed", COUNT, "", it -> (double) it.counts().getLapsed()),
            new Declaration(
                demands + "withdrawn", COUNT, "", it -> (double) it.counts().getWithdrawn()),
            new Declaration(
                demands + "unclaimed", COUNT, "", it -> (double) it.counts().getUnclaimed()))
        .map(
            it ->
                Figure.measured(
                        scope,
                        it.name,
                        it.unit,
                        (end, row) -> it.formula.applyAsDouble(rows.apply(end, row)))
                    .shownAs(it.heading.isEmpty() ? it.name : it.heading, Figure.Shown.NEVER))
        .toList();
  }
}
