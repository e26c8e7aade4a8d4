package org.ebitnet.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apiguardian.api.API;
import org.ebitnet.emulator.ResultJson;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.scenarios.ScenarioWriter;
import org.ebitnet.study.files.FileNames;
import org.ebitnet.study.files.WholeFile;

/** One run as a folder holds it: scenario.yaml, which repeats it, summary.json and the tables. */
public record RunFolder(Scenario scenario, RunResult result) {
  private static final String SCENARIO = "scenario.yaml";
  private static final List<String> RESULTS =
      List.of(
          FileNames.RUN_SUMMARY,
          RunTables.BACKLOG,
          RunTables.PAIRS,
          RunTables.LINKS,
          RunTables.TOTALS,
          RunTables.FIDELITY,
          FileNames.REPORT);

  /**
   * Refuses a folder in which a run would overwrite anything but an earlier run. Changes nothing.
   *
   * @throws BadInputException naming what is in the way
   */
  public static void check(Path dir) {
    WholeFile.checkFolder(dir);
    if (Files.exists(dir.resolve(FileNames.SWEEP_MANIFEST))) {
      throw new BadInputException(dir + " holds a sweep; choose another folder");
    }
    if (Files.exists(dir.resolve(SCENARIO))) {
      String text = readText(dir.resolve(SCENARIO));
      if (!text.equals(stamped(text.substring(text.indexOf('\n') + 1)))) {
        throw new BadInputException(
            "%s holds a %s that you wrote or edited, which the run would overwrite; choose another folder"
                .formatted(dir, SCENARIO));
      }
    }
    boolean earlierRun = Files.exists(dir.resolve(SCENARIO));
    for (String name : RESULTS) {
      boolean replaceable = earlierRun && RunTables.mayReplace(dir, name);
      if (!replaceable && Files.exists(dir.resolve(name))) {
        throw new BadInputException(
            "%s holds a %s that the run would overwrite; choose another folder"
                .formatted(dir, name));
      }
    }
  }

  /** Stores a run, in place of an earlier one and its report. */
  public static void write(Path dir, Scenario scenario, RunResult result) {
    write(dir, scenario, result, JsonNodeFactory.instance.objectNode());
  }

  /**
   * The same, with further fields for summary.json.
   *
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  public static void write(Path dir, Scenario scenario, RunResult result, ObjectNode more) {
    check(dir);
    WholeFile.createFolder(dir);
    // If the process dies half way, no file of the earlier run may pass for one of this run.
    for (String name :
        Stream.of(RESULTS.stream(), RunTables.optionalIn(dir), ReplayFile.nameIn(dir))
            .flatMap(names -> names)
            .toList()) {
      try {
        Files.deleteIfExists(dir.resolve(name));
      } catch (IOException e) {
        throw new RunFailedException(
            "cannot replace " + dir.resolve(name) + ": " + WholeFile.reason(e), e);
      }
    }
    WholeFile.write(dir.resolve(SCENARIO), stamped(ScenarioWriter.toYaml(scenario)));
    WholeFile.write(
        dir.resolve(FileNames.RUN_SUMMARY), RunSummaryJson.of(result).setAll(more) + "\n");
    RunTables.write(dir, result);
  }

  public static boolean isIn(Path dir) {
    return Files.exists(dir.resolve(FileNames.RUN_SUMMARY));
  }

  public static RunFolder read(Path dir) {
    RunResult result = ResultJson.read(readText(dir.resolve(FileNames.RUN_SUMMARY)));
    return new RunFolder(ScenarioDocument.read(dir.resolve(SCENARIO), List.of()).resolve(), result);
  }

  /** The first line tells a file that ebitnet wrote, and may replace, from a user's. */
  private static String stamped(String yaml) {
    CRC32 crc = new CRC32();
    crc.update(yaml.getBytes(UTF_8));
    return "# Written by ebitnet run; checksum %s\n%s"
        .formatted(HexFormat.of().toHexDigits((int) crc.getValue()), yaml);
  }

  private static String readText(Path file) {
    try {
      // Unlike Files.readString, this takes a user's file in any encoding.
      return new String(Files.readAllBytes(file), UTF_8);
    } catch (IOException e) {
      throw new BadInputException("cannot read " + file + ": " + WholeFile.reason(e), e);
    }
  }
}
