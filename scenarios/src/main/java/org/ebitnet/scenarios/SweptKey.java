package org.ebitnet.scenarios;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.YamlText;
import org.jspecify.annotations.Nullable;

/** A key on an axis, which knows how its values are read, spaced and labelled. */
record SweptKey(String path, Key key, List<String> policyNames) {
  /** Inner points of a range are rounded, so that 0.1 + 0.2 is labelled and run as 0.3. */
  private static final MathContext INNER_POINTS = new MathContext(12);

  record Setting(String label, String text, OptionalDouble number) {}

  String unit() {
    Dimension dimension = dimension();
    return dimension == null ? "" : dimension.baseUnit();
  }

  Setting read(Field value) {
    String text = YamlText.flow(value.tree());
    if (key.kind() == Key.Kind.COMPOUND) {
      key.check(value);
      return new Setting(value.isScalar() ? value.text() : text, text, OptionalDouble.empty());
    }
    if (key.kind() == Key.Kind.WORD || !value.present()) {
      boolean policy = path.equals("policy") && value.present();
      String word = policy ? value.choice(policyNames, "policy") : value.text();
      return new Setting(word, policy ? YamlText.scalar(word) : text, OptionalDouble.empty());
    }
    if (Numbers.isInfinity(value.text())) {
      return new Setting("inf", "inf", OptionalDouble.empty());
    }
    if (key.kind() == Key.Kind.WHOLE) {
      long whole = value.whole(least(), Long.MAX_VALUE);
      return new Setting(
          Long.toString(whole), Long.toString(whole), OptionalDouble.of((double) whole));
    }
    return setting(number(value));
  }

  /** The points from {@code from} to {@code to}, both included. */
  List<Setting> range(Field axis) {
    if (key.kind() == Key.Kind.WORD || key.kind() == Key.Kind.COMPOUND) {
      throw axis.error("this key is not a number, so it has no range. List its values.");
    }
    double from = number(axis.get("from"));
    double to = number(axis.get("to"));
    int points = (int) axis.get("points").whole(1, Limits.AXIS_VALUES);
    Field scale = axis.get("scale");
    boolean log = scale.present() && scale.choice(List.of("linear", "log"), "scale").equals("log");
    if (log && (from <= 0 || to <= 0)) {
      throw scale.error("a log scale cannot reach 0. Start and end above it.");
    }
    return IntStream.range(0, points)
        .mapToDouble(i -> i == 0 ? from : i == points - 1 ? to : inner(from, to, i, points, log))
        .map(value -> key.kind() == Key.Kind.WHOLE ? Math.floor(value + 0.5) : value)
        .distinct()
        .mapToObj(this::setting)
        .toList();
  }

  private static double inner(double from, double to, int index, int points, boolean log) {
    double share = (double) index / (points - 1);
    double value =
        log
            ? StrictMath.pow(from, 1 - share) * StrictMath.pow(to, share)
            : from * (1 - share) + to * share;
    return new BigDecimal(value).round(INNER_POINTS).doubleValue();
  }

  private double number(Field value) {
    Dimension dimension = dimension();
    if (dimension != null) {
      return value.quantity(dimension);
    }
    if (key.kind() == Key.Kind.WHOLE) {
      return (double) value.whole(least(), Long.MAX_VALUE);
    }
    if (path.equals("network.attenuation")) {
      return LinkReader.attenuation(value);
    }
    return path.matches(".*(loss|robability|swapSuccess)") ? value.probability() : value.real();
  }

  private long least() {
    return path.endsWith("seed") ? Long.MIN_VALUE : 0;
  }

  private Setting setting(double number) {
    Dimension dimension = dimension();
    String text = dimension == null ? Numbers.format(number) : dimension.format(number);
    return new Setting(text, text, OptionalDouble.of(number));
  }

  private @Nullable Dimension dimension() {
    return switch (key.kind()) {
      case TIME -> Dimension.TIME;
      case RATE -> Dimension.RATE;
      case LENGTH -> Dimension.LENGTH;
      default -> null;
    };
  }
}
