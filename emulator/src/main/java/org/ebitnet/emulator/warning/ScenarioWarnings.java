package org.ebitnet.emulator.warning;

import static org.ebitnet.emulator.warning.QuantityText.number;
import static org.ebitnet.emulator.warning.QuantityText.time;

import java.util.List;
import java.util.Optional;
import org.apiguardian.api.API;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;

/**
 * The warnings that follow from a scenario and its policy, before any run. A fault that recurs
 * across the network gets one warning, which names a case of it.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class ScenarioWarnings {
  /** A mean of fewer events than this is off by a quarter or more. */
  public static final int FEWEST_EVENTS = 20;

  /** A mean of this many independent events is good to about 3%. */
  public static final int ADVISED_EVENTS = 1_000;

  private ScenarioWarnings() {}

  /** Those about the hardware, the routes and the news, whatever the run's length. */
  public static List<String> ofSettings(Scenario scenario, Policy policy) {
    return new SettingWarnings(new RoutedNetwork(scenario), policy).beforeRun();
  }

  /** Whether the step is too coarse, as {@link #ofSettings} says before a run. */
  public static Optional<String> ofStep(Scenario scenario, Policy policy) {
    return new StepWarnings(new RoutedNetwork(scenario), policy).coarseStep();
  }

  /** Whether the run is too short to hold enough demands for its means. */
  public static Optional<String> ofLength(Scenario scenario) {
    double demandHz =
        scenario.demands().stream().mapToDouble(demand -> demand.traffic().rateHz()).sum();
    double seconds = (scenario.steps() - scenario.warmup()) * scenario.stepSeconds();
    if (demandHz == 0 || demandHz * seconds >= FEWEST_EVENTS) {
      return Optional.empty();
    }
    return Optional.of(
        ("the run measures %s, in which about %s demands arrive: too few to measure anything; set"
                + " duration to %s or more")
            .formatted(
                time(seconds),
                number(demandHz * seconds),
                time(QuantityText.roundUp(ADVISED_EVENTS / demandHz))));
  }

  /** What is said when {@code staleness.fibre} is on, yet delays no status. */
  public static String lightRoundsToNothing(Scenario scenario) {
    return NewsWarnings.lightRoundsToNothing(new RoutedNetwork(scenario));
  }
}
