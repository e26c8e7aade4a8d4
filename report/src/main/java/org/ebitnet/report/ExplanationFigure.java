package org.ebitnet.report;

import java.util.List;
import java.util.stream.Stream;
import org.ebitnet.report.Page.Figure;
import org.ebitnet.report.Page.TableData;
import org.ebitnet.study.explain.Explanation;
import org.ebitnet.study.explain.ExplanationText;

/** The table of what {@code run --explain} measured. */
final class ExplanationFigure {
  private ExplanationFigure() {}

  static Figure of(Explanation explanation) {
    ExplanationText text = new ExplanationText(explanation);
    List<List<String>> rows =
        explanation.trials().stream()
            .map(trial -> with(text.cells(trial), trial.change()))
            .toList();
    TableData table = new TableData(with(text.headings(), "--set"), rows);
    return Figure.single(
        "explained", "table", "What easing each limit gains", text.caption(), table);
  }

  private static List<String> with(List<String> cells, String last) {
    return Stream.concat(cells.stream(), Stream.of(last)).toList();
  }
}
