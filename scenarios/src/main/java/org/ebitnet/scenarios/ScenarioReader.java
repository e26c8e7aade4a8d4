package org.ebitnet.scenarios;

import java.util.List;
import java.util.OptionalInt;
import org.ebitnet.model.Network;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.StepSpan.Round;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.topology.TopologyFormat;

/** Turns a document into a scenario. */
final class ScenarioReader {
  /** The version of the scenario format. */
  static final int FORMAT = 1;

  private static final String DEFAULT_POLICY = "maxweight-li";

  record Resolved(Scenario scenario, List<String> notes, List<String> warnings) {}

  private ScenarioReader() {}

  /** Checks what must hold before any key can be trusted. */
  static void checkKeys(Field root) {
    if (!root.isMapping()) {
      throw root.error(
          (root.present() ? "this is not a scenario." : "the file is empty.")
              + " A scenario has the keys network and demands; 'ebitnet init FILE' writes one for"
              + " a topology file.");
    }
    int format = root.get("format").wholeOr(FORMAT, 1, Integer.MAX_VALUE);
    if (format > FORMAT) {
      throw root.get("format")
          .error(
              String.format(
                  "this scenario has format %s, and this ebitnet reads up to %s. Upgrade ebitnet.",
                  format, FORMAT));
    }
    if (TopologyFormat.isGraph(root)) {
      throw root.error(
          "this is a topology, not a scenario. 'ebitnet init FILE' writes one for it.");
    }
    FormatKey.ROOT.check(root);
  }

  static Resolved read(Field root, List<String> policyNames, InputCache sources) {
    checkKeys(root);
    ReaderContext context = new ReaderContext(sources, stepSeconds(root.get("step")), policyNames);
    int steps = steps(root, context);
    int warmup = warmup(root, steps, context);
    long seed = root.get("seed").seedOr(1);
    Field policy = root.get("policy");
    String policyName = policy.present() ? context.policyName(policy) : DEFAULT_POLICY;
    NetworkReader reader = new NetworkReader(root.get("network"), context);
    Network network = reader.read(root.get("staleness").get("heralding"));
    Field at = root.get("controller").get("at");
    boolean placed = at.present() || (at.named() && reader.names.find(at.text()) >= 0);
    Scenario scenario =
        new Scenario(
                context.stepSeconds,
                steps,
                warmup,
                seed,
                policyName,
                network,
                new DemandReader(root, network, reader.names, reader.graph, steps, context)
                    .read(seed),
                StalenessReader.read(root.get("staleness"), network, reader.names, context),
                placed ? OptionalInt.of(reader.names.node(at)) : OptionalInt.empty(),
                root.get("execution").choiceOr(Scenario.Execution.RANKED))
            .withPolicyOptions(OptionValues.read(root.get("policyOptions"), context.spans));
    SettingChecks.check(root, scenario, context);
    return new Resolved(scenario, context.notes(), context.warnings());
  }

  private static double stepSeconds(Field field) {
    double seconds = field.present() ? field.quantity(Dimension.TIME) : 1e-6;
    if (seconds == 0) {
      throw field.error("a step must take more than 0. The paper's is 1us.");
    }
    return seconds;
  }

  private static int steps(Field root, ReaderContext context) {
    Field steps = root.get("steps");
    Field duration = root.get("duration");
    if (!duration.present()) {
      if (steps.present() && StepSpan.isTime(steps) && Dimension.TIME.matches(steps.text())) {
        throw steps.error("this is a count of steps. Give a time as duration in its place.");
      }
      return steps.wholeOr(1000, 1, Limits.STEPS);
    }
    if (steps.present()) {
      throw duration.error("give one of steps and duration, not both.");
    }
    if (duration.quantity(Dimension.TIME) == 0) {
      throw duration.error("a run must take more than 0. Give a time such as 10s.");
    }
    return context.spans.wholeOr(duration, 1, Round.NEAREST, 1, Limits.STEPS);
  }

  private static int warmup(Field root, int steps, ReaderContext context) {
    Field field = root.get("warmup");
    int usual = steps / 10;
    int warmup =
        field.present() ? context.spans.whole(field, Round.NEAREST, 0, Limits.STEPS) : usual;
    if (warmup < steps) {
      return warmup;
    }
    Field length = root.get(root.get("duration").present() ? "duration" : "steps");
    if (!Overrides.isOverride(length.origin()) || Overrides.isOverride(field.origin())) {
      throw field.error(
          root.get("duration").present()
              ? "this leaves no step to measure. Give less than the duration."
              : "this leaves no step to measure. Give less than steps, which is " + steps + ".");
    }
    context.note(
        String.format(
            "The file's warmup of %s does not fit in %s steps, so it is %s, a tenth of them.",
            warmup, steps, usual));
    return usual;
  }
}
