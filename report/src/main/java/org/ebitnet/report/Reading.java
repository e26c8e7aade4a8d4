package org.ebitnet.report;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.util.Optional;
import org.ebitnet.study.Mean;
import org.ebitnet.study.sweep.Measure;
import org.ebitnet.study.sweep.Repeats;
import org.jspecify.annotations.Nullable;

/**
 * One point of a figure. The page has it as an array, since there are thousands.
 *
 * @param value null if no repeat ran
 * @param margin half of the 95% confidence interval; null unless two repeats ran
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"value", "margin", "done", "skipped"})
record Reading(@Nullable Double value, @Nullable Double margin, int done, int skipped) {
  static Reading of(Repeats repeats, Measure measure, Unit unit) {
    Optional<Mean> mean = repeats.mean(measure);
    return new Reading(
        mean.map(known -> Unit.rounded(known.value() / unit.size())).orElse(null),
        mean.filter(known -> known.margin().isPresent())
            .map(known -> Unit.rounded(known.margin().getAsDouble() / unit.size()))
            .orElse(null),
        repeats.done().size(),
        repeats.skipped());
  }
}
