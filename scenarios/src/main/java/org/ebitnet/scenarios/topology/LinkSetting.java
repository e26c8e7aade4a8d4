package org.ebitnet.scenarios.topology;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ebitnet.scenarios.text.Numbers;

/**
 * An attribute of an edge that stands for one of a link's keys in a scenario.
 *
 * @param key "rate", "attenuation" or "fidelity"
 * @param unit the one that the attribute's name gives, or that goes without saying
 */
record LinkSetting(String key, String unit) {
  private static final String KIND =
      "(?:link|ebit|epr|pair|bellpair|entanglement|initial|raw|base|fibre|fiber)?";
  private static final Pattern RATE =
      Pattern.compile(KIND + "(?:gen(?:eration)?)?rate(?:in)?([kmg]?hz)?");
  private static final Pattern ATTENUATION =
      Pattern.compile(
          KIND
              + "(?:attenuation(?:coefficient)?|(?:attenuation|att|loss|alpha)(?:in)?db(?:per)?(k?m))");
  private static final Pattern FIDELITY = Pattern.compile(KIND + "fidelity");

  /** {@code word} is the attribute's name in lower case, without spaces or punctuation. */
  static Optional<LinkSetting> named(String word) {
    Matcher rate = RATE.matcher(word);
    if (rate.matches()) {
      String unit = rate.group(1) == null ? "hz" : rate.group(1);
      return Optional.of(new LinkSetting("rate", unit.replace('m', 'M').replace("hz", "Hz")));
    }
    Matcher loss = ATTENUATION.matcher(word);
    if (loss.matches()) {
      return Optional.of(
          new LinkSetting("attenuation", loss.group(1) == null ? "" : "dB/" + loss.group(1)));
    }
    return FIDELITY.matcher(word).matches()
        ? Optional.of(new LinkSetting("fidelity", ""))
        : Optional.empty();
  }

  /** The value as a scenario would spell it. */
  String spell(String value) {
    return Numbers.isNumber(value) ? value + unit : value;
  }
}
