package org.ebitnet.study.bottleneck;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.scenarios.ScenarioEdit;
import org.jspecify.annotations.Nullable;

/**
 * A scenario as its user wrote it, to which easings are applied as that user would type them.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class WrittenScenario {
  private final ScenarioDocument document;
  private final String text;
  private final List<String> overrides;

  /** Checking a change routes the scenario again, which is slow on a large network. */
  private final Map<Easing, Optional<String>> changes = new HashMap<>();

  /** Parsed when it is first needed, which in most runs it is not. */
  private @Nullable ScenarioEdit unchanged;

  /** Takes the text of the document's file, and the values of {@code --set} that it was given. */
  public WrittenScenario(ScenarioDocument document, String text, List<String> overrides) {
    this.document = document;
    this.text = text;
    this.overrides = List.copyOf(overrides);
  }

  public ScenarioDocument document() {
    return document;
  }

  /** As {@link #checkedChange}, but empty where that fails. */
  public Optional<String> change(Easing easing) {
    return changes.computeIfAbsent(easing, this::changeIfAny);
  }

  private Optional<String> changeIfAny(Easing easing) {
    try {
      return Optional.of(checkedChange(easing));
    } catch (BadInputException refused) {
      return Optional.empty();
    }
  }

  /**
   * An easing as the value of {@code --set}.
   *
   * @throws BadInputException if no one override makes it, or the model refuses the result
   */
  public String checkedChange(Easing easing) {
    if (unchanged == null) {
      ScenarioEdit edit = ScenarioEdit.of(text, document.resolve().network());
      for (String override : overrides) {
        edit = edit.given(override);
      }
      unchanged = edit;
    }
    String change = easing.edit().apply(unchanged).override();
    with(change).resolve();
    return change;
  }

  /** The document with one more value of {@code --set}. Another policy gets none of its options. */
  public ScenarioDocument with(String change) {
    int equals = change.indexOf('=');
    String path = change.substring(0, equals);
    ScenarioDocument changed = document.with(path, change.substring(equals + 1));
    return path.equals("policy") ? changed.with("policyOptions", "null") : changed;
  }
}
