package org.ebitnet.cli;

import java.io.PrintWriter;
import org.ebitnet.study.explain.Explanation;
import org.ebitnet.study.explain.ExplanationText;

/** What {@code run --explain} measured, for people. */
final class ExplanationTable {
  private ExplanationTable() {}

  static void print(PrintWriter out, Explanation explanation) {
    ExplanationText text = new ExplanationText(explanation);
    out.printf("%n%s%n%n", text.caption());
    TextTable table = new TextTable(text.headings().toArray(String[]::new));
    explanation.trials().forEach(trial -> table.add(text.cells(trial).toArray(String[]::new)));
    table.print(out);
    out.println();
    text.findings().forEach(sentence -> out.println(TextTable.safe(sentence)));
  }
}
