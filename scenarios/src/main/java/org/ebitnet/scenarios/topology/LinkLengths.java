package org.ebitnet.scenarios.topology;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.topology.Attributes.Role;

/** Reads the lengths that a file states, and remembers what had to be assumed. */
final class LinkLengths {
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[\\d. ]++,\\d++");
  private static final Pattern POINT_OR_THOUSANDS = Pattern.compile("[1-9]\\d{0,2}\\.\\d{3}");

  private final String chosenUnit;
  private boolean decimalComma;
  private String doubtful = "";
  private boolean assumedKilometres;
  private boolean ignoredWeights;

  /** {@code chosenUnit} is the user's unit for bare numbers, or empty. */
  LinkLengths(String chosenUnit) {
    this.chosenUnit = chosenUnit;
  }

  OptionalDouble metres(Attributes edge) {
    for (Role role : List.of(Role.KILOMETRES, Role.METRES, Role.LENGTH, Role.WEIGHT)) {
      Optional<String> stated = edge.figure(role);
      if (stated.isEmpty()) {
        continue;
      }
      if (role == Role.WEIGHT && chosenUnit.isEmpty()) {
        ignoredWeights = true;
        break;
      }
      String text = stated.get();
      checkDecimalMark(text, edge);
      try {
        return OptionalDouble.of(
            Dimension.LENGTH.parse(Numbers.isNumber(text) ? text + unit(role) : text));
      } catch (BadInputException e) {
        throw edge.origin.error("length: " + e.getMessage());
      }
    }
    return OptionalDouble.empty();
  }

  void report(Consumer<String> notes) {
    if (assumedKilometres) {
      notes.accept(
          "Read lengths without a unit as km. If they are metres, set network.lengthUnit: m.");
    }
    if (ignoredWeights) {
      notes.accept("Ignored the edges' weights. If they are lengths, set network.lengthUnit.");
    }
  }

  /** Beside 95,5 the figure 1.129 may well be a thousand times what it seems. */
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

  private String unit(Role role) {
    if (role == Role.KILOMETRES || role == Role.METRES) {
      return role == Role.METRES ? "m" : "km";
    }
    assumedKilometres |= chosenUnit.isEmpty();
    return chosenUnit.isEmpty() ? "km" : chosenUnit;
  }
}
