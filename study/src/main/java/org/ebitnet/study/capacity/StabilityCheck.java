package org.ebitnet.study.capacity;

import org.ebitnet.emulator.RouteSpans;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.StallRisk;
import org.ebitnet.emulator.Stalls;
import org.ebitnet.emulator.warning.QuantityText;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.RunEvidence;
import org.ebitnet.study.RunScales;
import org.ebitnet.study.Stability;
import org.ebitnet.study.Stability.Verdict;
import org.ebitnet.study.TimeVariation;

/** Judges a run's stability from its backlog, its length and the fluid bound. */
public final class StabilityCheck {
  /** Demands that differ from the bound by less than this share are at the bound. */
  private static final double ROUNDING = 1e-6;

  private StabilityCheck() {}

  /** Takes the scenario that gave the result. */
  public static Stability of(Scenario scenario, RunResult result) {
    TimeVariation variation = TimeVariation.of(scenario);
    Stability seen = new RunEvidence(result, RunScales.of(scenario, result), variation).stability();
    if (!seen.applies() || seen.verdict() == Verdict.UNSTABLE || variation.once().isPresent()) {
      return seen;
    }
    double servable = FluidBound.servableShare(variation.inTheLongRun(scenario), 1 + ROUNDING);
    if (servable >= 1 + ROUNDING) {
      return seen.stepsNeeded() > 0 ? unlessStalled(scenario, result, seen) : seen;
    }
    if (servable > 1 - ROUNDING) {
      String reason = "the demand equals the fluid bound, which leaves nothing for chance";
      return new Stability(Verdict.UNCLEAR, seen.slopePerStep(), reason, 0);
    }
    String reason =
        servable == 0
            ? "a pair with demand has no route that makes ebits"
            : "the demand is above the fluid bound, and no policy can serve more than %s%% of it"
                .formatted(QuantityText.number(Math.min(99.9, 100 * servable)));
    return new Stability(Verdict.UNSTABLE, seen.slopePerStep(), reason, 0);
  }

  /** A longer run would only measure a stall better. */
  private static Stability unlessStalled(Scenario scenario, RunResult result, Stability unclear) {
    return Stalls.of(scenario, result).stream()
        .findFirst()
        .map(stall -> String.join("–", result.pairs().get(stall.pair()).pair()))
        .map(pair -> "the pair " + pair + " stalls")
        .map(reason -> new Stability(Verdict.UNCLEAR, unclear.slopePerStep(), reason, 0))
        .orElseGet(() -> withRiskOfStall(scenario, result, unclear));
  }

  private static Stability withRiskOfStall(Scenario scenario, RunResult result, Stability unclear) {
    return StallRisk.of(new RouteSpans(scenario), result)
        .map(risk -> unclear.reason() + "; " + risk.brief())
        .map(
            reason ->
                new Stability(
                    Verdict.UNCLEAR, unclear.slopePerStep(), reason, unclear.stepsNeeded()))
        .orElse(unclear);
  }
}
