package org.ebitnet.scenarios.topology;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.topology.Topology.Site;

/**
 * Finds names that are probably one node written in two ways, which cuts the network at that node.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class LookAlikeNames {
  private static final int MOST_NAMED = 5;
  private static final Pattern SPACING = Pattern.compile("[\\s\\p{Z}\\p{Cf}]+");

  /** The combining accents of Latin, Greek and Cyrillic letters, and a final full stop. */
  private static final Pattern SMALL_MARKS = Pattern.compile("[\\u0300-\\u036F]+|\\.$");

  /** How spreadsheets and pandas write the number of a node in a column that has gaps. */
  private static final Pattern WHOLE_WITH_POINT =
      Pattern.compile("(?i)(\\d++)(\\.0++)?(e\\+?0++)?");

  private LookAlikeNames() {}

  /** A warning for each of the first few look-alike pairs among distinct names. */
  public static List<String> warnings(Collection<String> names) {
    return amongSites(names.stream().map(name -> new Site(name, null)).toList(), note -> {});
  }

  /** Nodes that each have coordinates were declared on purpose, so those get only a note. */
  static List<String> amongSites(List<Site> nodes, Consumer<String> notes) {
    Map<String, Site> firstByLooks = new HashMap<>();
    List<List<String>> pairs = new ArrayList<>();
    List<String> declared = new ArrayList<>();
    for (Site node : nodes) {
      Site earlier = firstByLooks.putIfAbsent(looks(node.name()), node);
      if (earlier == null) {
        continue;
      }
      if (earlier.position() == null || node.position() == null) {
        pairs.add(List.of(earlier.name(), node.name()));
      } else {
        declared.add(Hints.quote(earlier.name()) + " and " + Hints.quote(node.name()));
      }
    }
    if (!declared.isEmpty()) {
      notes.accept("Kept look-alike names as two nodes: " + Hints.list(declared, MOST_NAMED) + ".");
    }
    // Nodes called A, B, a and b follow a scheme, which one stray small letter does not.
    if (pairs.stream().filter(LookAlikeNames::areLetters).count() > 1) {
      pairs.removeIf(LookAlikeNames::areLetters);
    }
    List<String> warnings = new ArrayList<>();
    for (List<String> pair : pairs.subList(0, Math.min(pairs.size(), MOST_NAMED))) {
      warnings.add(
          String.format(
              "%s and %s are two nodes, though their names differ only in %s. Spell them alike if"
                  + " they are one, or else rename one.",
              Hints.quote(pair.get(0)),
              Hints.quote(pair.get(1)),
              difference(pair.get(0), pair.get(1))));
    }
    if (pairs.size() > MOST_NAMED) {
      warnings.add(
          "The network has "
              + Hints.count(pairs.size() - MOST_NAMED, "more name")
              + " that may be a second spelling. Mend those above to see them.");
    }
    return warnings;
  }

  private static boolean areLetters(List<String> names) {
    return names.stream().allMatch(name -> name.matches("[A-Za-z]"));
  }

  private static String looks(String name) {
    Matcher whole = WHOLE_WITH_POINT.matcher(name);
    return whole.matches()
        ? whole.group(1)
        : SMALL_MARKS.matcher(lowerCase(unspaced(name))).replaceAll("");
  }

  private static String difference(String one, String other) {
    if (decomposed(one).equals(decomposed(other))) {
      return "Unicode form";
    }
    if (WHOLE_WITH_POINT.matcher(one).matches() && WHOLE_WITH_POINT.matcher(other).matches()) {
      return "how the number is written";
    }
    if (unspaced(one).equals(unspaced(other))) {
      return "spacing";
    }
    return lowerCase(unspaced(one)).equals(lowerCase(unspaced(other)))
        ? "case"
        : "an accent or a full stop";
  }

  private static String decomposed(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKD);
  }

  private static String unspaced(String name) {
    return SPACING.matcher(decomposed(name)).replaceAll("");
  }

  /** By way of upper case, so that ß matches SS. */
  private static String lowerCase(String name) {
    return name.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
  }
}
