package org.ebitnet.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.ebitnet.emulator.FigureList;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.RequestFigures;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.report.Page.Figure;
import org.ebitnet.report.Page.TableData;

/**
 * What became of a run's requests: a table of the pairs, and the distribution of the completion
 * times.
 */
final class RequestPanels {
  /**
   * The time within which each percentage of the completed requests was completed, from 0 to 100.
   */
  record CompletionData(String timeTitle, List<Double> times) {}

  private RequestPanels() {}

  static List<Figure> of(RunResult run) {
    Excerpt excerpt = Excerpt.ofPairs(run);
    List<String> columns = new ArrayList<>(List.of("Pair"));
    RequestFigures.COLUMNS.forEach(column -> columns.add(column.heading()));
    List<List<String>> rows =
        excerpt.rows().stream()
            .map(
                pair ->
                    Stream.concat(
                            Stream.of(RunPage.name(run.pairs().get(pair))),
                            RequestFigures.COLUMNS.stream()
                                .map(column -> FigureCells.of(column, run, pair)))
                        .toList())
            .toList();
    double jain = Figures.JAIN_INDEX.of(run, 0);
    String caption =
        "The count includes the warm-up, and the shares are of the requests that arrived after it. Goodput counts only the ebits of completed requests."
            + (Double.isNaN(jain)
                ? ""
                : " Jain's index of the goodputs is "
                    + Unit.number(jain)
                    + ", where 1 is equal shares.")
            + excerpt.remark();
    Figure table =
        Figure.single("requests", "table", "Requests", caption, new TableData(columns, rows));
    List<Double> seconds = FigureList.COMPLETION_TIMES.of(run);
    if (seconds.isEmpty()) {
      return List.of(table);
    }
    Unit unit = Unit.fitting(Collections.max(seconds), "s");
    CompletionData data =
        new CompletionData(
            unit.title("Completion time"),
            seconds.stream().map(time -> Unit.rounded(unit.of(time))).toList());
    return List.of(
        table,
        Figure.single(
            "completion",
            "completion",
            "Completion times",
            "Of the requests that were completed after the warm-up, the share that took no longer than each time.",
            data));
  }
}
