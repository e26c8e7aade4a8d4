package org.ebitnet.emulator.replay;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.ebitnet.emulator.warning.RoutedNetwork;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Sight;

/**
 * The steps of a replay: from the first up to, but not including, the second.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record ReplayWindow(int from, int until) {
  static final int MOST_STEPS = 2_000;
  static final int MOST_BYTES = 12_000_000;

  /** What a decider's estimate of one queue usually takes. */
  private static final int BYTES_PER_ESTIMATE = 16;

  private static final Pattern STEPS = Pattern.compile("(\\d{1,9}):(\\d{1,9})");

  /**
   * Reads FROM:UNTIL.
   *
   * @throws BadInputException if that is not a window of the run, or is sure to be too large
   */
  public static ReplayWindow parse(String text, Scenario scenario, Policy policy) {
    Matcher steps = STEPS.matcher(text.strip());
    if (!steps.matches()) {
      throw new BadInputException(
          "--replay takes two step numbers, as in 100:150, not '" + text + "'");
    }
    ReplayWindow window =
        new ReplayWindow(Integer.parseInt(steps.group(1)), Integer.parseInt(steps.group(2)));
    if (window.from >= window.until) {
      throw new BadInputException("--replay " + text + " holds no step; UNTIL must be above FROM");
    }
    if (window.until > scenario.steps()) {
      throw new BadInputException(
          "--replay %s ends after the run, which has %s steps".formatted(text, scenario.steps()));
    }
    int most = mostSteps(scenario, policy);
    if (window.until - window.from > most) {
      throw window.tooLarge(most);
    }
    return window;
  }

  private static int mostSteps(Scenario scenario, Policy policy) {
    RoutedNetwork network = new RoutedNetwork(scenario);
    long estimates = (long) network.links().size() + scenario.demands().size();
    // The true stocks and the events take about as much as three more deciders.
    long deciders = 3 + (policy.sight() == Sight.LOCAL ? network.nodes().count() : 2);
    return (int) Math.min(MOST_STEPS, MOST_BYTES / (deciders * estimates * BYTES_PER_ESTIMATE));
  }

  BadInputException tooLarge(int stepsThatFit) {
    return new BadInputException(
        "--replay %s:%s is too large, since a replay holds at most %s steps and %s MB; %s"
            .formatted(
                from,
                until,
                MOST_STEPS,
                MOST_BYTES / 1_000_000,
                stepsThatFit == 0
                    ? "not even one step of this run fits"
                    : "try --replay %s:%s".formatted(from, from + stepsThatFit)));
  }
}
