package org.ebitnet.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.Node;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Staleness;
import org.ebitnet.model.Traffic;
import org.ebitnet.model.Window;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.YamlText;

/** Writes a resolved scenario as YAML that needs no other file and reads back equal. */
public final class ScenarioWriter {
  /** A longer name is written once and then by alias, which keeps any scenario a readable size. */
  private static final int LONGEST_REPEATED_BYTES = 24;

  private static final int ARRIVALS_A_LINE = 8;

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
    double usualRateHz = scenario.network().links().get(0).rateHz();
    line("network:");
    line("  rate: " + Quantities.formatRate(usualRateHz));
    line("  lifetime: " + Quantities.formatTime(usual.lifetimeSeconds()));
    line("  arrivals: " + Field.spelling(hardware.arrivals()));
    line("  swapSuccess: " + Numbers.format(hardware.swapSuccess()));
    line("  shortfall: " + Field.spelling(hardware.shortfall()));
    line("  buffer: " + bound(hardware.buffer(), Hardware.UNLIMITED));
    line("  slots: " + bound(usual.slots(), Hardware.UNLIMITED));
    line("  nodes:");
    scenario.network().nodes().forEach(node -> node(node, usual));
    line("  links:");
    scenario.network().links().forEach(link -> link(link, usualRateHz));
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
    Node.Position at = node.position();
    if (at != null) {
      keys.add("position: [" + Numbers.format(at.x()) + ", " + Numbers.format(at.y()) + "]");
    }
    line(keys.toString());
  }

  private void link(Link link, double usualRateHz) {
    List<String> keys = new ArrayList<>();
    if (Double.compare(link.rateHz(), usualRateHz) != 0) {
      keys.add("rate: " + Quantities.formatRate(link.rateHz()));
    }
    link.lengthMetres().ifPresent(metres -> keys.add("length: " + Quantities.formatLength(metres)));
    if (link.delaySteps() != 0) {
      keys.add("delay: " + link.delaySteps());
    }
    if (!link.outages().isEmpty()) {
      keys.add(
          link.outages().stream()
              .map(ScenarioWriter::window)
              .collect(joining("}, {", "outages: [{", "}]")));
    }
    String ends = nodes(List.of(link.first(), link.second()));
    line(
        "    - "
            + (keys.isEmpty() ? ends : "{between: " + ends + ", " + String.join(", ", keys) + "}"));
  }

  private void demand(Demand demand) {
    line("  - pair: " + nodes(List.of(demand.first(), demand.second())));
    line("    rate: " + Quantities.formatRate(demand.traffic().rateHz()));
    if (demand.background()) {
      line("    background: true");
    }
    if (demand.traffic() instanceof Traffic.Poisson poisson) {
      batch(poisson.batch());
    } else if (demand.traffic() instanceof Traffic.OnOff bursty) {
      batch(bursty.batch());
      line(
          String.format(
              "    bursts: {onSteps: %s, offSteps: %s}",
              Numbers.format(bursty.meanOnSteps()), Numbers.format(bursty.meanOffSteps())));
    } else if (demand.traffic() instanceof Traffic.Replay replay) {
      arrivals(replay.arrivals());
    }
    line("    routes:");
    demand.routes().forEach(route -> line("      - " + nodes(route)));
  }

  private void batch(int batch) {
    if (batch != 1) {
      line("    batch: " + batch);
    }
  }

  private void arrivals(List<Traffic.Arrival> arrivals) {
    out.append("    arrivals: [");
    for (int i = 0; i < arrivals.size(); i++) {
      out.append(i == 0 ? "" : i % ARRIVALS_A_LINE == 0 ? ",\n      " : ", ");
      out.append('[').append(arrivals.get(i).step()).append(", ");
      out.append(arrivals.get(i).count()).append(']');
    }
    line("]");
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
