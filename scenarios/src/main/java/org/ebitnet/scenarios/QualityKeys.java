package org.ebitnet.scenarios;

import java.util.Optional;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.HardwareCheck;
import org.ebitnet.model.PauliErrors;
import org.ebitnet.model.Werner;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Numbers;

/** Reads the keys on the quality of ebits. */
final class QualityKeys {
  private QualityKeys() {}

  static double fidelityOr(Field field, double fallback) {
    if (!field.present()) {
      return fallback;
    }
    if (!Numbers.isNumber(field.text()) || !isFidelity(field.real())) {
      throw field.error(
          Hints.quote(field.text())
              + " is not a fidelity. Give a number from 0.25 to 1, such as 0.98.");
    }
    return field.real();
  }

  /** The errors that the network or one link gives in place of a fidelity. */
  static Optional<PauliErrors> errors(Field owner) {
    Field errors = owner.get("errors");
    if (!errors.present()) {
      return Optional.empty();
    }
    if (owner.get("fidelity").present()) {
      throw errors.error("give one of errors and fidelity, not both. The errors set the fidelity.");
    }
    double x = errors.get("x").probabilityOr(0);
    double y = errors.get("y").probabilityOr(0);
    double z = errors.get("z").probabilityOr(0);
    try {
      return Optional.of(new PauliErrors(x, y, z));
    } catch (BadInputException refusal) {
      throw errors.error(String.valueOf(refusal.getMessage()));
    }
  }

  static boolean isFidelity(double value) {
    return value >= Werner.LOWEST_FIDELITY && value <= 1;
  }

  static int purifyRoundsOr(Field field, int fallback) {
    if (field.present() && !Numbers.isNumber(field.text())) {
      throw field.error(
          Hints.quote(field.text()) + " is not a number of rounds. Give one such as 1, or 0.");
    }
    return field.wholeOr(fallback, 0, HardwareCheck.MOST_PURIFY_ROUNDS);
  }
}
