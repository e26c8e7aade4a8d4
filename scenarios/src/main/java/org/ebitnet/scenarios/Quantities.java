package org.ebitnet.scenarios;

import org.apiguardian.api.API;
import org.ebitnet.scenarios.text.Dimension;

/**
 * Times, rates and lengths as a scenario spells them. Parsing throws {@link
 * org.ebitnet.model.BadInputException} for a missing unit or a negative value. Formatting loses no
 * digit, so round first for display.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Quantities {
  private Quantities() {}

  /** In seconds. */
  public static double parseTime(String text) {
    return Dimension.TIME.parse(text);
  }

  /** In hertz. */
  public static double parseRate(String text) {
    return Dimension.RATE.parse(text);
  }

  /** In metres. */
  public static double parseLength(String text) {
    return Dimension.LENGTH.parse(text);
  }

  public static String formatTime(double seconds) {
    return Dimension.TIME.format(seconds);
  }

  public static String formatRate(double hertz) {
    return Dimension.RATE.format(hertz);
  }

  public static String formatLength(double metres) {
    return Dimension.LENGTH.format(metres);
  }
}
