package org.ebitnet.study.sweep;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

  private record Occurrences(int firstRun, String firstText, int runs) {
    String describe(Grid grid) {
      return "at " + grid.describe(firstRun) + ": " + firstText;
    }
  }

  public static SweepWarnings of(SweepResults results) {
    List<Integer> warned =
        results.runsWhere(outcome -> outcome.get(Measure.WARNINGS) > 0).boxed().toList();
    Stream<String> lines =
        kinds(warned, run -> results.details().of(run).warnings())
            .map(
                kind ->
                    (kind.runs == 1 ? "once, " : kind.runs + " times, first ")
                        + kind.describe(results.grid()));
    return new SweepWarnings(warned.size(), lines.toList());
  }

  /** The first case of each kind, with no count, since only some runs were looked at. */
  static List<String> firstCases(Grid grid, SortedMap<Integer, List<String>> byRun) {
    return kinds(byRun.keySet(), run -> byRun.getOrDefault(run, List.of()))
        .map(kind -> kind.describe(grid))
        .toList();
  }

  private static Stream<Occurrences> kinds(
      Collection<Integer> runs, IntFunction<List<String>> warnings) {
    Map<String, Occurrences> kinds = new LinkedHashMap<>();
    for (int run : runs) {
      for (String text : warnings.apply(run)) {
        kinds.merge(
            PARTICULARS.matcher(text).replaceAll(""),
            new Occurrences(run, text, 1),
            (known, unused) -> new Occurrences(known.firstRun, known.firstText, known.runs + 1));
      }
    }
    return kinds.values().stream().limit(MOST_KINDS);
  }
}
