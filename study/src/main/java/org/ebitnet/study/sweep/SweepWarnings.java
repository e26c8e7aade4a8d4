package org.ebitnet.study.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/**
 * A count of the warnings that a sweep's runs raised.
 *
 * @param runs how many runs raised any
 * @param kinds a line for each of the first few kinds of warning, with its count and its first case
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record SweepWarnings(int runs, List<String> kinds) {
  private static final int MOST_KINDS = 10;

  /** Warnings of one kind differ only in their quantities and in the names of nodes. */
  private static final Pattern PARTICULARS =
      Pattern.compile("'[^']*'|\\S*–\\S*| and \\d+ more|\\d[\\d.E+-]*( ?([nµm]?s|[kMG]?Hz)\\b)?");

  private record Kind(int firstRun, String firstText, int runs) {}

  public static SweepWarnings of(SweepResults results) {
    int[] warned = results.runsWhere(outcome -> outcome.get(Measure.WARNINGS) > 0).toArray();
    Map<String, Kind> kinds = new LinkedHashMap<>();
    for (int run : warned) {
      for (String text : results.details().of(run).warnings()) {
        kinds.merge(
            PARTICULARS.matcher(text).replaceAll(""),
            new Kind(run, text, 1),
            (known, unused) -> new Kind(known.firstRun, known.firstText, known.runs + 1));
      }
    }
    return new SweepWarnings(
        warned.length,
        kinds.values().stream()
            .limit(MOST_KINDS)
            .map(
                kind ->
                    "%s at %s: %s"
                        .formatted(
                            kind.runs == 1 ? "once," : kind.runs + " times, first",
                            results.grid().describe(kind.firstRun),
                            kind.firstText))
            .toList());
  }
}
