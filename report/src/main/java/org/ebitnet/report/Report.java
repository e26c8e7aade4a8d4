package org.ebitnet.report;

import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.ebitnet.model.BadInputException;
import org.ebitnet.study.ReplayFile;
import org.ebitnet.study.RunFolder;
import org.ebitnet.study.explain.Explanation;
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
      page = RunPage.of(run, ReplayFile.read(dir, run.result().digest()), explanationIn(dir));
    } else {
      String problem = Files.isDirectory(dir) ? " holds no run or sweep" : " is not a folder";
      throw new BadInputException(
          dir + problem + "; give the --out folder of `ebitnet run` or `ebitnet sweep`");
    }
    Path file = dir.resolve(FileNames.REPORT);
    WholeFile.write(file, page.html());
    return file;
  }

  /** The explanation that is stored with a run, if it has one. */
  private static Optional<Explanation> explanationIn(Path dir) {
    Path file = dir.resolve(FileNames.RUN_SUMMARY);
    try {
      return Explanation.read(new JsonMapper().readTree(file.toFile()));
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + WholeFile.reason(e), e);
    }
  }
}
