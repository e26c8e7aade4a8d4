package org.ebitnet.study.sweep;

import static java.util.function.UnaryOperator.identity;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ebitnet.study.sweep.Sweeps.DUMBBELL;
import static org.ebitnet.study.sweep.Sweeps.MAP;
import static org.ebitnet.study.sweep.Sweeps.complete;
import static org.ebitnet.study.sweep.Sweeps.document;
import static org.ebitnet.study.sweep.Sweeps.rows;
import static org.ebitnet.study.sweep.Sweeps.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVRecord;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.GreedyPolicy;
import org.ebitnet.study.capacity.FluidBound.Corner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepTest {
  private static final String LADDER =
      DUMBBELL + "sweep: {axes: {demands.0.rate: {from: 0Hz, to: 3MHz, points: 4}}, skipAbove: 9}";

  @TempDir Path dir;

  @Test
  void eachRowIsTheRunOfItsPointWithTheSeedPlusItsRepeat() throws IOException {
    String yaml =
        DUMBBELL
            + """
            background: {pairs: 2, rate: 50kHz}
            sweep:
              axes:
                seed: [10, 500]
                load: {keys: [demands.0.rate, demands.1.rate], values: [50kHz, 0.2MHz]}
              repeats: 2
            """;
    complete(dir, sweep(yaml), 2);
    List<CSVRecord> rows = rows(dir.resolve("results.csv"));
    assertThat(rows.stream().map(row -> String.join(" ", row.toList().subList(0, 4))))
        .startsWith("10 50000 0 done", "10 50000 1 done", "10 200000 0 done")
        .endsWith("500 200000 1 done")
        .hasSize(8);
    for (CSVRecord row : rows) {
      long seed = Long.parseLong(row.get("seed")) + Long.parseLong(row.get("repeat"));
      Scenario alone =
          document(yaml)
              .with("seed", "" + seed)
              .with("demands.*.rate", row.get("load") + "Hz")
              .resolve();
      RunResult run = new InlineEngine().run(alone, new GreedyPolicy());
      assertThat(row.get("digest")).isEqualTo(run.digest());
      assertThat(row.get("runSeed")).isEqualTo("" + seed);
      assertThat(number(row, "meanBacklogPerPair")).isEqualTo(run.meanBacklogPerPair());
      assertThat(number(row, "throughputPerStep")).isEqualTo(run.throughputPerStep());
      assertThat(row.get("maxBacklog")).isEqualTo("" + run.maxBacklog());
    }
  }

  @Test
  void skipsExactlyTheRunsAboveOneThatPassedTheLimit() throws IOException {
    complete(dir.resolve("all"), sweep(MAP.replace("skipAbove: 9", "")), 2);
    complete(dir.resolve("some"), sweep(MAP), 2);
    List<CSVRecord> all = rows(dir.resolve("all/results.csv"));
    List<CSVRecord> some = rows(dir.resolve("some/results.csv"));
    int skipped = 0;
    for (int index = 0; index < all.size(); index++) {
      CSVRecord run = all.get(index);
      List<String> cells = some.get(index).toList();
      if (all.stream().anyMatch(low -> below(low, run) && number(low, "meanBacklogPerPair") > 9)) {
        skipped++;
        assertThat(some.get(index).get("status")).isEqualTo("skipped");
        assertThat(cells.subList(5, cells.size())).containsOnly("");
      } else {
        assertThat(cells).isEqualTo(run.toList());
      }
    }
    assertThat(skipped).isBetween(10, 86);
  }

  @Test
  void theOrderInWhichRunsEndChangesNothing() {
    Sweep sweep = sweep(MAP);
    complete(dir.resolve("1"), sweep, 1);
    for (int width : List.of(3, 100)) {
      complete(dir.resolve("" + width), sweep, new ScriptedPool(width, width, identity()));
      for (String name : List.of("results.csv", "summary.csv", "bounds.json")) {
        assertThat(dir.resolve(width + "/" + name))
            .hasSameBinaryContentAs(dir.resolve("1/" + name));
      }
    }
  }

  @Test
  void skippingSavesWork() {
    ScriptedPool pool = new ScriptedPool(1, 1, identity());
    Tally tally = complete(dir, sweep(MAP), pool).tally();
    assertThat(pool.submitted.size()).isBetween(tally.done(), tally.done() + tally.skipped() / 4);
  }

  @Test
  void aFailureAtALoadThatIsSkippedDoesNotCount() {
    for (int seed = 0; seed < 8; seed++) {
      ScriptedPool pool = new ScriptedPool(4, seed, scenario -> failAbove(scenario, 1.5e6));
      assertThat(complete(dir.resolve("" + seed), sweep(LADDER), pool).tally())
          .isEqualTo(new Tally(4, 2, 2));
    }
  }

  @Test
  void aFailedRunNamesItsPointAndKeepsTheOthers() {
    ScriptedPool pool = new ScriptedPool(4, 1, scenario -> failAbove(scenario, 0));
    assertThatThrownBy(() -> complete(dir, sweep(LADDER), pool))
        .isInstanceOf(RunFailedException.class)
        .hasMessage("at demands.0.rate=1MHz, repeat 0: the policy broke");
    assertThat(SweepResults.read(dir).tally()).isEqualTo(new Tally(4, 1, 0));
    assertThat(dir.resolve("results.csv")).doesNotExist();
  }

  @Test
  void theSummaryAveragesTheRepeatsThatRanAndCountsTheRest() throws IOException {
    complete(dir, sweep(MAP), 2);
    List<CSVRecord> runs = rows(dir.resolve("results.csv"));
    List<CSVRecord> points = rows(dir.resolve("summary.csv"));
    assertThat(points).hasSize(32).anyMatch(point -> point.get("done").matches("[12]"));
    for (int index = 0; index < points.size(); index++) {
      CSVRecord point = points.get(index);
      List<Double> done =
          runs.subList(3 * index, 3 * index + 3).stream()
              .filter(run -> run.get("status").equals("done"))
              .map(run -> number(run, "meanBacklogPerPair"))
              .toList();
      assertThat(point.get("skipped")).isEqualTo("" + (3 - done.size()));
      assertThat(point.get("meanBacklogPerPairCi95").isEmpty()).isEqualTo(done.size() < 2);
      if (done.isEmpty()) {
        assertThat(point.get("meanBacklogPerPair")).isEmpty();
      } else {
        assertThat(number(point, "meanBacklogPerPair"))
            .isCloseTo(done.stream().reduce(0.0, Double::sum) / done.size(), within(1e-9));
      }
    }
  }

  @Test
  void storesTheFluidRegionOfEachMapAndRepeat() {
    Map<Integer, List<Corner>> edges = complete(dir, sweep(MAP), 2).regions().edges();
    assertThat(edges.values())
        .hasSize(6)
        .containsOnly(List.of(new Corner(0, 1e6), new Corner(1e6, 0)));
  }

  @Test
  void theTableByPairAddsUpToEachRun() throws IOException {
    complete(dir, sweep(MAP), new ScriptedPool(9, 1, identity()));
    List<CSVRecord> pairs = rows(dir.resolve("pairs.csv"));
    List<CSVRecord> done =
        rows(dir.resolve("results.csv")).stream()
            .filter(run -> run.get("status").equals("done"))
            .toList();
    assertThat(pairs).hasSize(2 * done.size());
    for (int run = 0; run < done.size(); run++) {
      CSVRecord first = pairs.get(2 * run);
      assertThat(first.get("first") + first.get("second")).isEqualTo("AE");
      assertThat(first.get("demandHz")).isEqualTo(done.get(run).get("demands.0.rate"));
      assertThat(number(first, "throughputHz") + number(pairs.get(2 * run + 1), "throughputHz"))
          .isCloseTo(number(done.get(run), "throughputHz"), within(1e-6));
    }
  }

  @Test
  void aFileSystemWithoutLocksStillKeepsOutThisProcess() {
    try (FolderLock lock =
        FolderLock.take(
            dir,
            channel -> {
              throw new IOException("No locks available");
            })) {
      assertThat(lock.exclusive()).isFalse();
      assertThatThrownBy(() -> FolderLock.take(dir)).hasMessageContaining("another sweep");
    }
    try (FolderLock lock = FolderLock.take(dir)) {
      assertThat(lock.exclusive()).isTrue();
    }
  }

  @Test
  void namesStayText() throws IOException {
    String yaml =
        """
        steps: 20
        policy: greedy
        network: {rate: 1MHz, lifetime: 10us, links: [["=1+1", 'a,"b"'], ['a,"b"', "007"]]}
        demands: [{pair: ["=1+1", "007"], rate: 1kHz}]
        sweep: {axes: {controller.at: ["=1+1", 'a,"b"', "007"]}}
        """;
    complete(dir, sweep(yaml), 1);
    assertThat(rows(dir.resolve("results.csv")).stream().map(row -> row.get("controller.at")))
        .containsExactly("'=1+1", "a,\"b\"", "007");
  }

  @Test
  void aBadMixOfGoodValuesIsFoundBeforeAnyRun() {
    String yaml = DUMBBELL + "sweep: {axes: {steps: [100, 20, 200], warmup: [5, 50, 10]}}";
    assertThatThrownBy(() -> sweep(yaml))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("at steps=20, warmup=50, repeat 0: ");
    assertThatThrownBy(() -> sweep(DUMBBELL)).hasMessageContaining("has no sweep");
    assertThatThrownBy(
            () -> sweep(DUMBBELL + "sweep: {axes: {status: {keys: [seed], values: [1]}}}"))
        .hasMessageContaining("a column of the results");
  }

  private static Scenario failAbove(Scenario scenario, double hertz) {
    if (scenario.demands().get(0).traffic().rateHz() > hertz) {
      throw new RunFailedException("the policy broke");
    }
    return scenario;
  }

  private static boolean below(CSVRecord low, CSVRecord high) {
    return low.getRecordNumber() != high.getRecordNumber()
        && low.get("repeat").equals(high.get("repeat"))
        && low.get("network.lifetime").equals(high.get("network.lifetime"))
        && number(low, "demands.0.rate") <= number(high, "demands.0.rate")
        && number(low, "demands.1.rate") <= number(high, "demands.1.rate");
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
