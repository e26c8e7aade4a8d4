package org.ebitnet.testkit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.ScenarioDocument;

/**
 * A random scenario on plausible hardware, as a user would write it. Its spans are times, so they
 * keep their meaning when the step changes.
 *
 * @param settings YAML values by their paths, such as {@code network.qubits}. An unlimited setting
 *     is absent, but for {@code network.lifetime}.
 */
public record DrawnScenario(Map<String, String> settings) {
  private static final Pattern QUANTITY = Pattern.compile("([\\d.]+)(\\D*)");

  public DrawnScenario {
    settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }

  /** Its step is short, and each link makes about a thousand ebits or more if it is never full. */
  public static DrawnScenario of(long seed) {
    return new DrawnScenario(new ScenarioDraw(seed).settings());
  }

  public DrawnScenario with(String path, Object value) {
    Map<String, String> changed = new LinkedHashMap<>(settings);
    changed.put(path, value.toString());
    return new DrawnScenario(changed);
  }

  /** Whether the setting is there, and is a finite quantity. */
  public boolean has(String path) {
    return QUANTITY.matcher(settings.getOrDefault(path, "")).matches();
  }

  /** Multiplies a setting that it {@link #has}. */
  public DrawnScenario times(String path, double factor) {
    Matcher quantity = QUANTITY.matcher(settings.getOrDefault(path, ""));
    if (!quantity.matches()) {
      throw new IllegalArgumentException(path + " is no quantity");
    }
    return with(
        path, digits(Double.parseDouble(quantity.group(1)) * factor, 9) + quantity.group(2));
  }

  /** Multiplies every link's rate, whether that is given or derived from its attempts. */
  public DrawnScenario withLinkRatesTimes(double factor) {
    return times(has("network.rate") ? "network.rate" : "network.efficiency", factor);
  }

  /** Reads it, with no check that its policy exists. */
  public ScenarioDocument document() {
    String policy = Objects.requireNonNull(settings.get("policy"));
    return ScenarioDocument.parse(yaml(), "drawn", Path.of("."), List.of(policy));
  }

  public Scenario scenario() {
    return document().resolve();
  }

  /** The text of a scenario file. */
  public String yaml() {
    Map<String, String> sections = new LinkedHashMap<>();
    settings.forEach(
        (path, value) -> {
          String[] keys = path.split("\\.", 2);
          String text = keys.length == 1 ? " " + value : "\n  " + keys[1] + ": " + value;
          sections.merge(keys[0], text, String::concat);
        });
    StringBuilder text = new StringBuilder();
    sections.forEach((key, value) -> text.append(key).append(':').append(value).append('\n'));
    return text.toString();
  }

  static String digits(double value, int count) {
    return new BigDecimal(value).round(new MathContext(count)).stripTrailingZeros().toPlainString();
  }
}
