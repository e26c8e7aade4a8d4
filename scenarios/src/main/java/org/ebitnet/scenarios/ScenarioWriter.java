package org.ebitnet.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Failures;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Node;
import org.ebitnet.model.PauliErrors;
import org.ebitnet.model.Profile;
import org.ebitnet.model.RequestRules;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Traffic;
import org.ebitnet.model.Werner;
import org.ebitnet.model.Window;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.YamlText;

/**
 * Writes a resolved scenario as YAML that needs no other file and reads back equal. Stored sweeps
 * are recognised by this text, so a key that the first release lacks is left out at its default.
 */
public final class ScenarioWriter {
  /** A longer name is written once and then by alias, which keeps any scenario a readable size. */
  private static final int LONGEST_REPEATED_BYTES = 24;

  private static final int PAIRS_A_LINE = 8;
  private static final Node PLAIN_NODE = new Node("", 1, Hardware.UNLIMITED, null);
  private static final Link PLAIN_LINK = Link.of(0, 1, 0);

  private final Scenario scenario;
  private final StringBuilder out = new StringBuilder();
  private final List<String> names = new ArrayList<>();

  private ScenarioWriter(Scenario scenario) {
    this.scenario = scenario;
  }

  public static String toYaml(Scenario scenario) {
    return new ScenarioWriter(scenario).write();
  }

  private String write() {
    line("format: " + ScenarioReader.FORMAT);
    line("step: " + Quantities.formatTime(scenario.stepSeconds()));
    line("steps: " + scenario.steps());
    line("warmup: " + scenario.warmup());
    line("seed: " + scenario.seed());
    line("policy: " + YamlText.scalar(scenario.policy()));
    if (!scenario.policyOptions().isEmpty()) {
      line("policyOptions: " + OptionValues.yaml(scenario.policyOptions()));
    }
    if (scenario.execution() != Scenario.Execution.RANKED) {
      line("execution: " + Field.spelling(scenario.execution()));
    }
    network();
    line("demands:");
    scenario.demands().forEach(this::demand);
    staleness(scenario.staleness());
    scenario.controllerAt().ifPresent(node -> line("controller: {at: " + names.get(node) + "}"));
    return out.toString();
  }

  /** The first link and node give the network's defaults, so that --set can still change them. */
  private void network() {
    Hardware hardware = scenario.network().hardware();
    Node usual = scenario.network().nodes().get(0);
    Link usualLink = scenario.network().links().get(0);
    line("network:");
    line("  rate: " + Quantities.formatRate(usualLink.rateHz()));
    line("  lifetime: " + Quantities.formatTime(usual.lifetimeSeconds()));
    line("  arrivals: " + Field.spelling(hardware.arrivals()));
    line("  swapSuccess: " + Numbers.format(hardware.swapSuccess()));
    line("  shortfall: " + Field.spelling(hardware.shortfall()));
    line("  buffer: " + bound(hardware.buffer(), Hardware.UNLIMITED));
    line("  slots: " + bound(usual.slots(), Hardware.UNLIMITED));
    List<String> added = new ArrayList<>(changed(noise(usual), noise(PLAIN_NODE)));
    added.addAll(changed(memory(usualLink), memory(PLAIN_LINK)));
    added.addAll(changed(ageing(hardware), ageing(Hardware.IDEAL)));
    added.forEach(setting -> line("  " + setting));
    line("  nodes:");
    scenario.network().nodes().forEach(node -> node(node, usual));
    line("  links:");
    scenario.network().links().forEach(link -> link(link, usualLink));
  }

  private static List<String> noise(Node node) {
    return List.of(
        "coherence: " + Quantities.formatTime(node.coherenceSeconds()),
        "dephasing: " + Quantities.formatTime(node.dephasingSeconds()),
        "swapNoise: " + Numbers.format(node.swapNoise()));
  }

  private static List<String> memory(Link link) {
    return List.of(
        link.errors()
            .map(ScenarioWriter::errors)
            .orElse("fidelity: " + Numbers.format(link.fidelity())),
        "qubits: " + bound(link.qubits(), Link.UNLIMITED_QUBITS),
        "purify: " + link.purifyRounds(),
        "rateIncludesWait: " + link.rateIncludesWait(),
        "failures: " + link.failures().map(ScenarioWriter::failures).orElse("{up: inf}"));
  }

  private static String errors(PauliErrors errors) {
    return "errors: {x: %s, y: %s, z: %s}"
        .formatted(
            Numbers.format(errors.x()), Numbers.format(errors.y()), Numbers.format(errors.z()));
  }

  private static String failures(Failures means) {
    return "{up: %s, down: %s}"
        .formatted(Numbers.format(means.meanUpSteps()), Numbers.format(means.meanDownSteps()));
  }

  private static String profile(Profile profile) {
    List<String> points =
        profile.points().stream()
            .map(point -> point.step() + ", " + Numbers.format(point.factor()))
            .toList();
    return "profile: {points: "
        + pairs(points, "        ")
        + (profile.periodSteps() > 0 ? ", period: " + profile.periodSteps() : "")
        + "}";
  }

  /** A list of lists of two, a few on each line. */
  private static String pairs(List<String> pairs, String indent) {
    StringBuilder text = new StringBuilder("[");
    for (int i = 0; i < pairs.size(); i++) {
      text.append(i == 0 ? "" : i % PAIRS_A_LINE == 0 ? ",\n" + indent : ", ");
      text.append('[').append(pairs.get(i)).append(']');
    }
    return text.append(']').toString();
  }

  private static List<String> ageing(Hardware hardware) {
    return List.of(
        "cutoff: " + bound(hardware.cutoffSteps(), Hardware.NO_CUTOFF),
        "pick: " + Field.spelling(hardware.pick()),
        "reset: " + hardware.resetSteps(),
        "purification: " + Field.spelling(hardware.purification()));
  }

  private static List<String> changed(List<String> settings, List<String> usual) {
    return settings.stream().filter(setting -> !usual.contains(setting)).toList();
  }

  private void node(Node node, Node usual) {
    String name = YamlText.scalar(node.name());
    boolean aliased = name.getBytes(UTF_8).length > LONGEST_REPEATED_BYTES;
    String anchor = "node" + names.size();
    names.add(aliased ? "*" + anchor + " " : name);
    StringJoiner keys = new StringJoiner(", ", "    - {", "}");
    keys.add("name: " + (aliased ? "&" + anchor + " " : "") + name);
    if (Double.compare(node.lifetimeSeconds(), usual.lifetimeSeconds()) != 0) {
      keys.add("lifetime: " + Quantities.formatTime(node.lifetimeSeconds()));
    }
    if (node.slots() != usual.slots()) {
      keys.add("slots: " + bound(node.slots(), Hardware.UNLIMITED));
    }
    changed(noise(node), noise(usual)).forEach(keys::add);
    node.policy().ifPresent(policy -> keys.add("policy: " + YamlText.scalar(policy)));
    node.decisionSteps().ifPresent(steps -> keys.add("decision: " + steps));
    Node.Position at = node.position();
    if (at != null) {
      keys.add("position: [" + Numbers.format(at.x()) + ", " + Numbers.format(at.y()) + "]");
    }
    line(keys.toString());
  }

  private void link(Link link, Link usual) {
    List<String> keys = new ArrayList<>();
    if (Double.compare(link.rateHz(), usual.rateHz()) != 0) {
      keys.add("rate: " + Quantities.formatRate(link.rateHz()));
    }
    link.lengthMetres().ifPresent(metres -> keys.add("length: " + Quantities.formatLength(metres)));
    if (link.delaySteps() != 0) {
      keys.add("delay: " + link.delaySteps());
    }
    keys.addAll(changed(memory(link), memory(usual)));
    if (link.heraldingSteps() != usual.heraldingSteps()) {
      keys.add("heralding: " + link.heraldingSteps());
    }
    if (!link.outages().isEmpty()) {
      keys.add(
          link.outages().stream()
              .map(ScenarioWriter::window)
              .collect(joining("}, {", "outages: [{", "}]")));
    }
    link.profile().ifPresent(profile -> keys.add(profile(profile)));
    String ends = nodes(List.of(link.first(), link.second()));
    line(
        "    - "
            + (keys.isEmpty() ? ends : "{between: " + ends + ", " + String.join(", ", keys) + "}"));
  }

  private void demand(Demand demand) {
    line("  - pair: " + nodes(List.of(demand.first(), demand.second())));
    boolean saturated = demand.traffic() instanceof Traffic.Saturated;
    line(
        "    rate: "
            + (saturated ? "saturated" : Quantities.formatRate(demand.traffic().rateHz())));
    if (demand.minFidelity() != Werner.LOWEST_FIDELITY) {
      line("    minFidelity: " + Numbers.format(demand.minFidelity()));
    }
    if (demand.purifyRounds() != 0) {
      line("    purify: " + demand.purifyRounds());
    }
    if (demand.background()) {
      line("    background: true");
    }
    if (demand.batch() != 1) {
      line("    batch: " + demand.batch());
    }
    if (demand.traffic() instanceof Traffic.OnOff bursty) {
      line(
          String.format(
              "    bursts: {onSteps: %s, offSteps: %s}",
              Numbers.format(bursty.meanOnSteps()), Numbers.format(bursty.meanOffSteps())));
    } else if (demand.traffic() instanceof Traffic.Replay replay) {
      line(
          "    arrivals: "
              + pairs(
                  replay.arrivals().stream().map(it -> it.step() + ", " + it.count()).toList(),
                  "      "));
    }
    changed(requests(demand.rules(), demand.weight()), requests(RequestRules.NONE, 1))
        .forEach(setting -> line("    " + setting));
    line("    routes:");
    demand.routes().forEach(route -> line("      - " + nodes(route)));
  }

  private static List<String> requests(RequestRules rules, double weight) {
    return List.of(
        "deadline: " + bound(rules.deadlineSteps(), RequestRules.UNLIMITED),
        "window: " + bound(rules.windowSteps(), RequestRules.UNLIMITED),
        "maxWaiting: " + bound(rules.maxWaiting(), RequestRules.UNLIMITED),
        "from: " + rules.arriving().from(),
        "until: " + bound(rules.arriving().until(), Window.FOREVER),
        "weight: " + Numbers.format(weight));
  }

  private void staleness(Staleness staleness) {
    line("staleness:");
    line("  delay: " + staleness.delay());
    line("  perHop: " + staleness.perHop());
    line("  fibre: " + staleness.fibre());
    line("  jitter: " + staleness.jitter());
    line("  loss: " + Numbers.format(staleness.loss()));
    line("  period: " + staleness.period());
    line("  estimate: " + Field.spelling(staleness.estimate()));
    line("  ebitDelay: " + staleness.ebitDelay());
    line("  demandDelay: " + staleness.demandDelay());
    line("  radius: " + bound(staleness.radius(), Staleness.UNLIMITED_RADIUS));
    if (staleness.rounding() != Staleness.Rounding.DOWN) {
      line("  rounding: " + Field.spelling(staleness.rounding()));
    }
    int heralding = scenario.network().links().get(0).heraldingSteps();
    if (heralding != 0) {
      line("  heralding: " + heralding);
    }
    if (staleness.decisionSteps() != 0) {
      line("  decision: " + staleness.decisionSteps());
    }
    if (!staleness.outages().isEmpty()) {
      line("  outages:");
    }
    for (Staleness.Outage outage : staleness.outages()) {
      boolean controller = outage.node() == Staleness.Outage.CONTROLLER;
      String who = controller ? "controller: true" : "switch: " + names.get(outage.node());
      line("    - {" + who + ", " + window(outage.window()) + "}");
    }
  }

  private String nodes(List<Integer> nodes) {
    return nodes.stream().map(names::get).collect(joining(", ", "[", "]"));
  }

  private static String window(Window window) {
    return "from: " + window.from() + ", until: " + bound(window.until(), Window.FOREVER);
  }

  private static String bound(long value, long unlimited) {
    return value == unlimited ? "inf" : Long.toString(value);
  }

  private void line(String text) {
    out.append(text).append('\n');
  }
}
