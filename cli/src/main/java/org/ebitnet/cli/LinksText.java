package org.ebitnet.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.ebitnet.emulator.Figure;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.LinkUse;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.study.bottleneck.Diagnosis;

/** A run's table of links, with what became of their ebits. */
final class LinksText {
  private static final int MOST_ROWS = 8;

  private LinksText() {}

  /** Of a large network, it shows the bottlenecks and the links that are used most. */
  static void print(PrintWriter out, RunResult result, Diagnosis diagnosis) {
    Set<List<String>> bottlenecks = Set.copyOf(diagnosis.bottlenecks());
    List<LinkUse> links = result.links();
    List<Integer> rows = new ArrayList<>(IntStream.range(0, links.size()).boxed().toList());
    if (links.size() > MOST_ROWS) {
      rows.sort(
          Comparator.comparing(
              links::get,
              Comparator.comparing((LinkUse link) -> !bottlenecks.contains(link.between()))
                  .thenComparingDouble(link -> link.generated() == 0 ? 1 : -link.usedShare())));
    }
    List<Figure> columns = Figures.shownFor(result, Figures.OF_LINK);
    TextTable table = FigureText.table("Link", columns);
    for (int link : rows.subList(0, Math.min(MOST_ROWS, links.size()))) {
      String name = String.join(" - ", links.get(link).between());
      table.add(FigureText.row(name, columns, column -> FigureText.of(column, result, link)));
    }
    table.print(out);
    if (links.size() > MOST_ROWS) {
      out.printf(
          "These are the bottlenecks, then the most used. --json and --out give all %d links.%n",
          links.size());
    }
  }
}
