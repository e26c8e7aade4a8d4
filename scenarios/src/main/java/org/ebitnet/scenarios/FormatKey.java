package org.ebitnet.scenarios;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ebitnet.model.BadInputException;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;

/**
 * A key that a scenario may hold, and the keys below it. The items of a list are the child "*".
 * {@link #ROOT} is the whole format; a test holds the JSON Schema and the manual to it.
 */
record FormatKey(Kind kind, Map<String, FormatKey> children) {
  static final String ITEM = "*";

  /** The section whose keys the policy names. */
  private static final String OPTIONS = "policyOptions";

  enum Kind {
    TIME,
    RATE,
    LENGTH,
    REAL,
    WHOLE,
    /** A whole number of steps, or a time. */
    STEPS,
    /** A number of steps that need not be whole, or a time. */
    MEAN_STEPS,
    WORD,
    /** A word, number or time, whose meaning only the policy knows. */
    OPTION,
    /** Has parts, be they keys or list items. */
    COMPOUND
  }

  static final FormatKey ROOT = format();

  private static FormatKey format() {
    FormatKey root = new FormatKey(Kind.COMPOUND, new LinkedHashMap<>());
    root.add("", Kind.WHOLE, "format steps seed");
    root.add("", Kind.STEPS, "warmup");
    root.add("", Kind.TIME, "step duration");
    root.add("", Kind.WORD, "policy execution $schema");
    root.add("", Kind.COMPOUND, OPTIONS);
    root.add("network", Kind.RATE, "rate links.*.rate");
    root.add("network", Kind.TIME, "lifetime nodes.*.lifetime");
    root.add("network", Kind.LENGTH, "length links.*.length");
    root.add("network", Kind.REAL, "swapSuccess generate.probability");
    root.add("network", Kind.WHOLE, "buffer slots nodes.*.slots");
    root.add("network", Kind.WORD, "file lengthUnit arrivals shortfall nodes.*.name generate.kind");
    root.add("network", Kind.COMPOUND, "attributes links.*.between nodes.*.position");
    root.add("network", Kind.STEPS, "cutoff reset");
    root.add("network", Kind.WORD, "pick purification");
    for (String link : List.of("network", "network.links.*")) {
      root.add(link, Kind.RATE, "attemptRate");
      root.add(link, Kind.REAL, "fidelity attenuation efficiency errors.x errors.y errors.z");
      root.add(link, Kind.WHOLE, "qubits purify");
      root.add(link, Kind.WORD, "heraldWait rateIncludesWait");
    }
    for (String node : List.of("network", "network.nodes.*")) {
      root.add(node, Kind.TIME, "coherence dephasing");
      root.add(node, Kind.REAL, "swapNoise");
    }
    root.add("network.links.*", Kind.STEPS, "delay heralding outages.*.from outages.*.until");
    root.add("network", Kind.MEAN_STEPS, "failures.up failures.down");
    root.add("network.links.*", Kind.MEAN_STEPS, "failures.up failures.down");
    root.add("network.links.*.profile", Kind.COMPOUND, "points");
    root.add("network.links.*.profile", Kind.WORD, "file");
    root.add("network.links.*.profile", Kind.STEPS, "period");
    root.add("network.nodes.*", Kind.WORD, "policy");
    root.add("network.nodes.*", Kind.STEPS, "decision");
    root.add("network.generate", Kind.WHOLE, "nodes rows columns leaves bridge neighbours seed");
    root.add("demands.*", Kind.COMPOUND, "pair routes arrivals");
    root.add("demands.*", Kind.WORD, "background");
    root.add("background", Kind.WHOLE, "pairs");
    for (String traffic : List.of("demands.*", "background")) {
      root.add(traffic, Kind.RATE, "rate");
      root.add(traffic, Kind.WHOLE, "batch purify");
      root.add(traffic, Kind.REAL, "minFidelity");
      root.add(traffic, Kind.MEAN_STEPS, "bursts.onSteps bursts.offSteps");
      root.add(traffic, Kind.WORD, "replay");
      root.add(traffic, Kind.STEPS, "deadline window from until");
      root.add(traffic, Kind.WHOLE, "maxWaiting");
      root.add(traffic, Kind.REAL, "weight");
    }
    root.add("routing", Kind.WHOLE, "routes seed");
    root.add("routing", Kind.WORD, "by");
    root.add("routing", Kind.REAL, "dropProbability");
    root.add("staleness", Kind.STEPS, "delay perHop jitter period ebitDelay demandDelay");
    root.add("staleness", Kind.STEPS, "heralding decision");
    root.add("staleness", Kind.WHOLE, "radius");
    root.add("staleness", Kind.REAL, "loss");
    root.add(
        "staleness", Kind.WORD, "fibre estimate rounding outages.*.switch outages.*.controller");
    root.add("staleness.outages.*", Kind.STEPS, "from until");
    root.add("controller", Kind.WORD, "at");
    root.add("sweep", Kind.COMPOUND, "axes");
    root.add("sweep", Kind.WHOLE, "repeats");
    root.add("sweep", Kind.REAL, "skipAbove");
    return root;
  }

  private void add(String section, Kind leaf, String names) {
    for (String name : names.split(" ", -1)) {
      String[] parts = (section.isEmpty() ? name : section + "." + name).split("\\.", -1);
      FormatKey key = this;
      for (int i = 0; i < parts.length; i++) {
        Kind made = i == parts.length - 1 ? leaf : Kind.COMPOUND;
        key =
            key.children.computeIfAbsent(
                parts[i], it -> new FormatKey(made, new LinkedHashMap<>()));
      }
    }
  }

  /** The key at a path such as {@code demands.0.rate}. */
  static FormatKey at(String path) {
    if (path.matches(OPTIONS + "\\.[^.]+")) {
      return new FormatKey(Kind.OPTION, Map.of());
    }
    FormatKey key = ROOT;
    for (String part : path.split("\\.", -1)) {
      boolean index = part.equals(ITEM) || part.matches("\\d+");
      if (index && key.kind == Kind.COMPOUND && key.children.isEmpty()) {
        continue;
      }
      FormatKey child = key.children.get(index ? ITEM : part);
      if (child == null) {
        throw new BadInputException(key.unknown(part));
      }
      key = child;
    }
    return key;
  }

  boolean isList() {
    return children.containsKey(ITEM);
  }

  /** Refuses the first unknown key at or below a field. */
  void check(Field field) {
    FormatKey item = children.get(ITEM);
    if (item != null) {
      field.items().stream().filter(Field::isMapping).forEach(item::check);
    } else if (!children.isEmpty()) {
      for (String name : field.keys()) {
        FormatKey child = children.get(name);
        if (child == null) {
          throw field.get(name).error(unknown(name));
        }
        child.check(field.get(name));
      }
    }
  }

  /** The path of every key below this one. */
  List<String> paths() {
    List<String> paths = new ArrayList<>();
    children.forEach(
        (name, child) -> {
          paths.add(name);
          child.paths().forEach(path -> paths.add(name + "." + path));
        });
    return paths;
  }

  private String unknown(String name) {
    String problem = "unknown key " + Hints.quote(name) + ". ";
    if (children.isEmpty()) {
      return problem + "The key before it has no keys of its own.";
    }
    if (isList()) {
      return problem + "This is a list: give an index from 0, or * for every item.";
    }
    if (name.matches("\\d+ ?\\p{L}*")) {
      return problem + "If the comma before it is a decimal comma, write a point.";
    }
    if (name.contains(":")) {
      return problem + "Put a space after the colon.";
    }
    Optional<String> elsewhere =
        ROOT.paths().stream()
            .filter(path -> path.equals(name) || path.endsWith("." + name))
            .min((a, b) -> Integer.compare(a.length(), b.length()));
    if (elsewhere.isPresent() && Hints.closest(name, children.keySet()).isEmpty()) {
      return problem + "Did you mean " + elsewhere.get() + "? Check the indentation.";
    }
    return problem + Hints.suggest(name, children.keySet());
  }
}
