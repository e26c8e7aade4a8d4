package org.ebitnet.model;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/**
 * A scenario's {@code policyOptions}, as its policy reads them. Each reader takes the value for an
 * option that is not given, and returns that unchecked. A given value that does not fit throws a
 * {@link BadInputException} that names the option. Immutable.
 */
public final class PolicyOptions {
  /** What {@link #whole} and {@link #steps} give for {@code inf}. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  private static final Pattern INFINITY = Pattern.compile("(?i)\\.?inf(inity)?|∞|unlimited");
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_-]{0,99}");
  private static final String DIGITS = "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,4})?";
  private static final Pattern NUMBER = Pattern.compile(DIGITS);
  private static final Pattern TIME = Pattern.compile("(" + DIGITS + ") ?([pnum]?s)");
  private static final Map<String, Integer> POWERS =
      Map.of("ps", -12, "ns", -9, "us", -6, "ms", -3, "s", 0);

  /** Lets 0.25ms round up to three steps of 0.1ms, though the quotient is just below 2.5. */
  private static final double SLACK = 1e-9;

  private final Map<String, String> values;
  private final double stepSeconds;

  PolicyOptions(Map<String, String> values, double stepSeconds) {
    this.values = values;
    this.stepSeconds = stepSeconds;
  }

  /** The names of the options that the scenario gives, in alphabetical order. */
  public Set<String> given() {
    return values.keySet();
  }

  /** A number from {@code least} to {@code most}. It may be {@code inf} if {@code most} is. */
  public double number(String name, double fallback, double least, double most) {
    String text = values.get(name);
    if (text == null) {
      return fallback;
    }
    double number = parsed(text);
    if (!(number >= least && number <= most)) {
      throw refusal(name, "a number" + range(least, most));
    }
    return number;
  }

  /** A whole number in a range. It may be {@code inf} if {@code most} is {@link #UNLIMITED}. */
  public int whole(String name, int fallback, int least, int most) {
    String text = values.get(name);
    if (text == null) {
      return fallback;
    }
    double number = count(text);
    if (!isWhole(number, least, most)) {
      throw refusal(name, "a whole number" + wholeRange(least, most));
    }
    return (int) number;
  }

  /**
   * A span, in steps. It is written as a whole number of steps, or as a time such as {@code 5ms},
   * which is rounded to the nearest step. It may be {@code inf} if {@code most} is {@link
   * #UNLIMITED}.
   */
  public int steps(String name, int fallback, int least, int most) {
    String text = values.get(name);
    if (text == null) {
      return fallback;
    }
    Matcher time = TIME.matcher(text);
    double steps =
        time.matches() ? Math.floor(seconds(time) / stepSeconds + 0.5 + SLACK) : count(text);
    if (!isWhole(steps, least, most)) {
      throw refusal(
          name,
          "a whole number of steps"
              + wholeRange(least, most)
              + ", or a time such as 2ms that comes to one. A step is "
              + shown(stepSeconds)
              + "s");
    }
    return (int) steps;
  }

  /** The one of {@code words} that the option spells, whatever its case and hyphens. */
  public String word(String name, String fallback, List<String> words) {
    String text = values.get(name);
    if (text == null) {
      return fallback;
    }
    if (words.contains(text)) {
      return text;
    }
    return words.stream()
        .filter(word -> folded(word).equals(folded(text)))
        .findFirst()
        .orElseThrow(() -> refusal(name, "one of " + String.join(", ", words)));
  }

  /** A constant of the fallback's type. {@code SLOWEST_LAST} is written {@code slowest-last}. */
  public <E extends Enum<E>> E choice(String name, E fallback) {
    E[] constants = fallback.getDeclaringClass().getEnumConstants();
    List<String> words = Arrays.stream(constants).map(PolicyOptions::spelling).toList();
    return constants[words.indexOf(word(name, spelling(fallback), words))];
  }

  public boolean flag(String name, boolean fallback) {
    return switch (folded(text(name, Boolean.toString(fallback)))) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw refusal(name, "true or false");
    };
  }

  /** Any text. */
  public String text(String name, String fallback) {
    return values.getOrDefault(name, fallback);
  }

  /**
   * These options, and this one too unless it is given.
   *
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  public PolicyOptions withDefault(String name, String text) {
    Map<String, String> more = new TreeMap<>(values);
    more.putIfAbsent(name, text);
    return new PolicyOptions(Collections.unmodifiableMap(more), stepSeconds);
  }

  PolicyOptions among(List<String> names) {
    Map<String, String> fewer = new TreeMap<>(values);
    fewer.keySet().retainAll(names);
    return new PolicyOptions(Collections.unmodifiableMap(fewer), stepSeconds);
  }

  /**
   * Whether a scenario can give an option of this name.
   *
   * @hidden
   */
  @API(status = API.Status.INTERNAL)
  public static boolean isName(String name) {
    return NAME.matcher(name).matches();
  }

  /** NaN for what is no number. */
  private static double parsed(String text) {
    if (INFINITY.matcher(text).matches()) {
      return Double.POSITIVE_INFINITY;
    }
    return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  private static double count(String text) {
    return INFINITY.matcher(text).matches() ? UNLIMITED : parsed(text);
  }

  private static double seconds(Matcher time) {
    return new BigDecimal(time.group(1))
        .scaleByPowerOfTen(POWERS.getOrDefault(time.group(2), 0))
        .doubleValue();
  }

  private static boolean isWhole(double number, int least, int most) {
    return number >= least && number <= most && number == Math.rint(number);
  }

  private static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static String folded(String word) {
    return word.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
  }

  private static String wholeRange(int least, int most) {
    return range(
        least == Integer.MIN_VALUE ? Double.NEGATIVE_INFINITY : least,
        most == UNLIMITED ? Double.POSITIVE_INFINITY : most);
  }

  private static String range(double least, double most) {
    return (Double.isFinite(least) ? " from " + shown(least) : "")
        + (Double.isFinite(most) ? " up to " + shown(most) : "");
  }

  private static String shown(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  private BadInputException refusal(String name, String wanted) {
    return new BadInputException(
        String.format("policyOptions.%s is '%s'. Give %s.", name, values.get(name), wanted));
  }
}
