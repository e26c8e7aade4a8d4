package org.ebitnet.report;

import java.nio.file.Files;
import java.nio.file.Path;
import org.ebitnet.model.BadInputException;
import org.ebitnet.study.ReplayFile;
import org.ebitnet.study.RunFolder;
import org.ebitnet.study.files.FileNames;
import org.ebitnet.study.files.WholeFile;
import org.ebitnet.study.sweep.SweepResults;

/** The report of a run or a sweep: one HTML file that works offline. */
public final class Report {
  private Report() {}

  /**
   * Draws report.html in the folder of a run or of a sweep, finished or not, and gives its path.
   */
  public static Path write(Path dir) {
    Page page;
    if (SweepResults.isIn(dir)) {
      page = SweepPage.of(SweepResults.read(dir));
    } else if (RunFolder.isIn(dir)) {
      RunFolder run = RunFolder.read(dir);
      page = RunPage.of(run, ReplayFile.read(dir, run.result().digest()));
    } else {
      String problem = Files.isDirectory(dir) ? " holds no run or sweep" : " is not a folder";
      throw new BadInputException(
          dir + problem + "; give the --out folder of `ebitnet run` or `ebitnet sweep`");
    }
    Path file = dir.resolve(FileNames.REPORT);
    WholeFile.write(file, page.html());
    return file;
  }
}
