package org.ebitnet.cli;

import java.nio.file.Path;
import org.ebitnet.report.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code ebitnet report}. */
@Command(
    name = "report",
    description = "Draws report.html again, for a run or for a sweep, finished or not.")
final class ReportCommand implements Runnable {
  @Mixin private Console console = new Console();

  @Parameters(paramLabel = "DIR", description = "The --out folder of a run or a sweep.")
  private Path folder = Path.of("");

  @Override
  public void run() {
    console.out().println("Wrote " + Report.write(folder));
  }
}
