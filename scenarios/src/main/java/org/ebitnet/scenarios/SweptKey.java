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
record SweptKey(String path, FormatKey key, List<String> policyNames) {
  /** Inner points of a range are rounded, so that 0.1 + 0.2 is labelled and run as 0.3. */
  private static final MathContext INNER_POINTS = new MathContext(12);

  /** One value of the key. {@code text} sets it, and {@code unit} is that of {@code number}. */
  record Setting(String label, String text, OptionalDouble number, String unit) {
    static Setting word(String label, String text) {
      return new Setting(label, text, OptionalDouble.empty(), "");
    }
  }

  String unit() {
    return unit(key.kind());
  }

  Setting read(Field value) {
    String text = YamlText.flow(value.tree());
    if (key.kind() == FormatKey.Kind.COMPOUND) {
      key.check(value);
      return Setting.word(value.isScalar() ? value.text() : text, text);
    }
    if (key.kind() == FormatKey.Kind.OPTION && value.present()) {
      return option(value);
    }
    if (key.kind() == FormatKey.Kind.WORD || !value.present()) {
      boolean policy = path.equals("policy") && value.present();
      String word = policy ? value.choice(policyNames, "policy") : value.text();
      return Setting.word(word, policy ? YamlText.scalar(word) : text);
    }
    if (Numbers.isInfinity(value.text())) {
      return Setting.word("inf", "inf");
    }
    if (TrafficReader.isSaturated(value) && !path.startsWith("network.")) {
      return Setting.word("saturated", "saturated");
    }
    if (LinkReader.isFibre(value) && path.endsWith(".heralding")) {
      return Setting.word("fibre", "fibre");
    }
    FormatKey.Kind kind = kind(value, value);
    if (kind == FormatKey.Kind.WHOLE) {
      long whole = whole(value);
      return new Setting(
          Long.toString(whole), Long.toString(whole), OptionalDouble.of((double) whole), "");
    }
    return setting(kind, number(kind, value), value);
  }

  private static Setting option(Field value) {
    String label = OptionValues.text(value);
    String text = OptionValues.yaml(label);
    if (OptionValues.isTime(value)) {
      Dimension time = Dimension.TIME;
      return new Setting(label, text, OptionalDouble.of(value.quantity(time)), time.baseUnit());
    }
    return OptionValues.isNumber(value)
        ? new Setting(label, text, OptionalDouble.of(value.real()), "")
        : Setting.word(label, text);
  }

  /** The points from {@code from} to {@code to}, both included. */
  List<Setting> range(Field axis) {
    if (key.kind() == FormatKey.Kind.WORD || key.kind() == FormatKey.Kind.COMPOUND) {
      throw axis.error("this key is not a number, so it has no range. List its values.");
    }
    FormatKey.Kind kind = rangeKind(axis);
    double from = number(kind, axis.get("from"));
    double to = number(kind, axis.get("to"));
    int points = (int) axis.get("points").whole(1, Limits.AXIS_VALUES);
    Field scale = axis.get("scale");
    boolean log = scale.present() && scale.choice(List.of("linear", "log"), "scale").equals("log");
    if (log && (from <= 0 || to <= 0)) {
      throw scale.error("a log scale cannot reach 0. Start and end above it.");
    }
    return IntStream.range(0, points)
        .mapToDouble(i -> i == 0 ? from : i == points - 1 ? to : inner(from, to, i, points, log))
        .map(value -> kind == FormatKey.Kind.WHOLE ? Math.floor(value + 0.5) : value)
        .distinct()
        .mapToObj(value -> setting(kind, value, axis.get("to")))
        .toList();
  }

  FormatKey.Kind rangeKind(Field axis) {
    return kind(axis.get("from"), axis.get("to"));
  }

  /** A key that takes steps or a time is read as a time if either value has a unit. */
  private FormatKey.Kind kind(Field first, Field second) {
    if (key.kind() != FormatKey.Kind.STEPS
        && key.kind() != FormatKey.Kind.MEAN_STEPS
        && key.kind() != FormatKey.Kind.OPTION) {
      return key.kind();
    }
    if (StepSpan.isTime(first) || StepSpan.isTime(second)) {
      return FormatKey.Kind.TIME;
    }
    return key.kind() == FormatKey.Kind.STEPS ? FormatKey.Kind.WHOLE : FormatKey.Kind.REAL;
  }

  private static double inner(double from, double to, int index, int points, boolean log) {
    double share = (double) index / (points - 1);
    double value =
        log
            ? StrictMath.pow(from, 1 - share) * StrictMath.pow(to, share)
            : from * (1 - share) + to * share;
    return new BigDecimal(value).round(INNER_POINTS).doubleValue();
  }

  private double number(FormatKey.Kind kind, Field value) {
    Dimension dimension = dimension(kind);
    if (dimension != null) {
      return value.quantity(dimension);
    }
    if (kind == FormatKey.Kind.WHOLE) {
      return (double) whole(value);
    }
    if (key.kind() == FormatKey.Kind.OPTION) {
      return value.real();
    }
    if (path.endsWith(".attenuation")) {
      return value.parse(Attenuation::parse);
    }
    if (path.endsWith("idelity") && value.present()) {
      return QualityKeys.fidelityOr(value, 1);
    }
    boolean probability =
        path.matches(".*(loss|robability|swapSuccess|swapNoise|efficiency|errors\\.[xyz])");
    return probability ? value.probability() : value.real();
  }

  private long whole(Field value) {
    if (key.kind() == FormatKey.Kind.STEPS) {
      return StepSpan.count(value, 0, Long.MAX_VALUE);
    }
    return value.whole(path.endsWith("seed") ? Long.MIN_VALUE : 0, Long.MAX_VALUE);
  }

  private Setting setting(FormatKey.Kind kind, double number, Field written) {
    Dimension dimension = dimension(kind);
    String label = dimension == null ? Numbers.format(number) : dimension.format(number);
    // A tiny attenuation keeps the unit that it was given, without which it would raise a warning.
    boolean keepsUnit =
        key.kind() == FormatKey.Kind.REAL
            && path.endsWith(".attenuation")
            && Attenuation.looksLikePerMetre(number)
            && !Numbers.isNumber(written.text());
    return new Setting(
        label, keepsUnit ? label + "dB/km" : label, OptionalDouble.of(number), unit(kind));
  }

  private static String unit(FormatKey.Kind kind) {
    Dimension dimension = dimension(kind);
    return dimension == null ? "" : dimension.baseUnit();
  }

  private static @Nullable Dimension dimension(FormatKey.Kind kind) {
    return switch (kind) {
      case TIME -> Dimension.TIME;
      case RATE -> Dimension.RATE;
      case LENGTH -> Dimension.LENGTH;
      default -> null;
    };
  }
}
