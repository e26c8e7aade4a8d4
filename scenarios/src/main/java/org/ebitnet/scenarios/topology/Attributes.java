package org.ebitnet.scenarios.topology;

import java.text.Normalizer;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Node.Position;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.Origin;
import org.jspecify.annotations.Nullable;

/** What a file says of one node or edge. Every format's attribute names are understood here. */
final class Attributes {
  enum Role {
    ID("id"),
    LABEL("label"),
    NAME("name"),
    SOURCE("source"),
    TARGET("target"),
    LONGITUDE("longitude|long?|lng"),
    LATITUDE("latitude|lat"),
    X("x"),
    Y("y"),
    KILOMETRES("(" + Attributes.LENGTH_WORDS + "(in)?)?(km|kilomet(re|er)s)"),
    METRES(Attributes.LENGTH_WORDS + "(in)?m|(" + Attributes.LENGTH_WORDS + "(in)?)?met(re|er)s"),
    LENGTH(Attributes.LENGTH_WORDS),
    WEIGHT("weight");

    private final String names;

    Role(String names) {
      this.names = names;
    }

    boolean isLength() {
      return this == KILOMETRES || this == METRES || this == LENGTH || this == WEIGHT;
    }
  }

  private static final String LENGTH_WORDS = "(link|fibre|fiber)?(length|len|distance|dist)";
  private static final Pattern SEPARATORS = Pattern.compile("[^\\p{L}\\d]+");
  private static final Pattern UNKNOWN = Pattern.compile("(?i)|none|null|nan|n/?a|-|\\?");
  private static final Map<Role, Pattern> PATTERNS = new EnumMap<>(Role.class);

  static {
    for (Role role : Role.values()) {
      PATTERNS.put(role, Pattern.compile(role.names));
    }
  }

  final Origin origin;
  private final Map<Role, String> values = new EnumMap<>(Role.class);

  Attributes(Origin origin) {
    this.origin = origin;
  }

  /** What an attribute's name means, whatever its case and punctuation. */
  static Optional<Role> role(String name) {
    String word = SEPARATORS.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    for (Map.Entry<Role, Pattern> entry : PATTERNS.entrySet()) {
      if (entry.getValue().matcher(word).matches()) {
        return Optional.of(entry.getKey());
      }
    }
    return Optional.empty();
  }

  /** Keeps an attribute if it has a use. The first value of a role stands. */
  void put(String name, String value) {
    role(name).ifPresent(role -> put(role, value));
  }

  void put(Role role, @Nullable String value) {
    if (value != null && !value.isBlank()) {
      values.putIfAbsent(role, canonical(value));
    }
  }

  /** Trimmed, and with each accent as one character, so that a name has one spelling. */
  static String canonical(String value) {
    return Normalizer.normalize(value.strip(), Normalizer.Form.NFC);
  }

  Optional<String> get(Role role) {
    return Optional.ofNullable(values.get(role));
  }

  /** As {@link #get}, without the marks that stand for a missing number. */
  Optional<String> figure(Role role) {
    return get(role).filter(value -> !UNKNOWN.matcher(value).matches());
  }

  String require(Role role, String owner) {
    String name = role.name().toLowerCase(Locale.ROOT);
    return get(role)
        .orElseThrow(() -> origin.error("this " + owner + " has no " + name + ". Add one."));
  }

  /** Null unless both are numbers: a node without coordinates is ordinary. */
  @Nullable Position position(Role across, Role up) {
    try {
      return new Position(coordinate(across), coordinate(up));
    } catch (BadInputException notNumbers) {
      return null;
    }
  }

  private double coordinate(Role role) {
    return Numbers.real(values.getOrDefault(role, "").replace(',', '.'));
  }
}
