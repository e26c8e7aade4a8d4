package org.ebitnet.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ebitnet.emulator.Figure;
import org.ebitnet.emulator.Figures;
import org.ebitnet.study.sweep.Measure;
import org.ebitnet.study.sweep.SweepResults;

/** The values that each figure takes over a sweep, which decide what is drawn and in what unit. */
final class SweepRanges {
  private final SweepResults results;
  private final boolean byTheStep;

  SweepRanges(SweepResults results) {
    this.results = results;
    byTheStep = of(Measure.STEP_SECONDS).getCount() < results.tally().done();
  }

  /** Of the runs that have a value. */
  DoubleSummaryStatistics of(Measure measure) {
    return of(measure.column());
  }

  DoubleSummaryStatistics of(String column) {
    return IntStream.range(0, results.grid().runs())
        .mapToObj(results::outcome)
        .flatMap(Optional::stream)
        .mapToDouble(run -> run.get(column))
        .filter(value -> !Double.isNaN(value))
        .summaryStatistics();
  }

  /** False if every pair of every run is saturated. */
  boolean anyBacklog() {
    return results.tally().done() == 0 || of(Measure.MEAN_BACKLOG).getCount() > 0;
  }

  boolean anyImperfectEbit() {
    return Figures.isImperfect(of(Measure.LOWEST_FIDELITY).getMin());
  }

  private boolean anyBiasedNoise() {
    return IntStream.range(0, results.grid().runs())
        .mapToObj(results::outcome)
        .flatMap(Optional::stream)
        .anyMatch(
            run ->
                Figures.isBiased(
                    run.get(Measure.MEAN_FIDELITY),
                    run.get(Figures.ERROR_RATE_X.name()),
                    run.get(Figures.ERROR_RATE_Z.name())));
  }

  /** Whether the tables show a figure that takes these values. They are read only if need be. */
  boolean shows(Figure figure, DoubleStream values) {
    return figure.shown().applies(anyBacklog(), anyImperfectEbit(), anyBiasedNoise(), values);
  }

  /** The chart in the units that every stored run has. */
  Chart available(Chart chart) {
    return byTheStep ? chart.byTheStep() : chart;
  }

  Unit unit(Chart chart) {
    if (List.of("Hz", "s", "B/s").contains(chart.unit())) {
      String highest = chart.equals(Chart.CAPACITY) ? Measure.FLUID_BOUND.column() : chart.column();
      return Unit.fitting(of(highest).getMax(), chart.unit());
    }
    return new Unit(chart.unit(), chart.unit().equals("%") ? 0.01 : 1);
  }
}
