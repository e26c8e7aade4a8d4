package org.ebitnet.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.ebitnet.emulator.ResultJson;
import org.ebitnet.study.RunFolder;
import org.ebitnet.study.RunSummaryJson;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What earlier releases stored must open whole. */
class StoredFormatsTest {
  private static final String SECOND_RELEASE = "../format-1-cf3f72d/";

  private final Path stored = Reference.root().resolve("cli/src/test/resources/format-1");
  @TempDir private Path folder;

  @Test
  void aRunFolderKeepsEveryFigureAndCanBeDrawnAndRun() throws IOException {
    copy("run");
    ObjectMapper mapper = new ObjectMapper();
    JsonNode read = mapper.readTree(ResultJson.write(RunFolder.read(folder).result()));
    JsonNode written = mapper.readTree(folder.resolve("summary.json").toFile());
    assertThat(written.properties()).isNotEmpty();
    assertKeeps(written, read, "");
    assertThat(read.get("meanFidelity").isNull()).as("not measured then").isTrue();
    Invocation.of("report", folder).text();
    assertThat(folder.resolve("report.html")).isNotEmptyFile();
    assertThat(
            Invocation.of("run", folder.resolve("scenario.yaml"), "--engine=inline", "--json")
                .json()
                .at("/information/maxAge")
                .asInt())
        .isEqualTo(2);
  }

  @Test
  void aSweepFolderIsCompleteAndGivesItsTableAgain() throws IOException {
    copy("sweep");
    Files.delete(folder.resolve("results.csv"));
    JsonNode tally =
        Invocation.of(
                "sweep", stored.resolve("scenario.yaml"), "--out", folder, "--dry-run", "--json")
            .json();
    assertThat(tally.get("pending").asInt()).isZero();
    assertThat(tally.get("skipped").asInt()).isEqualTo(2);
    Invocation.of("sweep", stored.resolve("scenario.yaml"), "--out", folder).text();
    assertThat(folder.resolve("results.csv"))
        .hasSameBinaryContentAs(stored.resolve("sweep/results.csv"));
  }

  @Test
  void aSweepFolderCanGrowAndKeepsItsRuns() throws IOException {
    copy("sweep");
    List<String> before = digests(Files.readAllLines(folder.resolve("results.csv")));
    Invocation grown =
        Invocation.of(
            "sweep",
            stored.resolve("scenario.yaml"),
            "--out",
            folder,
            "--set",
            "sweep.axes.demands.0.rate=[100kHz, 500kHz, 4MHz, 5MHz]");
    assertThat(grown.text()).contains("6 done, 2 skipped");
    assertThat(grown.err())
        .contains("grows from 6 runs to 8", "4 done, 2 skipped, 2 to do", "keep their verdicts");
    assertThat(digests(Files.readAllLines(folder.resolve("results.csv")))).containsAll(before);
  }

  @Test
  void aHalfDoneSweepHasNewFiguresOnlyForItsNewRuns() throws IOException {
    copy("sweep");
    Path journal = folder.resolve("runs.journal");
    Files.write(journal, Files.readAllLines(journal).subList(0, 1));
    Invocation.of("sweep", stored.resolve("scenario.yaml"), "--out", folder).text();
    List<String> lines = Files.readAllLines(folder.resolve("results.csv"));
    int column = List.of(lines.get(0).split(",", -1)).indexOf("meanFidelity");
    assertThat(lines.get(1).split(",", -1)[column]).isEmpty();
    assertThat(lines.get(2).split(",", -1)[column]).isEqualTo("1");
  }

  @Test
  void aSweepOfCapacitiesCarriesOnWithTheSearchThatBeganIt() throws IOException {
    copy("../format-1-capacity/sweep");
    Path journal = folder.resolve("runs.journal");
    Files.write(journal, Files.readAllLines(journal).subList(0, 1));
    Path scenario = stored.resolve("../format-1-capacity/scenario.yaml");
    List<String> before = Files.readAllLines(folder.resolve("results.csv"));
    Invocation resumed =
        Invocation.of("sweep", scenario, "--capacity", "--halvings=3", "--out", folder);
    assertThat(resumed.text()).contains("3 done");
    assertThat(resumed.err()).contains("runs of a fixed length", "may be far lower");
    assertThat(digests(Files.readAllLines(folder.resolve("results.csv"))))
        .isEqualTo(digests(before));
    Invocation.of("sweep", scenario, "--capacity", "--criterion=stable", "--out", folder)
        .assertFails(2, "a different sweep");
  }

  @Test
  void aRunOfTheSecondReleaseKeepsEveryFigureAndCanBeDrawn() throws IOException {
    copy(SECOND_RELEASE + "run");
    ObjectMapper mapper = new ObjectMapper();
    ObjectNode written = (ObjectNode) mapper.readTree(folder.resolve("summary.json").toFile());
    // These are judgements of the result, which a report makes afresh.
    written.remove(List.of("stability", "bottlenecks", "limits"));
    assertThat(written.at("/heralding/swaps").asInt()).isPositive();
    assertKeeps(
        written,
        mapper.readTree(RunSummaryJson.of(RunFolder.read(folder).result()).toString()),
        "");
    Invocation.of("report", folder).text();
    assertThat(folder.resolve("report.html")).isNotEmptyFile();
  }

  @Test
  void aRunOfTheSecondReleaseCanBeRunAgainIntoItsFolder() throws IOException {
    copy(SECOND_RELEASE + "run");
    String digest = RunFolder.read(folder).result().digest();
    Path scenario = folder.resolve("scenario.yaml");
    assertThat(
            Invocation.of("run", scenario, "--engine=inline", "--out", folder, "--json").digest())
        .isEqualTo(digest);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sweep",
        "sweep-with-baseline",
        "sweep-with-loss",
        "sweep-with-attempts",
        "capacity"
      })
  void aSweepOfTheSecondReleaseGivesEveryTableAgain(String name) throws IOException {
    copy(SECOND_RELEASE + name);
    for (Path table : tables(folder)) {
      Files.delete(table);
    }
    Invocation.of("report", folder).text();
    assertThat(folder.resolve("report.html")).isNotEmptyFile();
    assertKeepsTables(SECOND_RELEASE + name);
  }

  @ParameterizedTest
  @CsvSource({"sweep, --threads=1", "capacity, --capacity --halvings=3"})
  void aHalfDoneSweepOfTheSecondReleaseEndsAsItDidThen(String name, String options)
      throws IOException {
    copy(SECOND_RELEASE + name);
    Path journal = folder.resolve("runs.journal");
    List<String> runs = Files.readAllLines(journal);
    Files.write(journal, runs.subList(0, runs.size() / 2));
    Path scenario = stored.resolve(SECOND_RELEASE + name + ".yaml");
    Stream<Object> command = Stream.of("sweep", scenario, "--out", folder);
    Invocation.of(Stream.concat(command, Stream.of(options.split(" ", -1))).toArray()).text();
    assertThat(Files.readAllLines(journal)).hasSameSizeAs(runs);
    assertThat(column(folder.resolve("results.csv"), "digest"))
        .isEqualTo(column(stored.resolve(SECOND_RELEASE + name + "/results.csv"), "digest"));
  }

  @Test
  void aSweepOfTheSecondReleaseCanGrowAndKeepsItsRuns() throws IOException {
    copy(SECOND_RELEASE + "sweep");
    List<String> before = column(folder.resolve("results.csv"), "digest");
    Path scenario = stored.resolve(SECOND_RELEASE + "sweep.yaml");
    Invocation grown = Invocation.of("sweep", scenario, "--out", folder, "--set=sweep.repeats=3");
    assertThat(grown.text()).contains("12 done");
    assertThat(grown.err()).contains("grows from 8 runs to 12", "4 to do");
    assertThat(column(folder.resolve("results.csv"), "digest")).hasSize(12).containsAll(before);
  }

  /** Later releases may add tables and columns. */
  private void assertKeepsTables(String name) throws IOException {
    List<Path> tables = tables(stored.resolve(name));
    assertThat(tables).isNotEmpty();
    for (Path table : tables) {
      for (String heading : Files.readAllLines(table).get(0).split(",", -1)) {
        assertThat(column(folder.resolve(table.getFileName()), heading))
            .as("%s in %s", heading, table.getFileName())
            .isEqualTo(column(table, heading));
      }
    }
  }

  private static List<Path> tables(Path dir) throws IOException {
    try (Stream<Path> files = Files.list(dir)) {
      return files.filter(file -> file.toString().endsWith(".csv")).toList();
    }
  }

  private static List<String> column(Path table, String heading) throws IOException {
    try (CSVParser rows =
        CSVFormat.DEFAULT.builder().setHeader().get().parse(Files.newBufferedReader(table))) {
      return rows.stream().map(row -> row.get(heading)).toList();
    }
  }

  private static List<String> digests(List<String> rows) {
    return rows.stream().map(row -> row.substring(row.lastIndexOf(','))).toList();
  }

  /** Later releases may add fields at any depth. */
  private static void assertKeeps(JsonNode written, JsonNode read, String path) {
    if (written.isObject()) {
      written
          .properties()
          .forEach(
              field ->
                  assertKeeps(
                      field.getValue(), read.path(field.getKey()), path + "/" + field.getKey()));
    } else if (written.isArray()) {
      assertThat(read.size()).as(path).isEqualTo(written.size());
      for (int i = 0; i < written.size(); i++) {
        assertKeeps(written.get(i), read.get(i), path + "/" + i);
      }
    } else {
      assertThat(read).as(path).isEqualTo(written);
    }
  }

  private void copy(String name) throws IOException {
    try (Stream<Path> files = Files.list(stored.resolve(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }
}
