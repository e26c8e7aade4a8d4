package org.ebitnet.cli;

import java.nio.file.Path;
import org.ebitnet.model.BadInputException;
import org.ebitnet.report.Report;
import org.ebitnet.study.sweep.SweepFolder;
import org.ebitnet.study.sweep.SweepResults;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code ebitnet report}. */
@Command(
    name = "report",
    description =
        "Draws report.html again, for a run or for a sweep, finished or not. For a sweep that was stopped, it also writes the tables so far.")
final class ReportCommand implements Runnable {
  @Mixin private Console console = new Console();

  @Parameters(paramLabel = "DIR", description = "The --out folder of a run or a sweep.")
  private Path folder = Path.of("");

  @Override
  public void run() {
    console.out().println("Wrote " + Report.write(folder));
    if (SweepResults.isIn(folder)) {
      writeTables();
    }
  }

  private void writeTables() {
    try {
      if (SweepFolder.writeTablesSoFar(folder)) {
        console
            .out()
            .println(
                "Wrote results.csv and the other tables: "
                    + SweepCommand.progress(SweepResults.read(folder).tally()));
      }
    } catch (BadInputException inTheWay) {
      console.note("the tables were not all written: " + inTheWay.getMessage());
    }
  }
}
