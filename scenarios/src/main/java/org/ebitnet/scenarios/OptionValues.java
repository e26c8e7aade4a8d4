package org.ebitnet.scenarios;

import static java.util.stream.Collectors.joining;

import java.math.BigInteger;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.ebitnet.model.PolicyOptions;
import org.ebitnet.scenarios.StepSpan.Round;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.Tree;
import org.ebitnet.scenarios.text.YamlText;

/**
 * Reads and writes {@code policyOptions}. Only the policy knows what an option means, so a value
 * stays text. Numbers and times get one spelling, since stored sweeps are recognised by it.
 */
final class OptionValues {
  private static final int LONGEST = 1000;

  private static final Pattern INTEGER = Pattern.compile("[-+]?\\d+");

  /** Numbers and times as {@link #text} spells them, which therefore need no quotes. */
  private static final Pattern SPELT =
      Pattern.compile("true|false|-?(0|[1-9]\\d*)(\\.\\d*[1-9])?([pnum]?s)?");

  private OptionValues() {}

  static Map<String, String> read(Field section, StepSpan spans) {
    Map<String, String> options = new TreeMap<>();
    for (String name : section.keys()) {
      Field value = section.get(name);
      if (!PolicyOptions.isName(name)) {
        throw value.error(
            name.contains(":")
                ? "put a space after the colon."
                : "an option's name is one word, such as giveUp.");
      }
      if (value.present()) {
        options.put(name, text(value));
        if (isTime(value)) {
          // Read for the warning that it gives if rounding to steps changes the time much.
          spans.wholeOr(value, 0, Round.NEAREST, 0, Limits.STEPS);
        }
      }
    }
    return options;
  }

  static String text(Field value) {
    String text = value.text();
    if (text.length() > LONGEST) {
      throw value.error(Limits.exceeded(LONGEST, "characters in an option"));
    }
    if (text.chars().anyMatch(letter -> Hints.steersTerminal((char) letter))) {
      throw value.error(Hints.quote(text) + " holds a control character. Remove it.");
    }
    if (isTime(value)) {
      return Dimension.TIME.format(value.quantity(Dimension.TIME));
    }
    if (isNumber(value)) {
      return INTEGER.matcher(text).matches()
          ? new BigInteger(text).toString()
          : Numbers.format(value.real());
    }
    return text;
  }

  static boolean isTime(Field value) {
    return !Numbers.isNumber(value.text()) && Dimension.TIME.matches(value.text());
  }

  /** Digits in quotes keep their spelling, since they may be a name. */
  static boolean isNumber(Field value) {
    return Numbers.isNumber(value.text()) && !isQuoted(value);
  }

  static String yaml(String text) {
    return SPELT.matcher(text).matches() ? text : YamlText.scalar(text);
  }

  static String yaml(Map<String, String> options) {
    return options.entrySet().stream()
        .map(option -> YamlText.scalar(option.getKey()) + ": " + yaml(option.getValue()))
        .collect(joining(", ", "{", "}"));
  }

  private static boolean isQuoted(Field value) {
    return value.tree() instanceof Tree.Scalar scalar && scalar.quoted();
  }
}
