package org.ebitnet.scenarios.text;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A place in a document, with or without a value. Its errors name the file, line and key.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Field {
  private final @Nullable Tree tree;
  private final @Nullable Field parent;
  private final String key;
  private final Origin origin;

  private Field(@Nullable Tree tree, @Nullable Field parent, String key, Origin ofParent) {
    this.tree = tree;
    this.parent = parent;
    this.key = key;
    origin = tree == null ? ofParent : tree.origin();
  }

  public static Field root(Tree tree) {
    return new Field(tree, null, "", tree.origin());
  }

  public Origin origin() {
    return origin;
  }

  public String path() {
    return parent == null || parent.parent == null ? key : parent.path() + "." + key;
  }

  public BadInputException error(String problem) {
    return origin.error(parent == null ? problem : Hints.shorten(path()) + ": " + problem);
  }

  /** False where the key is left out, empty or null. */
  public boolean present() {
    return tree != null && !(tree instanceof Tree.Scalar scalar && scalar.isNull());
  }

  /** As {@link #present}, for keys that hold a name, since a node may be called "null". */
  public boolean named() {
    return present() || (tree instanceof Tree.Scalar scalar && !scalar.text().isEmpty());
  }

  public boolean isMapping() {
    return tree instanceof Tree.Mapping;
  }

  public boolean isList() {
    return tree instanceof Tree.Sequence;
  }

  public boolean isScalar() {
    return tree instanceof Tree.Scalar;
  }

  public Tree tree() {
    if (tree == null) {
      throw error("this key is missing. Add it.");
    }
    return tree;
  }

  public Set<String> keys() {
    if (tree instanceof Tree.Mapping mapping) {
      return mapping.entries().keySet();
    }
    if (present()) {
      throw error("expected keys and values here, written as key: value.");
    }
    return Set.of();
  }

  public Field get(String name) {
    Tree child =
        keys().contains(name) && tree instanceof Tree.Mapping it ? it.entries().get(name) : null;
    return new Field(child, this, name, origin);
  }

  /** The items of a list; none where the key is absent. */
  public List<Field> items() {
    if (!(tree instanceof Tree.Sequence list)) {
      if (present()) {
        throw error("expected a list here. Write [a, b], or start each item's line with '- '.");
      }
      return List.of();
    }
    return new AbstractList<>() {
      @Override
      public Field get(int index) {
        return new Field(list.items().get(index), Field.this, Integer.toString(index), origin);
      }

      @Override
      public int size() {
        return list.items().size();
      }
    };
  }

  /** The two items of a list that must look like {@code example}. */
  public List<Field> two(String example) {
    if (!isList() || items().size() != 2) {
      throw error("expected a list of two, such as " + example + ".");
    }
    return items();
  }

  public String text() {
    if (!(tree() instanceof Tree.Scalar scalar)) {
      throw error("expected one value here, not a " + (isList() ? "list." : "mapping."));
    }
    if (!named()) {
      throw error("the value is missing. Add it.");
    }
    return scalar.text();
  }

  /** Applies a parser to the text, and adds this place to any complaint. */
  public <T> T parse(Function<String, T> parser) {
    String text = text();
    try {
      return parser.apply(text);
    } catch (BadInputException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  public double quantity(Dimension dimension) {
    return parse(dimension::parse);
  }

  public double real() {
    return parse(Numbers::real);
  }

  public double probability() {
    double value = Numbers.isNumber(text()) ? real() : -1;
    if (value < 0 || value > 1) {
      throw error(Hints.quote(text()) + " is not a probability. Give a number from 0 to 1.");
    }
    return value;
  }

  public double probabilityOr(double fallback) {
    return present() ? probability() : fallback;
  }

  public long whole(long least, long most) {
    return parse(text -> Numbers.whole(text, least, most));
  }

  public int wholeOr(int fallback, int least, int most) {
    return present() ? (int) whole(least, most) : fallback;
  }

  public long seedOr(long fallback) {
    return present() ? whole(Long.MIN_VALUE, Long.MAX_VALUE) : fallback;
  }

  /** A count from 0 up, for which "inf" is {@code unlimited}. */
  public long boundOr(long fallback, long unlimited) {
    if (!present()) {
      return fallback;
    }
    return Numbers.isInfinity(text()) ? unlimited : whole(0, unlimited);
  }

  /** False where the key is absent. */
  public boolean flag() {
    if (!present()) {
      return false;
    }
    return switch (text().strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default ->
          throw error(Hints.quote(text()) + " is neither true nor false. Write one of them.");
    };
  }

  /** The choice that the text spells, whatever its case and hyphens. */
  public String choice(Collection<String> choices, String noun) {
    String typed = text();
    if (choices.contains(typed)) {
      return typed;
    }
    List<String> alike =
        choices.stream().filter(it -> Hints.fold(it).equals(Hints.fold(typed))).toList();
    if (alike.size() != 1) {
      throw error(
          "unknown " + noun + " " + Hints.quote(typed) + ". " + Hints.suggest(typed, choices));
    }
    return alike.get(0);
  }

  public <E extends Enum<E>> E choiceOr(E fallback) {
    if (!present()) {
      return fallback;
    }
    E[] constants = fallback.getDeclaringClass().getEnumConstants();
    List<String> words = Arrays.stream(constants).map(Field::spelling).toList();
    return constants[words.indexOf(choice(words, "value"))];
  }

  /** How a file spells a constant. */
  public static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
