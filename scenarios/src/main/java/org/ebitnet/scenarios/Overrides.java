package org.ebitnet.scenarios;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.text.Tree;
import org.ebitnet.scenarios.text.YamlParser;
import org.jspecify.annotations.Nullable;

/**
 * Sets one path of a tree to a value. The new tree shares with the old one every part that is off
 * the path.
 */
final class Overrides {
  static final String SOURCE_PREFIX = "override ";
  private static final List<String> AXES = List.of("sweep", "axes");

  /** Two ways to give one setting. An override of either key takes the place of the other. */
  private static final Map<String, String> ALTERNATIVES =
      Map.of(
          "steps", "duration", "duration", "steps", "rate", "attemptRate", "attemptRate", "rate");

  private final List<String> parts;
  private final Tree value;
  private final Origin origin;

  private Overrides(List<String> parts, Tree value, Origin origin) {
    this.parts = parts;
    this.value = value;
    this.origin = origin;
  }

  static Tree apply(Tree root, String path, String valueText) {
    Origin origin = new Origin(SOURCE_PREFIX + Hints.shorten(path + "=" + valueText), 0);
    String dotted = path.strip().replace("[", ".").replace("]", "");
    List<String> parts = List.of(dotted.split("\\.", -1));
    if (parts.contains("") || parts.size() > Limits.NESTING) {
      throw origin.error("this is not a path. Write one such as demands.0.rate.");
    }
    if (valueText.isBlank()) {
      throw origin.error("the value is missing. Give one, or null to remove the key.");
    }
    return new Overrides(parts, YamlParser.value(valueText, origin.source()), origin)
        .set(root, 0, FormatKey.ROOT);
  }

  /** Whether an override put this value here. */
  static boolean isOverride(Origin origin) {
    return origin.line() == 0;
  }

  private Tree set(@Nullable Tree old, int depth, @Nullable FormatKey key) {
    if (depth == parts.size()) {
      return value;
    }
    Tree tree = old == null || (old instanceof Tree.Scalar it && it.isNull()) ? empty(key) : old;
    tree = inLongForm(tree, depth, key);
    if (tree instanceof Tree.Sequence list) {
      return setItem(list, depth, key == null ? null : key.children().get(FormatKey.ITEM));
    }
    if (!(tree instanceof Tree.Mapping mapping)) {
      throw origin.error(pathTo(depth) + " is a single value, with no keys below it.");
    }
    int end =
        parts.subList(0, depth).equals(AXES) ? axisEnd(mapping.entries().keySet()) : depth + 1;
    String name = String.join(".", parts.subList(depth, end));
    Map<String, Tree> entries = new LinkedHashMap<>(mapping.entries());
    entries.put(name, set(entries.get(name), end, key == null ? null : key.children().get(name)));
    String alternative = ALTERNATIVES.get(name);
    boolean removal = value instanceof Tree.Scalar scalar && scalar.isNull();
    if (alternative != null && key != null && key.children().containsKey(alternative) && !removal) {
      entries.remove(alternative);
    }
    return new Tree.Mapping(entries, mapping.origin());
  }

  private Tree setItem(Tree.Sequence list, int depth, @Nullable FormatKey item) {
    List<Tree> items = new ArrayList<>(list.items());
    String part = parts.get(depth);
    int index = part.matches("\\d{1,9}") ? Integer.parseInt(part) : -1;
    if (part.equals(FormatKey.ITEM) && !items.isEmpty()) {
      items.replaceAll(each -> set(each, depth + 1, item));
    } else if (index >= 0 && index < items.size()) {
      items.set(index, set(items.get(index), depth + 1, item));
    } else if (index == items.size()) {
      items.add(set(null, depth + 1, item));
    } else {
      throw origin.error(
          String.format(
              "%s is a list of %s. Give an index from 0, or %s to add an item.",
              pathTo(depth), Hints.count(items.size(), "item"), items.size()));
    }
    return new Tree.Sequence(items, list.origin());
  }

  private Tree empty(@Nullable FormatKey key) {
    return key != null && key.isList()
        ? new Tree.Sequence(List.of(), origin)
        : new Tree.Mapping(Map.of(), origin);
  }

  /** Lets {@code network.links.0.rate} reach into a link written as [A, B], and so for nodes. */
  private Tree inLongForm(Tree tree, int depth, @Nullable FormatKey key) {
    if (key == null
        || tree instanceof Tree.Mapping
        || !key.children().containsKey(parts.get(depth))) {
      return tree;
    }
    for (String main : List.of("between", "name")) {
      if (key.children().containsKey(main)) {
        return new Tree.Mapping(Map.of(main, tree), tree.origin());
      }
    }
    return tree;
  }

  /**
   * Where the name of a sweep's axis ends among the parts. An axis is itself named by a path, as in
   * sweep.axes.demands.0.rate.points, so the name is the longest that an axis has, or else all the
   * remaining parts.
   */
  private int axisEnd(Set<String> axes) {
    for (int end = parts.size(); end > AXES.size(); end--) {
      if (axes.contains(String.join(".", parts.subList(AXES.size(), end)))) {
        return end;
      }
    }
    return parts.size();
  }

  private String pathTo(int depth) {
    return depth == 0 ? "the file" : Hints.shorten(String.join(".", parts.subList(0, depth)));
  }
}
