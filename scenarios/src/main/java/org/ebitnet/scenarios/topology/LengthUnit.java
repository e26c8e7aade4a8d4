package org.ebitnet.scenarios.topology;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ebitnet.scenarios.text.Dimension;

/** The units in which files state lengths, with their symbols and names in common languages. */
enum LengthUnit {
  KILOMETRES("kms?|(k|qu|ch)il[oóôò]" + LengthUnit.METRE_WORDS + "|км|公里|千米|キロ(メートル)?|㎞"),
  METRES("m|" + LengthUnit.METRE_WORDS + "|м|米|メートル"),
  MILES("mi|miles?|meilen?|millas|milhas"),
  FEET("ft|feet|foot");

  private static final String METRE_WORDS = "m[eèé]t(res?|er[ns]?|ros?|ri|ry|rów)";
  private static final double METRES_A_MILE = 1609.344;
  private static final double METRES_A_FOOT = 0.3048;

  /** The last word of a heading, and what comes before it. */
  private static final Pattern LAST_WORD =
      Pattern.compile("(?s)(.*[^\\p{L}])?(\\p{L}++)[^\\p{L}\\d]*+");

  /** What stands before a unit in "dB/km" or "cost per km", which are not lengths. */
  private static final Pattern PER =
      Pattern.compile("(?is).*(db|\\bper|_per|\\bpro|\\bpar|\\bpor|[(\\[][^)\\]]*/)[\\W_]*");

  private final Pattern names;

  LengthUnit(String names) {
    this.names = Pattern.compile(names);
  }

  String names() {
    return names.pattern();
  }

  static Optional<LengthUnit> named(String word) {
    String plain = word.strip().toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(unit -> unit.names.matcher(plain).matches()).findFirst();
  }

  /** The unit with which a heading in any language ends, as "Länge (m)" and "dist_km" do. */
  static Optional<LengthUnit> ending(String heading) {
    Matcher parts = LAST_WORD.matcher(heading);
    if (heading.length() > 200 || !parts.matches()) {
      return Optional.empty();
    }
    boolean ratio = parts.group(1) != null && PER.matcher(parts.group(1)).matches();
    boolean letterAlone = heading.length() == 1;
    return ratio || letterAlone ? Optional.empty() : named(parts.group(2));
  }

  double metres(String number) {
    return switch (this) {
      case KILOMETRES -> Dimension.LENGTH.parse(number + "km");
      case METRES -> Dimension.LENGTH.parse(number + "m");
      case MILES -> METRES.metres(number) * METRES_A_MILE;
      case FEET -> METRES.metres(number) * METRES_A_FOOT;
    };
  }
}
