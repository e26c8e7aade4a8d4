package org.ebitnet.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.ebitnet.emulator.InlinePool;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.GreedyPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.sweep.Sweep;
import org.ebitnet.study.sweep.SweepFolder;
import org.ebitnet.study.sweep.SweepResults;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of the folders that the release cf3f72d stored, now that results are corrected. */
class CorrectedFoldersTest {
  private static final Path STORED =
      Reference.root().resolve("cli/src/test/resources/format-1-cf3f72d");
  private static final String OUTDATED = "ebitnet has since corrected";

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "sweep-with-loss, --threads=1, herald is in flight",
    "sweep-with-loss, --dry-run, herald is in flight",
    "sweep-with-loss, --set=sweep.repeats=3, herald is in flight",
    "sweep-with-baseline, --threads=1, could stall",
    "sweep-with-attempts, --threads=1, wait twice",
    "sweep-with-attempts, --dry-run, wait twice",
    "sweep-with-attempts, --set=sweep.repeats=2, wait twice"
  })
  void aTouchedSweepIsRefusedAndLeftAsItIs(String name, String option, String correction)
      throws IOException {
    copy(name);
    Map<Path, String> before = files();

    sweep(name, option).assertFails(2, "revision 1", correction, "choose another folder");

    assertThat(files()).isEqualTo(before);
  }

  @Test
  void aSweepThatTheUserChangedIsNotBlamedOnACorrection() throws IOException {
    copy("sweep");

    Invocation refused = sweep("sweep", "--set=network.lifetime=2ms");

    refused.assertFails(2, "a different sweep");
    assertThat(refused.err()).doesNotContain(OUTDATED);
  }

  @Test
  void aSweepWhoseStoredRunsAreUntouchedGrowsByTouchedOnesAndCarriesOn() throws IOException {
    copy("sweep-with-loss");
    Path journal = folder.resolve("runs.journal");
    List<String> withoutLoss =
        Files.readAllLines(journal).stream()
            .filter(line -> line.matches(".*\"run\":[01],.*"))
            .toList();
    Files.write(journal, withoutLoss);
    String grown = "--set=sweep.axes.network.lifetime=[inf, 2ms, 5ms]";

    assertThat(sweep("sweep-with-loss", grown).text()).contains("6 done");

    assertThat(withoutLoss).hasSize(2);
    assertThat(sweep("sweep-with-loss", grown).text()).contains("6 done");
    assertThat(Files.readString(folder.resolve("report.html"))).doesNotContain(OUTDATED);
  }

  /** With four qubits, the run at 1 kHz stalls near its end. Without a limit none can. */
  @Test
  void aCapacityThatPassedAsStableIsOutdatedOnlyWhereAPairCanStall() throws IOException {
    copy("stable-capacity");
    Map<Path, String> before = files();
    stableCapacities(folder, "[inf, 4, 8]")
        .assertFails(2, "the criterion stable", "network.qubits=4");
    assertThat(files()).isEqualTo(before);
    assertThat(report()).contains(OUTDATED, "the criterion stable");
    assertThat(capacityWithFourQubits()).isEqualTo(1_000);

    Path journal = folder.resolve("runs.journal");
    Files.write(
        journal,
        Files.readAllLines(journal).stream().filter(line -> line.contains("\"run\":0,")).toList());
    assertThat(stableCapacities(folder, "[inf, 4, 8]").err()).contains("1 done", "2 to do");
    assertThat(report()).doesNotContain(OUTDATED);
    assertThat(capacityWithFourQubits()).isLessThan(1_000);
  }

  private static Invocation stableCapacities(Path out, String qubits) {
    return Invocation.of(
        "sweep",
        STORED.resolve("stable-capacity.yaml"),
        "--out",
        out,
        "--capacity",
        "--criterion=stable",
        "--steps=1000",
        "--halvings=3",
        "--set=sweep.axes.network.qubits=" + qubits);
  }

  private double capacityWithFourQubits() {
    return SweepResults.read(folder).outcome(1).orElseThrow().get("policyHz");
  }

  @Test
  void aUsersPolicyWithTheNameOfACorrectedOneCarriesOn() throws IOException {
    copy("sweep-with-own-policy");
    sweep("sweep-with-own-policy", "--dry-run").assertFails(2, "could stall");
    Policy own =
        new Policy() {
          @Override
          public String name() {
            return "swap-asap";
          }

          @Override
          public Sight sight() {
            return Sight.OWN_QUEUES;
          }

          @Override
          public Decision decide(View view) {
            return new GreedyPolicy().decide(view);
          }
        };
    PolicyCatalog catalog = PolicyCatalog.builtIn().with(own);
    ScenarioDocument grown =
        ScenarioDocument.read(STORED.resolve("sweep-with-own-policy.yaml"), catalog.names())
            .with("sweep.repeats", "3");

    try (InlinePool pool = new InlinePool(catalog, 1);
        SweepFolder opened = SweepFolder.open(folder, Sweep.ofRuns(grown, "own", catalog))) {
      assertThat(opened.tally().done()).isEqualTo(2);
      assertThat(opened.complete(pool, tally -> {}).tally().done()).isEqualTo(6);
    }
  }

  @Test
  void anUntouchedSweepGrowsByAPolicy() throws IOException {
    copy("sweep");

    Invocation grown = sweep("sweep", "--set=sweep.axes.policy=[greedy, maxweight-li, swap-asap]");

    assertThat(grown.text()).contains("12 done");
    assertThat(grown.err()).contains("4 to do");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--threads=1", "--dry-run"})
  void aSweepOfANewerRevisionIsRefusedAndLeftAsItIs(String option) throws IOException {
    sweep("sweep", "--threads=1").text();
    String identity =
        new ObjectMapper().readTree(folder.resolve("sweep.json").toFile()).get("identity").asText();
    Path journal = folder.resolve("runs.journal");
    String json =
        Files.readAllLines(journal)
            .get(0)
            .substring(9)
            .replaceFirst("\"revision\":[\\d.]+", "\"revision\":" + (RunResult.REVISION + 1));
    CRC32 checksum = new CRC32();
    checksum.update((identity + json).getBytes(UTF_8));
    Files.writeString(
        journal, HexFormat.of().toHexDigits((int) checksum.getValue()) + " " + json + "\n");
    Map<Path, String> before = files();

    sweep("sweep", option).assertFails(2, "use a newer release");

    assertThat(files()).isEqualTo(before);
  }

  /** The first point of sweep-with-loss is untouched, and its second is not. */
  @ParameterizedTest
  @CsvSource({"run, false", "sweep, false", "capacity, false", "sweep-with-loss, true"})
  void aReportWarnsOnlyOfTouchedResults(String name, boolean touched) throws IOException {
    copy(name);

    assertThat(report().contains(OUTDATED)).isEqualTo(touched);
  }

  @Test
  void theReportOfATouchedRunNamesTheCorrection() throws IOException {
    copy("run");
    Path scenario = folder.resolve("scenario.yaml");
    Files.writeString(
        scenario, Files.readString(scenario).replace("lifetime: inf", "lifetime: 1s"));

    assertThat(report()).contains(OUTDATED, "herald is in flight");
  }

  private Invocation sweep(String name, String option) {
    return Invocation.of("sweep", STORED.resolve(name + ".yaml"), "--out", folder, option);
  }

  private String report() throws IOException {
    Invocation.of("report", folder).text();
    return Files.readString(folder.resolve("report.html"));
  }

  private Map<Path, String> files() throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        contents.put(file, Files.readString(file));
      }
    }
    return contents;
  }

  private void copy(String name) throws IOException {
    try (Stream<Path> files = Files.list(STORED.resolve(name))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }
}
