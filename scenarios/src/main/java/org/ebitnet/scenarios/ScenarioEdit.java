package org.ebitnet.scenarios;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Link;
import org.ebitnet.model.Network;
import org.ebitnet.model.Node;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Tree;
import org.ebitnet.scenarios.text.YamlParser;
import org.ebitnet.scenarios.text.YamlText;

/**
 * Changes to a scenario, spelled as the one {@code --set} that makes them. The spelling depends on
 * how the scenario is written: a link may be listed or come from a file, and may have keys of its
 * own in place of the network's. Immutable.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class ScenarioEdit {
  private static final MathContext DIGITS = new MathContext(6);

  private final Tree tree;

  /** That of the scenario before any change. */
  private final Network network;

  /** The paths that have been set. */
  private final List<String> paths;

  private ScenarioEdit(Tree tree, Network network, List<String> paths) {
    this.tree = tree;
    this.network = network;
    this.paths = paths;
  }

  /** No change yet, to a scenario file's text and the network that it gives. */
  public static ScenarioEdit of(String text, Network network) {
    return new ScenarioEdit(YamlParser.document(text, "the scenario"), network, List.of());
  }

  /** Takes an override as part of the scenario, and not as a change. */
  public ScenarioEdit given(String override) {
    int equals = override.indexOf('=');
    Tree given =
        Overrides.apply(tree, override.substring(0, equals), override.substring(equals + 1));
    return new ScenarioEdit(given, network, paths);
  }

  /** Whether the scenario gives this key. */
  public boolean has(String path) {
    return at(path).present();
  }

  /** Whether any item of a list gives this key. */
  public boolean anyHas(String list, String key) {
    return at(list).items().stream().anyMatch(item -> item.isMapping() && item.get(key).present());
  }

  /** As {@link ScenarioDocument#with}. */
  public ScenarioEdit set(String path, String value) {
    List<String> more = new ArrayList<>(paths);
    more.add(path);
    return new ScenarioEdit(Overrides.apply(tree, path, value), network, more);
  }

  /** Removes a key, if it is given. */
  public ScenarioEdit without(String path) {
    return has(path) ? set(path, "null") : this;
  }

  /** Removes a key from each item of a list. */
  public ScenarioEdit withoutInEach(String list, String key) {
    int items = at(list).items().size();
    List<String> given =
        IntStream.range(0, items)
            .mapToObj(i -> list + "." + i + "." + key)
            .filter(this::has)
            .toList();
    ScenarioEdit edit = this;
    for (String path : given.size() == items && items > 1 ? List.of(list + ".*." + key) : given) {
      edit = edit.set(path, "null");
    }
    return edit;
  }

  /** Sets a key for every node: under {@code network}, and wherever a node has its own. */
  public ScenarioEdit setForNodes(String key, Function<Node, String> value) {
    return setForEach(
        anyHas("network.nodes", key) ? network.nodes().size() : 1,
        this::nodeEntry,
        key,
        node -> value.apply(network.nodes().get(node)));
  }

  /** Sets a key for every link: under {@code network}, and wherever a link has its own. */
  public ScenarioEdit setForLinks(String key, Function<Link, String> value) {
    return setForEach(
        anyHas("network.links", key) ? network.links().size() : 1,
        link -> linkEntry(network.links().get(link)),
        key,
        link -> value.apply(network.links().get(link)));
  }

  /** Sets a key of one link. */
  public ScenarioEdit setForLink(Link link, String key, String value) {
    String entry = linkEntry(link);
    return has(entry)
        ? set(entry + "." + key, value)
        : set(
            entry,
            "{between: [%s, %s], %s: %s}"
                .formatted(
                    YamlText.scalar(network.name(link.first())),
                    YamlText.scalar(network.name(link.second())),
                    key,
                    value));
  }

  /** Doubles the rate of some links. */
  public ScenarioEdit doubleRates(List<Link> links) {
    ScenarioEdit edit = this;
    for (Link link : links) {
      edit = edit.setForLink(link, "rate", rate(2 * link.rateHz()));
      if (link.rateIncludesWait()) {
        edit = edit.setForLink(link, "rateIncludesWait", "true");
      }
    }
    return edit;
  }

  /** Doubles the rate of every link, by one key where that can. These must be among them. */
  public ScenarioEdit doubleAllRates(List<Link> links) {
    boolean ownRates =
        has("network.attributes")
            || Stream.of("rate", "attemptRate", "efficiency")
                .anyMatch(key -> anyHas("network.links", key));
    if (!ownRates && has("network.rate")) {
      return set("network.rate", rate(2 * at("network.rate").quantity(Dimension.RATE)));
    }
    double efficiency = at("network.efficiency").probabilityOr(1);
    return !ownRates && has("network.attemptRate") && efficiency <= 0.5
        ? set("network.efficiency", digits(2 * efficiency).toPlainString())
        : doubleRates(links);
  }

  /**
   * All the changes as {@code PATH=VALUE}. Several are joined by giving the whole part of the
   * scenario that holds them.
   *
   * @throws BadInputException if there are none, or they lie in different sections
   */
  public String override() {
    if (paths.isEmpty()) {
      throw new BadInputException("the scenario has nothing to change for it");
    }
    List<String> common = List.of(paths.get(0).split("\\.", -1));
    for (String path : paths) {
      int same = Arrays.mismatch(common.toArray(), path.split("\\.", -1));
      common = same < 0 ? common : common.subList(0, same);
    }
    if (common.isEmpty()) {
      throw new BadInputException("it takes more than one --set");
    }
    String path = String.join(".", common);
    Field value = at(path.replace("*", "0"));
    return path + "=" + (value.present() ? YamlText.flow(value.tree()) : "null");
  }

  /** Takes how many items to look at. Where none has the key itself, the first stands for all. */
  private ScenarioEdit setForEach(
      int items, IntFunction<String> entry, String key, IntFunction<String> value) {
    ScenarioEdit edit = this;
    boolean commonIsSet = false;
    for (int item = 0; item < items; item++) {
      String own = entry.apply(item) + "." + key;
      if (has(own)) {
        edit = edit.set(own, value.apply(item));
      } else if (!commonIsSet) {
        edit = edit.set("network." + key, value.apply(item));
        commonIsSet = true;
      }
    }
    return edit;
  }

  /** The path of a link's entry, or of the place where it would be added. */
  private String linkEntry(Link link) {
    Set<String> ends = Set.of(network.name(link.first()), network.name(link.second()));
    List<Field> entries = at("network.links").items();
    int index = 0;
    while (index < entries.size()
        && !ListedTopology.ends(entries.get(index)).stream()
            .allMatch(end -> ends.contains(end.text()))) {
      index++;
    }
    return "network.links." + index;
  }

  private String nodeEntry(int node) {
    List<Field> entries = at("network.nodes").items();
    int index = 0;
    while (index < entries.size()
        && !ListedTopology.name(entries.get(index)).text().equals(network.name(node))) {
      index++;
    }
    return "network.nodes." + index;
  }

  /** The field at a path, which is absent if any part of the path is. */
  private Field at(String path) {
    Field root = Field.root(tree);
    Field field = root;
    for (String part : path.split("\\.", -1)) {
      if (field.isMapping()) {
        field = field.get(part);
      } else if (field.isList()
          && Character.isDigit(part.charAt(0))
          && Integer.parseInt(part) < field.items().size()) {
        field = field.items().get(Integer.parseInt(part));
      } else {
        return root.get("");
      }
    }
    return field;
  }

  private static String rate(double hertz) {
    return Quantities.formatRate(digits(hertz).doubleValue());
  }

  private static BigDecimal digits(double value) {
    return new BigDecimal(value).round(DIGITS).stripTrailingZeros();
  }
}
