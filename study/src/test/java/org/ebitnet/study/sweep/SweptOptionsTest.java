package org.ebitnet.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.policy.PreparedPolicy;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.ebitnet.scenarios.ScenarioDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweptOptionsTest {
  private static final Policy GREEDY = PolicyCatalog.builtIn().named("greedy");
  private static final PolicyCatalog CATALOG = PolicyCatalog.builtIn().with(new Late());

  /** Is greedy, once it has waited. */
  private static final class Late implements Policy {
    @Override
    public String name() {
      return "late";
    }

    @Override
    public Sight sight() {
      return GREEDY.sight();
    }

    @Override
    public List<String> optionNames() {
      return List.of("wait");
    }

    @Override
    public Policy preparedFor(NetworkModel model) {
      int wait = model.options().steps("wait", 0, 0, 100);
      Policy greedy = GREEDY.preparedFor(model);
      return new PreparedPolicy(
          this, view -> view.step() < wait ? Decision.NONE : greedy.decide(view));
    }

    @Override
    public Decision decide(View view) {
      return preparedFor(view.model()).decide(view);
    }
  }

  @TempDir private Path dir;
  private final AtomicInteger runs = new AtomicInteger();

  @Test
  void aPolicyThatLacksAnOptionRunsOnceAndIsMarked() throws IOException {
    complete(dir, "{policyOptions.wait: [20, 40, 60], policy: [greedy, late]}");

    assertThat(runs).hasValue(2 * (1 + 3));
    assertThat(column("summary.csv", "ignoredOptions"))
        .containsExactly("wait", "", "wait", "", "wait", "");
    assertThat(column("results.csv", "ignoredOptions")).filteredOn("wait"::equals).hasSize(6);
    assertThat(column("results.csv", "digest").stream().distinct()).hasSize(8);
    assertThat(column("pairs.csv", "repeat")).hasSize(12 * 2);
    assertThat(SweepResults.read(dir).at(0).ignoredOptions()).containsExactly("wait");
  }

  @Test
  void wholeMappingsAreValues() throws IOException {
    complete(dir, "{policy: [late], policyOptions: [{}, {wait: 0}, {wait: 50us}]}");

    List<String> digests = column("results.csv", "digest");
    assertThat(digests.get(0)).isEqualTo(digests.get(2)).isNotEqualTo(digests.get(4));
    assertThat(dir.resolve("results.csv")).content().doesNotContain("ignoredOptions");
  }

  @Test
  void aSweepWithOptionsIsRecognisedAndGrows() {
    Path grown = dir.resolve("grown");
    Path fresh = dir.resolve("fresh");
    String all = "{policy: [greedy, late], policyOptions.wait: {from: 20us, to: 60us, points: 3}}";
    complete(grown, "{policy: [late], policyOptions.wait: [0.02ms, 60us]}");

    assertThat(SweepFolder.check(grown, sweep(all)).done()).isEqualTo(4);
    complete(grown, all);
    complete(fresh, all);
    assertThat(SweepFolder.check(grown, sweep(all)).pending()).isZero();
    for (String table : List.of("results.csv", "summary.csv", "pairs.csv")) {
      assertThat(grown.resolve(table)).hasSameBinaryContentAs(fresh.resolve(table));
    }
  }

  @Test
  void aNamedValueThatHasChangedIsAnotherSweep() {
    String axes = "{scheme: {keys: [policy, policyOptions], values: {slow: [late, {wait: 20}]}}}";
    complete(dir, axes);

    assertThatThrownBy(() -> SweepFolder.check(dir, sweep(axes.replace("20", "30"))))
        .hasMessageContaining("a different sweep");
  }

  @Test
  void badOptionsAreRefusedInAdvance() {
    assertThatThrownBy(() -> sweep("{policy: [greedy, late], policyOptions.wiat: [1]}"))
        .isInstanceOf(BadInputException.class)
        .hasMessage(
            "unknown option policyOptions.wiat: greedy has no options; late has the option wait.");
    assertThatThrownBy(() -> sweep("{policy: [greedy, late], policyOptions.wait: [1, 101]}"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("at policy=late", "policyOptions.wait is '101'");
  }

  private List<String> column(String table, String name) throws IOException {
    return Sweeps.rows(dir.resolve(table)).stream().map(row -> row.get(name)).toList();
  }

  private static Sweep sweep(String axes) {
    String text = Sweeps.DUMBBELL + "sweep: {repeats: 2, axes: " + axes + "}";
    return Sweep.ofRuns(
        ScenarioDocument.parse(text, "test", Path.of("."), CATALOG.names()), "test", CATALOG);
  }

  private void complete(Path folder, String axes) {
    Sweeps.complete(
        folder,
        sweep(axes),
        new RunPool() {
          @Override
          public CompletableFuture<RunResult> submit(Scenario scenario) {
            runs.incrementAndGet();
            return CompletableFuture.completedFuture(
                new InlineEngine().run(scenario, CATALOG.named(scenario.policy())));
          }

          @Override
          public int width() {
            return 1;
          }

          @Override
          public void close() {}
        });
  }
}
