package org.ebitnet.scenarios.topology;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.topology.Attributes.Role;

/** Reads the lengths that a file states, and remembers what had to be assumed. */
final class StatedLengths {
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[\\d. ]++,\\d++");
  private static final Pattern POINT_OR_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");
  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)\\s*+(\\p{L}++)");

  /** No two places on Earth are further apart. */
  private static final double HALF_THE_EQUATOR_METRES = 20_040_000;

  private final Optional<LengthUnit> chosenUnit;
  private boolean decimalComma;
  private String doubtful = "";
  private String doubtfulMetres = "";
  private boolean plainDecimalPoint;
  private boolean assumedKilometres;
  private double longestAssumedMetres;
  private boolean ignoredWeights;
  private String unknownUnit = "";
  private String mentionedUnit = "";

  /** {@code chosenUnit} is the user's unit for bare numbers, or empty. */
  StatedLengths(String chosenUnit) {
    this.chosenUnit = LengthUnit.named(chosenUnit);
  }

  /** Records that a title or comment speaks of a unit other than km. */
  void mentioned(String unit) {
    mentionedUnit = unit;
  }

  OptionalDouble metres(Attributes edge) {
    Optional<LengthUnit> beside = edge.get(Role.UNIT).flatMap(LengthUnit::named);
    for (Role role : Role.LENGTHS) {
      Optional<String> stated = edge.figure(role);
      if (stated.isEmpty()) {
        continue;
      }
      if (role == Role.WEIGHT && chosenUnit.isEmpty() && beside.isEmpty()) {
        ignoredWeights = true;
        break;
      }
      checkDecimalMark(stated.get(), edge);
      if (role.unit().isPresent() && beside.isPresent() && !role.unit().equals(beside)) {
        throw edge.origin.error(
            "the length's name gives one unit, and the unit beside it another. Remove one.");
      }
      try {
        return OptionalDouble.of(metres(stated.get(), role.unit().or(() -> beside), edge));
      } catch (BadInputException e) {
        throw edge.origin.error("length: " + e.getMessage());
      }
    }
    return OptionalDouble.empty();
  }

  private double metres(String text, Optional<LengthUnit> statedUnit, Attributes edge) {
    if (!Numbers.isNumber(text)) {
      Matcher parts = WITH_UNIT.matcher(text);
      Optional<LengthUnit> own =
          parts.matches() ? LengthUnit.named(parts.group(2)) : Optional.empty();
      return own.isPresent() ? own.get().metres(parts.group(1)) : Dimension.LENGTH.parse(text);
    }
    Optional<LengthUnit> unit = statedUnit.or(() -> chosenUnit);
    double metres = unit.orElse(LengthUnit.KILOMETRES).metres(text);
    if (!POINT_OR_THOUSANDS.matcher(text).matches()) {
      plainDecimalPoint |= text.contains(".");
    } else if (unit.equals(Optional.of(LengthUnit.METRES))) {
      doubtfulMetres = text;
    }
    if (unit.isEmpty()) {
      assumedKilometres = true;
      longestAssumedMetres = Math.max(longestAssumedMetres, metres);
      unknownUnit = edge.get(Role.UNIT).orElse(unknownUnit);
    }
    return metres;
  }

  void report(Consumer<String> notes, Consumer<String> warnings) {
    if (assumedKilometres) {
      notes.accept(
          "Read lengths without a unit as km. If they are metres, set network.lengthUnit: m.");
      String advice = " Put their unit in their name, as in length_m, or set network.lengthUnit.";
      for (String unit : List.of(unknownUnit, mentionedUnit)) {
        if (!unit.isEmpty()) {
          warnings.accept(
              "The file speaks of "
                  + Hints.quote(unit)
                  + ", but lengths were read as km."
                  + advice);
        }
      }
      if (longestAssumedMetres > HALF_THE_EQUATOR_METRES) {
        warnings.accept("Read as km, the lengths go more than half round the Earth." + advice);
      }
    }
    if (!doubtfulMetres.isEmpty() && !plainDecimalPoint) {
      warnings.accept(
          "Read the point in the length "
              + doubtfulMetres
              + "m as a decimal point. If it separates thousands, remove it.");
    }
    if (ignoredWeights) {
      notes.accept("Ignored the edges' weights. If they are lengths, set network.lengthUnit.");
    }
  }

  /** Where other lengths have a decimal comma, the point in 1.129 may separate thousands. */
  private void checkDecimalMark(String text, Attributes edge) {
    decimalComma |= DECIMAL_COMMA.matcher(text).matches();
    if (POINT_OR_THOUSANDS.matcher(text).matches()) {
      doubtful = text;
    }
    if (decimalComma && !doubtful.isEmpty()) {
      throw edge.origin.error(
          "the length "
              + doubtful
              + " is ambiguous beside decimal commas. Use one decimal mark, and no thousands separator.");
    }
  }
}
