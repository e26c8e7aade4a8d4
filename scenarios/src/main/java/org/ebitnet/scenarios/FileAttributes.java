package org.ebitnet.scenarios;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Tree;
import org.ebitnet.scenarios.topology.Topology;

/** The links' settings in a topology file, as far as {@code network.attributes} asks for them. */
final class FileAttributes {
  private static final List<String> NAMES = List.of("rate", "attenuation", "fidelity");

  private final Field key;
  private final List<String> asked;

  FileAttributes(Field network, Topology topology, ReaderContext context) {
    key = network.get("attributes");
    List<Field> items = key.isScalar() && key.present() ? List.of(key) : key.items();
    asked = items.stream().map(item -> item.choice(NAMES, "attribute")).toList();
    List<String> stated = namesIn(topology);
    if (!network.get("file").present()) {
      context.warnOfNoEffect(key, "the network comes from no file. Remove it.");
      return;
    }
    if (!key.present() && !stated.isEmpty()) {
      context.warn(
          String.format(
              "The links in %s state their %s, which the run does not use. Set network.attributes:"
                  + " [%2$s] to use that, or [] to leave it out on purpose.",
              Hints.quote(network.get("file").text()), String.join(", ", stated)));
    }
    for (String name : asked) {
      String refusal = topology.refusals().get(name);
      if (refusal != null) {
        throw new BadInputException(refusal);
      }
      long without =
          topology.links().stream().filter(link -> !link.attributes().containsKey(name)).count();
      if (without == topology.links().size()) {
        throw key.error(
            String.format(
                "no link in the file has the attribute %s. Name it so there, or set network.%1$s.",
                name));
      }
      boolean hasFallback =
          network.get(name).present()
              || (name.equals("fidelity") && network.get("errors").present());
      if (without > 0 && !hasFallback) {
        context.warn(
            String.format(
                "The file gives no %s for %s, and the default applies there. Set network.%1$s.",
                name, Hints.count(without, "link")));
      }
    }
  }

  /** The settings that any link of a file states. */
  static List<String> namesIn(Topology topology) {
    return NAMES.stream()
        .filter(name -> topology.links().stream().anyMatch(it -> it.attributes().containsKey(name)))
        .toList();
  }

  /** A link's settings as keys, whose errors name the line of the topology file. */
  Field of(Topology.Fibre link) {
    Map<String, Tree> entries = new HashMap<>(link.attributes());
    entries.keySet().retainAll(asked);
    return Field.root(new Tree.Mapping(entries, key.origin()));
  }
}
