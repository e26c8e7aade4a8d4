package org.ebitnet.study.sweep;

import static java.util.function.UnaryOperator.identity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ebitnet.study.sweep.Sweeps.MAP;
import static org.ebitnet.study.sweep.Sweeps.complete;
import static org.ebitnet.study.sweep.Sweeps.snapshot;
import static org.ebitnet.study.sweep.Sweeps.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.capacity.CapacitySearch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  private static final String SMALL =
      Sweeps.DUMBBELL + "sweep: {axes: {demands.0.rate: [0Hz, 1kHz]}, repeats: 2, skipAbove: 35}";

  @TempDir Path dir;

  @Test
  void carriesOnFromAJournalCutAnywhere() throws IOException {
    Sweep sweep = sweep(MAP);
    complete(dir, sweep, 2);
    String whole = Files.readString(dir.resolve("results.csv"));
    byte[] journal = Files.readAllBytes(dir.resolve("runs.journal"));
    for (int length :
        List.of(0, 5, journal.length / 3, journal.length * 4 / 5, journal.length - 1)) {
      Files.write(dir.resolve("runs.journal"), Arrays.copyOf(journal, length));
      Files.delete(dir.resolve("results.csv"));
      complete(dir, sweep, 2);
      assertThat(Files.readString(dir.resolve("results.csv"))).isEqualTo(whole);
      assertThat(SweepResults.read(dir).tally().pending()).isZero();
    }
  }

  @Test
  void aDamagedRecordCostsOneRun() throws IOException {
    complete(dir, sweep(SMALL), 1);
    String whole = Files.readString(dir.resolve("results.csv"));
    Path journal = dir.resolve("runs.journal");
    Files.writeString(journal, Files.readString(journal).replaceFirst("\"figures\":\\[", "$01"));
    assertThat(SweepFolder.check(dir, sweep(SMALL))).isEqualTo(new Tally(4, 3, 0));
    ScriptedPool pool = new ScriptedPool(1, 1, identity());
    complete(dir, sweep(SMALL), pool);
    assertThat(pool.submitted).as("the lost run, and the check of the build").hasSize(2);
    assertThat(Files.readString(dir.resolve("results.csv"))).isEqualTo(whole);
  }

  @ParameterizedTest
  @CsvSource({
    "steps: 150, steps: 151",
    "repeats: 2, repeats: 1",
    "skipAbove: 35, skipAbove: 36",
    "'0Hz, 1kHz', '0Hz, 2kHz'",
    "lifetime: 10us, lifetime: 11us",
    "'[B, F]', '[B, E]'"
  })
  void refusesADifferentSweep(String before, String after) throws IOException {
    complete(dir, sweep(SMALL), 1);
    assertRefused(
        "holds a different sweep", () -> complete(dir, sweep(SMALL.replace(before, after)), 1));
  }

  @Test
  void commentsSpellingsAndPathsAreNoDifferenceButAReplayedFileIs() throws IOException {
    String yaml = SMALL.replace("{pair: [B, F], rate: 100kHz}", "{pair: [B, F], replay: FILE}");
    Path out = dir.resolve("out");
    complete(out, read("one", yaml, "step,count\n3,1\n"), 1);
    Sweep moved = read("two", "# Moved.\n" + yaml.replace("1MHz", "1000 kHz"), "step,count\n3,1\n");
    assertThat(SweepFolder.check(out, moved).pending()).isZero();
    assertThatThrownBy(() -> SweepFolder.check(out, read("three", yaml, "step,count\n4,1\n")))
        .hasMessageContaining("a file that it names");
  }

  @Test
  void refusesResultsThatThisBuildDoesNotRepeat() throws IOException {
    complete(dir, sweep(SMALL), 1);
    ScriptedPool changed = new ScriptedPool(1, 1, scenario -> scenario.withSteps(149, 15));
    assertRefused("does not repeat", () -> complete(dir, sweep(SMALL), changed));
  }

  @ParameterizedTest
  @ValueSource(strings = {"greedy", "maxweight-fi"})
  void noticesAChangeInAnyOfItsPolicies(String policy) throws IOException {
    Sweep sweep = sweep(Sweeps.DUMBBELL + "sweep: {axes: {policy: [greedy, maxweight-fi]}}");
    complete(dir, sweep, 1);
    ScriptedPool changed =
        new ScriptedPool(1, 1, run -> run.policy().equals(policy) ? run.withSteps(149, 15) : run);
    assertRefused("does not repeat (at policy=" + policy, () -> complete(dir, sweep, changed));
  }

  @Test
  void refusesAFolderInUseUntilItIsClosed() throws IOException {
    try (SweepFolder first = SweepFolder.open(dir, sweep(SMALL))) {
      assertThat(first.tally().pending()).isEqualTo(4);
      assertRefused("another sweep is writing", () -> complete(dir.resolve("."), sweep(SMALL), 1));
    }
    assertThat(complete(dir, sweep(SMALL), 1).tally().done()).isEqualTo(4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"results.csv", "report.html", "summary.json", "sweep.json"})
  void refusesAFolderWithSomeoneElsesFile(String name) throws IOException {
    Files.writeString(dir.resolve(name), "mine");
    assertRefused(dir.toString(), () -> complete(dir, sweep(SMALL), 1));
  }

  @Test
  void refusesANewerFormat() throws IOException {
    Files.writeString(dir.resolve("sweep.json"), "{\"format\": 2}");
    assertRefused("use a newer release", () -> complete(dir, sweep(SMALL), 1));
  }

  @Test
  void aSweepOfCapacitiesResumesLikeAnyOther() throws IOException {
    String yaml = Sweeps.DUMBBELL + "sweep: {axes: {network.lifetime: [2us, 20us]}, repeats: 2}";
    Sweep sweep = Sweep.ofCapacities(Sweeps.document(yaml), "test", new CapacitySearch(300, 2, 5));
    SweepResults results = complete(dir, sweep, 2);
    assertThat(results.at(0).mean(Measure.POLICY_CAPACITY).orElseThrow().value())
        .isPositive()
        .isLessThan(results.at(2).mean(Measure.POLICY_CAPACITY).orElseThrow().value());
    assertThat(Sweeps.rows(dir.resolve("results.csv")))
        .allMatch(row -> row.get("fluidBoundHz").equals("500000"));
    String whole = Files.readString(dir.resolve("results.csv"));
    Path journal = dir.resolve("runs.journal");
    Files.write(journal, Files.readAllLines(journal).subList(0, 1));
    complete(dir, sweep, 1);
    assertThat(Files.readString(dir.resolve("results.csv"))).isEqualTo(whole);
    assertRefused("of capacities", () -> complete(dir, sweep(yaml), 1));
  }

  private Sweep read(String name, String yaml, String replayed) throws IOException {
    Files.writeString(dir.resolve(name + ".csv"), replayed);
    Path file = Files.writeString(dir.resolve(name + ".yaml"), yaml.replace("FILE", name + ".csv"));
    return Sweep.ofRuns(ScenarioDocument.read(file, List.of("greedy")), name);
  }

  private void assertRefused(String message, ThrowingCallable attempt) throws IOException {
    Map<Path, String> before = snapshot(dir);
    assertThatThrownBy(attempt).isInstanceOf(BadInputException.class).hasMessageContaining(message);
    assertThat(snapshot(dir)).isEqualTo(before);
  }
}
