package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.testkit.Reference;

/** Short ways to make and run scenarios. */
final class Fixtures {
  static final PolicyCatalog POLICIES = PolicyCatalog.builtIn();

  /** A policy written on the spot. */
  record Rule(Sight sight, Function<View, Decision> rule) implements Policy {
    @Override
    public String name() {
      return "rule";
    }

    @Override
    public Decision decide(View view) {
      return rule.apply(view);
    }
  }

  private Fixtures() {}

  /** A reference network with settings such as {@code staleness.delay=5}. */
  static Scenario reference(String network, String... settings) {
    return resolve(
        ScenarioDocument.read(Reference.file("networks/" + network + ".yaml"), POLICIES.names()),
        settings);
  }

  static Scenario parse(String yaml, String... settings) {
    return resolve(ScenarioDocument.parse(yaml, "test", Path.of(""), POLICIES.names()), settings);
  }

  static RunResult run(Scenario scenario) {
    return new InlineEngine().run(scenario, POLICIES.named(scenario.policy()));
  }

  /** All of a result that must not depend on the engine. */
  static JsonNode essence(RunResult result) {
    return ResultJson.toTree(result).without(List.of("engine", "timing"));
  }

  static void assertConserved(RunResult result) {
    RunResult.Ebits ebits = result.ebits();
    assertThat(ebits.generated())
        .isEqualTo(
            ebits.lost() + ebits.swapped() + ebits.consumed() + ebits.wasted() + ebits.stored());
    assertThat(result.demands().arrived())
        .isEqualTo(result.demands().served() + result.demands().waiting());
    assertThat(result.demands().served()).isEqualTo(ebits.consumed());
  }

  private static Scenario resolve(ScenarioDocument start, String... settings) {
    ScenarioDocument document = start;
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      document = document.with(setting.substring(0, equals), setting.substring(equals + 1));
    }
    return document.resolve();
  }
}
