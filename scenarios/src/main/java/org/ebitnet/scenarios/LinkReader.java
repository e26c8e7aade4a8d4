package org.ebitnet.scenarios;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.PauliErrors;
import org.ebitnet.scenarios.StepSpan.Round;
import org.ebitnet.scenarios.routing.HopGraph;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.topology.Topology;

/** Gives each link of a graph its own settings, or else those of the whole network. */
final class LinkReader {
  private final Field section;
  private final Field commonHeralding;
  private final NodeNames names;
  private final HopGraph graph;
  private final ReaderContext context;

  LinkReader(
      Field section,
      Field commonHeralding,
      NodeNames names,
      HopGraph graph,
      ReaderContext context) {
    this.section = section;
    this.commonHeralding = commonHeralding;
    this.names = names;
    this.graph = graph;
    this.context = context;
  }

  List<Link> read(Topology topology, Hardware hardware) {
    Map<Integer, Field> entries = linkEntries();
    LinkRates rates = new LinkRates(section, hardware, context);
    OptionalDouble commonLength = length(section, OptionalDouble.empty());
    double fidelity = QualityKeys.fidelityOr(section.get("fidelity"), 1);
    Optional<PauliErrors> commonErrors = QualityKeys.errors(section);
    int commonQubits = qubitsOr(section.get("qubits"), Link.UNLIMITED_QUBITS);
    int purifyRounds = QualityKeys.purifyRoundsOr(section.get("purify"), 0);
    int heralding = isFibre(commonHeralding) ? 0 : fixedHeralding(commonHeralding);
    FileAttributes attributes = new FileAttributes(section, topology, context);
    LinkChanges changes = new LinkChanges(section, context);
    List<Link> links = new ArrayList<>();
    for (Topology.Fibre fibre : topology.links()) {
      Field entry = ListedTopology.properties(entries.get(links.size()), section);
      LinkLength length =
          new LinkLength(
              length(entry, fibre.lengthMetres().isPresent() ? fibre.lengthMetres() : commonLength),
              names,
              fibre.first(),
              fibre.second());
      Field stated = attributes.of(fibre);
      int qubits = qubitsOr(entry.get("qubits"), commonQubits);
      Field ownFidelity = firstOf("fidelity", entry, stated);
      Optional<PauliErrors> errors =
          QualityKeys.errors(entry)
              .or(() -> ownFidelity.present() ? Optional.empty() : commonErrors);
      Link white =
          new Link(
              fibre.first(),
              fibre.second(),
              rates.rateHz(entry, stated, length, qubits),
              length.metres(),
              context.delay(entry.get("delay")),
              entry.get("outages").items().stream().map(context::window).toList(),
              QualityKeys.fidelityOr(ownFidelity, fidelity),
              qubits,
              QualityKeys.purifyRoundsOr(entry.get("purify"), purifyRounds),
              heralding(entry.get("heralding"), heralding, length));
      Link link = errors.map(white::withErrors).orElse(white);
      links.add(
          changes.addTo(link.withRateIncludesWait(rates.includesWait(entry, stated, link)), entry));
    }
    rates.warnOfUnusedKeys();
    return links;
  }

  private Map<Integer, Field> linkEntries() {
    Map<Integer, Field> entries = new HashMap<>();
    for (Field entry : section.get("links").items()) {
      List<Field> ends = ListedTopology.ends(entry);
      int first = names.node(ends.get(0));
      int second = names.node(ends.get(1));
      int link = graph.link(first, second);
      if (link < 0) {
        throw entry.error(
            "no link joins "
                + names.quote(first, second)
                + ". Beside generate or file, links can only change a link that is there.");
      }
      if (entries.put(link, entry) != null) {
        throw entry.error(
            "the link between "
                + names.quote(first, second)
                + " is repeated. Keep one, with the sum of the rates.");
      }
    }
    return entries;
  }

  private int heralding(Field own, int commonSteps, LinkLength length) {
    Field field = own.present() ? own : commonHeralding;
    if (isFibre(field)) {
      return (int) Math.max(1, Round.UP.apply(length.lightSteps(field, context.stepSeconds)));
    }
    return own.present() ? fixedHeralding(own) : commonSteps;
  }

  private int fixedHeralding(Field field) {
    if (field.present() && StepSpan.isTime(field) && !Dimension.TIME.matches(field.text())) {
      throw field.error(
          Hints.quote(field.text())
              + " is not a delay. Write a whole number of steps, a time such as 125us, or fibre.");
    }
    int steps = context.spans.wholeOr(field, 0, Round.UP, 0, Limits.DELAY_STEPS);
    boolean late = field.present() && StepSpan.isTime(field) && StepSpan.seconds(field) > 0;
    return late ? Math.max(1, steps) : steps;
  }

  /** The key of the first owner that has it, or else the absent key of the last. */
  static Field firstOf(String key, Field... owners) {
    for (Field owner : owners) {
      if (owner.get(key).present()) {
        return owner.get(key);
      }
    }
    return owners[owners.length - 1].get(key);
  }

  static boolean isFibre(Field field) {
    return field.present() && List.of("fibre", "fiber").contains(Hints.fold(field.text()));
  }

  private static int qubitsOr(Field field, int fallback) {
    if (field.present() && Numbers.isInfinity(field.text())) {
      return Link.UNLIMITED_QUBITS;
    }
    return field.wholeOr(fallback, 1, Limits.QUBITS);
  }

  private static OptionalDouble length(Field owner, OptionalDouble fallback) {
    Field length = owner.get("length");
    return length.present() ? OptionalDouble.of(length.quantity(Dimension.LENGTH)) : fallback;
  }
}
