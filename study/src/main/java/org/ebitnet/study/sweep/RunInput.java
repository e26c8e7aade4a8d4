package org.ebitnet.study.sweep;

import java.util.List;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;

/**
 * The scenario of one run of a sweep, with only the options that its policy has.
 *
 * @param ignoredOptions the names of those that were given for other policies
 */
record RunInput(ScenarioDocument document, List<String> ignoredOptions) {
  /** A policy that is not in the catalog keeps every option, and its run checks them. */
  static RunInput of(ScenarioDocument given, PolicyCatalog catalog) {
    Scenario scenario = given.resolve();
    if (scenario.policyOptions().isEmpty() || !catalog.names().contains(scenario.policy())) {
      return new RunInput(given, List.of());
    }
    List<String> taken = catalog.of(scenario).optionNames();
    List<String> ignored =
        scenario.policyOptions().keySet().stream().filter(name -> !taken.contains(name)).toList();
    ScenarioDocument document = given;
    for (String name : ignored) {
      document = document.with("policyOptions." + name, "null");
    }
    return new RunInput(document, ignored);
  }
}
