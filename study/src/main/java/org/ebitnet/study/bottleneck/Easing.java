package org.ebitnet.study.bottleneck;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;
import org.ebitnet.emulator.warning.RoutedNetwork;
import org.ebitnet.model.Link;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.Quantities;
import org.ebitnet.scenarios.ScenarioEdit;
import org.ebitnet.scenarios.text.YamlText;
import org.ebitnet.study.files.Csv;

/**
 * A change to a scenario that eases one limit.
 *
 * @param kind what it eases, in one word
 * @param words what the run then has, such as "twice the qubits"
 * @param dropsPolicyOptions whether the scenario's {@code policyOptions} must go as well
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Easing(
    String kind, String words, UnaryOperator<ScenarioEdit> edit, boolean dropsPolicyOptions) {

  private static final List<String> STATUS_DELAYS =
      List.of(
          "delay",
          "perHop",
          "fibre",
          "jitter",
          "loss",
          "period",
          "ebitDelay",
          "demandDelay",
          "radius");

  public static final Easing QUBITS =
      new Easing(
          "qubits",
          "twice the qubits",
          edit ->
              edit.setForLinks(
                  "qubits",
                  link -> link.qubits() == Link.UNLIMITED_QUBITS ? "inf" : twice(link.qubits())));

  public static final Easing SLOTS =
      new Easing("qubits", "no limit on slots", edit -> edit.setForNodes("slots", node -> "inf"));

  public static final Easing BUFFER =
      new Easing("qubits", "no limit on the buffer", edit -> edit.set("network.buffer", "inf"));

  public static final Easing RESET =
      new Easing("qubits", "no reset time", edit -> edit.without("network.reset"));

  public static final Easing OUTAGES =
      new Easing(
          "outage", "no outages of statuses or orders", edit -> edit.without("staleness.outages"));

  public static final Easing CUTOFF =
      new Easing("cutoff", "no cut-off", edit -> edit.set("network.cutoff", "inf"));

  public static final Easing COHERENCE =
      new Easing(
          "coherence", "no decoherence", edit -> edit.setForNodes("coherence", node -> "inf"));

  public static final Easing DEPHASING =
      new Easing("coherence", "no dephasing", edit -> edit.setForNodes("dephasing", node -> "inf"));
  public static final Easing MIN_FIDELITY =
      new Easing(
          "fidelity",
          "no minFidelity",
          edit ->
              edit.anyHas("demands", "minFidelity")
                  ? edit.withoutInEach("demands", "minFidelity")
                  : edit.without("background.minFidelity"));

  /** Not an endless one, under which a stock that nothing else limits would grow without end. */
  public static final Easing LIFETIME =
      new Easing(
          "lifetime",
          "ten times the lifetime",
          edit -> edit.setForNodes("lifetime", node -> time(10 * node.lifetimeSeconds())));

  public static final Easing FRESH_STATUSES =
      new Easing("delay", "fresh statuses", Easing::freshStatuses);

  public static final Easing DECISION =
      new Easing(
          "delay",
          "no time to decide",
          edit -> edit.withoutInEach("network.nodes", "decision").without("staleness.decision"));

  public static final Easing FAILURES =
      new Easing(
          "outage",
          "links that never fail",
          edit -> edit.withoutInEach("network.links", "failures").without("network.failures"));

  public static final Easing ROUNDING =
      new Easing(
          "rounding",
          "estimates rounded to the nearest",
          edit -> edit.set("staleness.rounding", "nearest"));

  private Easing(String kind, String words, UnaryOperator<ScenarioEdit> edit) {
    this(kind, words, edit, false);
  }

  /** Another policy, which runs with its defaults: the scenario's options are not meant for it. */
  public static Easing ofPolicy(String name, Scenario scenario) {
    boolean hasOptions = !scenario.policyOptions().isEmpty();
    return new Easing(
        "policy",
        "the policy " + name + (hasOptions ? " without policyOptions" : ""),
        edit -> edit.set("policy", YamlText.scalar(name)),
        hasOptions);
  }

  /** Twice the rate on some of the links that routes cross. */
  public static Easing ofLinks(RoutedNetwork network, List<Link> links) {
    if (links.size() > 1 && Set.copyOf(links).containsAll(network.links())) {
      return new Easing(
          "links", "twice the rate on every link", edit -> edit.doubleAllRates(links));
    }
    return new Easing(
        links.size() == 1 ? "link" : "links",
        "twice the rate on " + Words.list(links.stream().map(network::name).toList()),
        edit -> edit.doubleRates(links));
  }

  public static Easing ofHeralds(RoutedNetwork network) {
    return new Easing("delay", "instant heralds", edit -> instantHeralds(network, edit));
  }

  /** Heralds and statuses together. */
  public static Easing ofAllNews(RoutedNetwork network) {
    return new Easing(
        "delay",
        "instant heralds and fresh statuses",
        edit -> freshStatuses(instantHeralds(network, edit)));
  }

  /** An easing's words, and then its change as it is typed in a POSIX shell. */
  public static String advice(String words, String change, boolean dropsPolicyOptions) {
    return words
        + ": "
        + option(change)
        + (dropsPolicyOptions ? " " + option("policyOptions=null") : "");
  }

  private static String option(String change) {
    return change.matches("[\\w.=-]+")
        ? "--set " + change
        : "--set '" + change.replace("'", "'\\''") + "'";
  }

  private static ScenarioEdit instantHeralds(RoutedNetwork network, ScenarioEdit written) {
    if (!written.anyHas("network.links", "heralding")) {
      return written.set("staleness.heralding", "0");
    }
    ScenarioEdit edit = written;
    for (Link link : network.links()) {
      edit = edit.setForLink(link, "heralding", "0");
    }
    return edit;
  }

  private static ScenarioEdit freshStatuses(ScenarioEdit written) {
    ScenarioEdit edit = written.withoutInEach("network.links", "delay");
    for (String key : STATUS_DELAYS) {
      edit = edit.without("staleness." + key);
    }
    return edit;
  }

  private static String twice(long count) {
    return Long.toString(2 * count);
  }

  private static String time(double seconds) {
    return Double.isInfinite(seconds) ? "inf" : Quantities.formatTime(Csv.withoutNoise(seconds));
  }
}
