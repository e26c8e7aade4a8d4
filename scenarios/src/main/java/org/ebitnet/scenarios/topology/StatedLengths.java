package org.ebitnet.scenarios.topology;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.text.DecimalMarks;
import org.ebitnet.scenarios.text.DecimalMarks.Quantity;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.topology.Attributes.Role;

/** Reads the lengths that a file states, and remembers what had to be assumed. */
final class StatedLengths {
  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)[\\s\\h]*+(\\p{L}++)");
  private static final Pattern DIGITS = Pattern.compile("\\.?\\d[\\d.,'\\h]*+");

  /** No two places on Earth are further apart. */
  private static final double HALF_THE_EQUATOR_METRES = 20_040_000;

  private final Optional<LengthUnit> chosenUnit;
  private final DecimalMarks marks;
  private String doubtfulMetres = "";
  private boolean assumedKilometres;
  private double longestAssumedMetres;
  private boolean ignoredWeights;
  private String unknownUnit = "";
  private String mentionedUnit = "";

  /** {@code chosenUnit} is the user's unit for bare numbers, or empty. */
  StatedLengths(String chosenUnit, DecimalMarks marks) {
    this.marks = marks;
    this.chosenUnit = LengthUnit.named(chosenUnit);
  }

  /** Whether a label is a number and a unit of length. "100M" is more likely a bit rate. */
  static boolean hasOwnUnit(String label) {
    Matcher parts = WITH_UNIT.matcher(label);
    return parts.matches()
        && DIGITS.matcher(parts.group(1)).matches()
        && !parts.group(2).equals("M")
        && LengthUnit.named(parts.group(2)).isPresent();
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
      marks.see(Quantity.LENGTH, stated.get(), edge.origin);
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
      if (own.equals(Optional.of(LengthUnit.METRES)) && DecimalMarks.mayBeThousands(text)) {
        doubtfulMetres = text;
      }
      return own.isPresent() ? own.get().metres(parts.group(1)) : Dimension.LENGTH.parse(text);
    }
    Optional<LengthUnit> unit = statedUnit.or(() -> chosenUnit);
    double metres = unit.orElse(LengthUnit.KILOMETRES).metres(text);
    if (unit.equals(Optional.of(LengthUnit.METRES)) && DecimalMarks.mayBeThousands(text)) {
      doubtfulMetres = text + "m";
    }
    if (unit.isEmpty()) {
      assumedKilometres = true;
      longestAssumedMetres = Math.max(longestAssumedMetres, metres);
      unknownUnit = edge.get(Role.UNIT).orElse(unknownUnit);
    }
    return metres;
  }

  /** Call it once all lengths are read. It refuses them if their decimal mark is in doubt. */
  void report(Consumer<String> notes, Consumer<String> warnings) {
    Optional<BadInputException> ambiguity = marks.ambiguity(Quantity.LENGTH);
    if (ambiguity.isPresent()) {
      throw ambiguity.get();
    }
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
    if (!doubtfulMetres.isEmpty()) {
      marks.warning(Quantity.LENGTH, doubtfulMetres).ifPresent(warnings);
    }
    if (ignoredWeights) {
      notes.accept("Ignored the edges' weights. If they are lengths, set network.lengthUnit.");
    }
  }
}
