package org.ebitnet.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.ebitnet.emulator.LinkUse;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.warning.QuantityText;
import org.ebitnet.study.bottleneck.Diagnosis;

/** A run's table of links, with what became of their ebits. */
final class LinksText {
  private static final int MOST_ROWS = 8;

  private record ShareColumn(String heading, ToDoubleFunction<LinkUse> share) {}

  private LinksText() {}

  /** Of a large network, it shows the bottlenecks and the links that are used most. */
  static void print(PrintWriter out, RunResult result, Diagnosis diagnosis) {
    List<List<String>> bottlenecks = diagnosis.bottlenecks();
    List<LinkUse> links = new ArrayList<>(result.links());
    if (links.size() > MOST_ROWS) {
      links.sort(
          Comparator.comparing((LinkUse link) -> !bottlenecks.contains(link.between()))
              .thenComparingDouble(link -> link.generated() == 0 ? 1 : -link.usedShare()));
    }
    List<ShareColumn> columns = new ArrayList<>();
    columns.add(new ShareColumn("Used", LinkUse::usedShare));
    columns.add(new ShareColumn("Lost", LinkUse::lostShare));
    if (links.stream().anyMatch(link -> link.purificationShare() > 0)) {
      columns.add(new ShareColumn("Purification", LinkUse::purificationShare));
    }
    columns.add(new ShareColumn("Discarded", LinkUse::discardedShare));
    columns.add(new ShareColumn("Stored", LinkUse::storedShare));

    TextTable table =
        new TextTable(
            Stream.concat(
                    Stream.of("Link", "Rate", "Made"), columns.stream().map(ShareColumn::heading))
                .toArray(String[]::new));
    for (LinkUse link : links.subList(0, Math.min(MOST_ROWS, links.size()))) {
      double madeHz = link.generated() / (result.steps() * result.stepSeconds());
      Stream<String> rates =
          Stream.of(
              String.join(" - ", link.between()),
              QuantityText.rate(link.rateHz()),
              QuantityText.rate(madeHz));
      table.add(
          Stream.concat(
                  rates, columns.stream().map(column -> percent(column.share.applyAsDouble(link))))
              .toArray(String[]::new));
    }
    table.print(out);
    if (links.size() > MOST_ROWS) {
      out.printf("--json and --out give all %d links.%n", links.size());
    }
  }

  private static String percent(double share) {
    return Double.isNaN(share) ? "-" : TextTable.fixed(100 * share, 1) + "%";
  }
}
