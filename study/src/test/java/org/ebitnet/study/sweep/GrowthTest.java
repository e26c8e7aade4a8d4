package org.ebitnet.study.sweep;

import static java.util.function.UnaryOperator.identity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ebitnet.study.sweep.Sweeps.complete;
import static org.ebitnet.study.sweep.Sweeps.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GrowthTest {
  private static final String SMALL =
      Sweeps.DUMBBELL
          + "sweep: {axes: {demands.0.rate: [100kHz, 1MHz], demands.1.rate: {from: 0Hz, to: 200kHz, points: 2}}, repeats: 1, skipAbove: 9}";

  /** Its values are in another order and spelling, and a new load makes a stored run skipped. */
  private static final String GROWN =
      SMALL
          .replace("[100kHz, 1MHz]", "[1000kHz, 800kHz, 100kHz]")
          .replace("points: 2", "points: 3")
          .replace("repeats: 1", "repeats: 2");

  @TempDir Path dir;
  @TempDir Path fresh;

  @Test
  void endsWithTheFilesOfAFreshSweep() throws IOException {
    complete(dir, sweep(SMALL), 1);
    complete(dir, sweep(GROWN), 2);
    assertSameAsFresh();
  }

  @Test
  void runsOnlyWhatIsNew() {
    String yaml = Sweeps.DUMBBELL + "sweep: {axes: {network.lifetime: [3us, 10us]}, repeats: 2}";
    complete(dir, sweep(yaml), 1);
    Sweep grown = sweep(yaml.replace("3us,", "inf, 3us,").replace("repeats: 2", "repeats: 3"));
    assertThat(SweepFolder.check(dir, grown)).isEqualTo(new Tally(9, 4, 0));
    ScriptedPool pool = new ScriptedPool(1, 1, identity());
    complete(dir, grown, pool);
    assertThat(pool.submitted).as("the new runs, and the check of the build").hasSize(5 + 1);
  }

  @Test
  void refusesToGrowIfTheScenarioHasChangedToo() throws IOException {
    complete(dir, sweep(SMALL), 1);
    Map<Path, String> before = Sweeps.snapshot(dir);
    assertThatThrownBy(() -> complete(dir, sweep(GROWN.replace("10us", "11us")), 1))
        .hasMessageContaining("the scenario, or a file");
    assertThat(Sweeps.snapshot(dir)).isEqualTo(before);
  }

  /** A folder in the place of a file's temporary copy makes the growth fail at that file. */
  @ParameterizedTest
  @CsvSource({"sweep.json, 4", "runs.journal, 18", "first-point.yaml, 18"})
  void losesNoRunWhereverItIsInterrupted(String file, int runsInManifest) throws IOException {
    complete(dir, sweep(SMALL), 1);
    Tally stored = SweepFolder.check(dir, sweep(GROWN));
    Path obstacle = Files.createDirectory(dir.resolve("." + file + ".partial"));
    assertThatThrownBy(() -> complete(dir, sweep(GROWN), 1)).hasMessageContaining("cannot write");
    Files.deleteIfExists(obstacle);
    assertThat(SweepResults.read(dir).tally().runs()).isEqualTo(runsInManifest);
    assertThat(SweepResults.read(dir).tally().done()).isEqualTo(stored.done()).isEqualTo(3);
    complete(dir, sweep(GROWN), 1);
    assertSameAsFresh();
  }

  @Test
  void aStoppedSweepGivesItsTablesSoFar() throws IOException {
    complete(dir, sweep(SMALL), 1);
    assertThat(SweepFolder.writeTablesSoFar(dir)).isFalse();
    Path journal = dir.resolve("runs.journal");
    Files.write(journal, Files.readAllLines(journal).subList(0, 1));
    assertThat(SweepFolder.writeTablesSoFar(dir)).isTrue();
    assertThat(Sweeps.rows(dir.resolve("results.csv")))
        .extracting(row -> row.get("status"))
        .containsExactly("done", "pending", "pending", "pending");
  }

  private void assertSameAsFresh() throws IOException {
    complete(fresh, sweep(GROWN), 1);
    assertThat(dir.toFile().list()).containsExactlyInAnyOrder(fresh.toFile().list());
    for (String name :
        List.of(
            "results.csv",
            "summary.csv",
            "pairs.csv",
            "bounds.json",
            "sweep.json",
            "first-point.yaml")) {
      assertThat(dir.resolve(name)).hasSameBinaryContentAs(fresh.resolve(name));
    }
  }
}
