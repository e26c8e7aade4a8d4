package org.ebitnet.scenarios.text;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;

/**
 * Judges from all the numbers of a file whether the point in 1.500 may separate thousands.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class DecimalMarks {
  /** Values of one quantity are judged together. */
  public enum Quantity {
    LENGTH,
    RATE,
    TIME,
    /** One that is not used, or is never in the thousands. It still shows how the file writes. */
    OTHER
  }

  private record Doubt(String digits, Origin origin) {}

  private static final Pattern NUMBER_AND_UNIT =
      Pattern.compile("(?s)\\+?([\\d.,][\\d.,'\\h]{0,40}(?<=\\d))\\h*+(?:[\\p{L}/%].*)?");
  private static final Pattern POINT_OR_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");
  private static final Pattern DECIMAL_POINT = Pattern.compile("[^.]*+\\.\\d++");

  /** Such as 12,5 or 1.500.000, but not 1,500. */
  private static final Pattern OF_DECIMAL_COMMAS =
      Pattern.compile("(?![1-9]\\d{0,2},\\d{3}$)[^,]++,\\d++|[1-9]\\d{0,2}(\\.\\d{3}){2,}");

  private final Map<Quantity, Doubt> doubts = new EnumMap<>(Quantity.class);
  private final Set<Quantity> withPoints = EnumSet.noneOf(Quantity.class);
  private final Set<Quantity> withCommas = EnumSet.noneOf(Quantity.class);

  /** Takes note of a value, which may have a unit or be no number at all. */
  public void see(Quantity quantity, String value, Origin origin) {
    String digits = digits(value);
    if (POINT_OR_THOUSANDS.matcher(digits).matches()) {
      doubts.putIfAbsent(quantity, new Doubt(digits, origin));
    } else if (OF_DECIMAL_COMMAS.matcher(digits).matches()) {
      withCommas.add(quantity);
    } else if (DECIMAL_POINT.matcher(digits).matches()) {
      withPoints.add(quantity);
    }
  }

  /** The refusal of a quantity's values. Its own decimal points outweigh the others' commas. */
  public Optional<BadInputException> ambiguity(Quantity quantity) {
    boolean besideCommas =
        withCommas.contains(quantity) || (!withCommas.isEmpty() && !withPoints.contains(quantity));
    return Optional.ofNullable(doubts.get(quantity))
        .filter(doubt -> besideCommas)
        .map(
            doubt ->
                doubt
                    .origin()
                    .error(
                        String.format(
                            "the %s %s is ambiguous beside decimal commas. Use one decimal mark,"
                                + " and no thousands separator.",
                            Field.spelling(quantity), doubt.digits())));
  }

  /**
   * A warning of a value such as 1.500, unless the others of its kind have shown their decimal
   * mark. It is meant for metres and hertz, which are seldom given to three decimals.
   */
  public Optional<String> warning(Quantity quantity, String value) {
    return Optional.of(
            String.format(
                "Read the point in the %s %s as a decimal point. If it separates thousands, remove"
                    + " it.",
                Field.spelling(quantity), value))
        .filter(it -> !withPoints.contains(quantity));
  }

  public static boolean mayBeThousands(String value) {
    return POINT_OR_THOUSANDS.matcher(digits(value)).matches();
  }

  private static String digits(String value) {
    Matcher parts = NUMBER_AND_UNIT.matcher(value);
    return parts.matches() ? parts.group(1) : "";
  }
}
