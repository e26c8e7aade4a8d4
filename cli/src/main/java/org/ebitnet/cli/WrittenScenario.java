package org.ebitnet.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.scenarios.ScenarioEdit;
import org.ebitnet.scenarios.ScenarioWriter;
import org.ebitnet.scenarios.text.TextDecoder;

/** A scenario, and the means to spell a change to it as the user would type it. */
record WrittenScenario(ScenarioDocument document, ScenarioEdit edit) {
  /** A pipe cannot be read again, so changes are then spelled for the resolved scenario. */
  static WrittenScenario of(
      ScenarioDocument document, Path file, List<String> overrides, PolicyCatalog policies) {
    Scenario scenario = document.resolve();
    if (!Files.isRegularFile(file)) {
      String text = ScenarioWriter.toYaml(scenario);
      return new WrittenScenario(
          ScenarioDocument.parse(text, file.toString(), Path.of(""), policies.names()),
          ScenarioEdit.of(text, scenario.network()));
    }
    ScenarioEdit edit = ScenarioEdit.of(TextDecoder.read(file, note -> {}), scenario.network());
    for (String override : overrides) {
      edit = edit.given(override);
    }
    return new WrittenScenario(document, edit);
  }
}
