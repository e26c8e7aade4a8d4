package org.ebitnet.scenarios;

import org.ebitnet.model.HardwareCheck;
import org.ebitnet.model.Werner;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Numbers;

/** Reads the keys on the quality of ebits that both links and pairs have. */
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
