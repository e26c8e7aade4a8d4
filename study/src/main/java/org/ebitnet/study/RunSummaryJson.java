package org.ebitnet.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.apiguardian.api.API;
import org.ebitnet.emulator.ResultJson;
import org.ebitnet.emulator.RunResult;

/**
 * A result as JSON, with the figures in hertz and seconds that follow from those in steps.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class RunSummaryJson {
  private RunSummaryJson() {}

  public static ObjectNode of(RunResult result) {
    ObjectNode json = ResultJson.toTree(result);
    double step = result.stepSeconds();
    put(json, "durationSeconds", result.steps() * step);

    ObjectNode information = json.withObjectProperty("information");
    put(information, "meanAgeSeconds", result.information().meanAge() * step);
    return json;
  }

  /** The same with a verdict, under {@code stability}. */
  public static ObjectNode of(RunResult result, Stability stability) {
    ObjectNode json = of(result);
    ObjectNode part = json.putObject("stability");
    part.put("verdict", stability.applies() ? stability.verdict().toString() : null);
    put(part, "slopePerStep", stability.slopePerStep());
    put(part, "slopeHz", stability.slopePerStep() / result.stepSeconds());
    part.put("reason", stability.reason());
    long needed = stability.stepsNeeded();
    part.put("stepsNeeded", needed > 0 ? Long.valueOf(needed) : null);
    put(part, "secondsNeeded", needed > 0 ? needed * result.stepSeconds() : Double.NaN);
    return json;
  }

  /** Sets a field to a number, or to null if that is NaN. */
  public static void put(ObjectNode json, String name, double value) {
    json.put(name, Double.isNaN(value) ? null : Double.valueOf(value));
  }
}
