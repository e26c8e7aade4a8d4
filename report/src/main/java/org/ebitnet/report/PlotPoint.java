package org.ebitnet.report;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.Optional;
import org.ebitnet.study.Mean;
import org.ebitnet.study.Stability.Verdict;
import org.ebitnet.study.sweep.Measure;
import org.ebitnet.study.sweep.Repeats;
import org.jspecify.annotations.Nullable;

/**
 * One point of a figure. The page has it as an array, since there are thousands.
 *
 * @param value null if no repeat ran, or none had anything to average
 * @param margin half of the 95% confidence interval; null unless two repeats have a value
 * @param unstable how many of the repeats that ran were judged unstable
 * @param empty how many of them had nothing to average
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"value", "margin", "done", "skipped", "unstable", "empty"})
record PlotPoint(
    @Nullable Double value,
    @Nullable Double margin,
    int done,
    int skipped,
    int unstable,
    int empty) {
  static PlotPoint of(Repeats repeats, Measure measure, Unit unit) {
    return of(repeats, measure.column(), unit);
  }

  static PlotPoint of(Repeats repeats, String column, Unit unit) {
    return of(repeats, repeats.mean(column), repeats.withoutValue(column), unit);
  }

  static PlotPoint of(Repeats repeats, Optional<Mean> mean, int empty, Unit unit) {
    return new PlotPoint(
        mean.map(known -> Unit.rounded(known.value() / unit.size())).orElse(null),
        mean.filter(known -> known.margin().isPresent())
            .map(known -> Unit.rounded(known.margin().getAsDouble() / unit.size()))
            .orElse(null),
        repeats.done().size(),
        repeats.skipped(),
        repeats.count(Verdict.UNSTABLE),
        empty);
  }
}
