package org.ebitnet.study;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.study.files.Csv;

/**
 * One pair's results in hertz and seconds. A figure with no value is NaN. A sweep's journal stores
 * it as an array, in the order of the columns.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({
  "first",
  "second",
  "demandHz",
  "throughputHz",
  "meanBacklog",
  "meanWaitSeconds",
  "p99WaitSeconds",
  "meanFidelity",
  "lowestFidelity",
  "secretKeyHz"
})
public record PairFigures(
    String first,
    String second,
    double demandHz,
    double throughputHz,
    double meanBacklog,
    double meanWaitSeconds,
    double p99WaitSeconds,
    double meanFidelity,
    double lowestFidelity,
    double secretKeyHz) {
  /** The headings of {@link #cells}. */
  public static final List<String> COLUMNS =
      List.of(PairFigures.class.getAnnotation(JsonPropertyOrder.class).value());

  public static List<PairFigures> of(RunResult run) {
    return run.pairs().stream().map(pair -> of(pair, run.stepSeconds())).toList();
  }

  private static PairFigures of(RunResult.Pair pair, double stepSeconds) {
    return new PairFigures(
        pair.pair().get(0),
        pair.pair().get(1),
        hertz(pair.demandPerStep(), stepSeconds),
        pair.throughputPerStep() / stepSeconds,
        pair.meanBacklog(),
        waitSteps(pair, pair.meanWaitSteps()) * stepSeconds,
        seconds(waitSteps(pair, (double) pair.p99WaitSteps()), stepSeconds),
        pair.meanFidelity(),
        pair.lowestFidelity(),
        pair.secretKeyHz());
  }

  /**
   * One of a pair's waits, or NaN if it has none. Results of the first release give 0 for a pair
   * that was never served, so its throughput decides.
   */
  public static double waitSteps(RunResult.Pair pair, double steps) {
    return pair.throughputPerStep() > 0 && steps >= 0 ? steps : Double.NaN;
  }

  /** The mean wait of all the served demands of a run, or NaN if there were none. */
  public static double meanWaitSteps(RunResult run) {
    List<RunResult.Pair> served =
        run.pairs().stream().filter(pair -> waitSteps(pair, pair.meanWaitSteps()) >= 0).toList();
    return served.stream().mapToDouble(p -> p.meanWaitSteps() * p.throughputPerStep()).sum()
        / served.stream().mapToDouble(RunResult.Pair::throughputPerStep).sum();
  }

  /** Whether any delivered ebit was less than perfect, so that fidelities are worth showing. */
  public static boolean anyImperfect(RunResult run) {
    return run.lowestFidelity() < 1 - 1e-9;
  }

  /** Undoes the rounding in rate × step, so that 100 kHz does not come back as 99999.99999. */
  private static double hertz(double perStep, double stepSeconds) {
    return Csv.withoutNoise(perStep / stepSeconds);
  }

  private static double seconds(double steps, double stepSeconds) {
    return Csv.withoutNoise(steps * stepSeconds);
  }

  public String name() {
    return first + "–" + second;
  }

  /** As a row of CSV. */
  public List<String> cells() {
    DoubleStream figures =
        DoubleStream.of(
            demandHz,
            throughputHz,
            meanBacklog,
            meanWaitSeconds,
            p99WaitSeconds,
            meanFidelity,
            lowestFidelity,
            secretKeyHz);
    return Stream.concat(Stream.of(first, second).map(Csv::text), figures.mapToObj(Csv::number))
        .toList();
  }
}
