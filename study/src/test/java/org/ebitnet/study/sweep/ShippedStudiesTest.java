package org.ebitnet.study.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.capacity.CapacitySearch;
import org.ebitnet.testkit.Reference;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShippedStudiesTest {
  @ParameterizedTest
  @CsvSource({
    "grid, 46240",
    "holed-grid, 46240",
    "erdos-renyi, 46240",
    "watts-strogatz, 46240",
    "quadratic, 17340",
    "quick, 1296"
  })
  void repeatsOfThePapersExperimentsChangeOnlyTheBackgroundPairs(String name, int runs) {
    Sweep sweep = Sweep.ofRuns(read("paper/" + name), name);
    assertThat(sweep.grid().runs()).isEqualTo(runs);
    assertThat(sweep.notes()).isEmpty();
    Scenario first = sweep.scenario(0);
    Scenario second = sweep.scenario(1);
    assertThat(second.network()).isEqualTo(first.network());
    assertThat(second.demands()).hasSize(10).isNotEqualTo(first.demands());
    assertThat(second.demands().subList(0, 2)).isEqualTo(first.demands().subList(0, 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"delay", "status-period", "controller-placement", "step-length"})
  void aStudyOfStalenessRunsAndVariesTheAgeOfInformation(String name, @TempDir Path dir) {
    ScenarioDocument document =
        read("examples/studies/" + name)
            .with("sweep.repeats", "1")
            .with("sweep.axes.policy", "[maxweight-pi]");
    Sweep sweep = Sweep.ofCapacities(document, name, new CapacitySearch(40, 2, 1));
    SweepResults results = Sweeps.complete(dir, sweep, 2);
    assertThat(results.outcome(0).orElseThrow().get(Measure.MEAN_AGE))
        .isNotEqualTo(results.outcome(sweep.grid().runs() - 1).orElseThrow().get(Measure.MEAN_AGE));
  }

  private static ScenarioDocument read(String name) {
    return ScenarioDocument.read(
        Reference.root().resolve("scenarios/" + name + ".yaml"), PolicyCatalog.builtIn().names());
  }
}
