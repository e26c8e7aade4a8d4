package org.ebitnet.report;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ebitnet.emulator.RunResult;

/**
 * The pairs or links that a report names: all of them, or the most telling where they are many.
 *
 * @param rows their places in the result
 * @param remark for a caption, with a space before it; empty if none is left out
 */
record Excerpt(List<Integer> rows, String remark) {
  /** More pairs, links or switches than this are not shown one by one. */
  static final int MOST_IN_FULL = 300;

  private static final int SHOWN = 30;

  /** Among equals, as saturated pairs are, those with the fewest deliveries come first. */
  static Excerpt ofPairs(RunResult run) {
    List<RunResult.Pair> pairs = run.pairs();
    IntToDoubleFunction unserved =
        row ->
            Double.isNaN(pairs.get(row).demandPerStep())
                ? Double.POSITIVE_INFINITY
                : (double) (pairs.get(row).arrived() - pairs.get(row).served());
    return of(
        pairs.size(),
        highestFirst(unserved).thenComparingLong(row -> pairs.get(row).served()),
        "pairs that were left with the most demands; pairs.csv has");
  }

  static Excerpt ofLinks(RunResult run) {
    IntToDoubleFunction used = row -> run.links().get(row).usedShare();
    return of(
        run.links().size(),
        highestFirst(row -> Double.isNaN(used.applyAsDouble(row)) ? -1 : used.applyAsDouble(row)),
        "most used links; links.csv has");
  }

  private static Comparator<Integer> highestFirst(IntToDoubleFunction value) {
    return Comparator.comparingDouble(row -> -value.applyAsDouble(row));
  }

  private static Excerpt of(int count, Comparator<Integer> order, String which) {
    List<Integer> all = IntStream.range(0, count).boxed().toList();
    return count <= MOST_IN_FULL
        ? new Excerpt(all, "")
        : new Excerpt(
            all.stream().sorted(order).limit(SHOWN).toList(),
            String.format(Locale.ROOT, " Listed are the %d %s all %,d.", SHOWN, which, count));
  }
}
