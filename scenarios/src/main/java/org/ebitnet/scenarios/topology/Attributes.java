package org.ebitnet.scenarios.topology;

import java.text.Normalizer;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Node.Position;
import org.ebitnet.scenarios.text.Numbers;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.text.Tree;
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
    KILOMETRES(lengthIn(LengthUnit.KILOMETRES)),
    METRES(lengthIn(LengthUnit.METRES)),
    MILES(lengthIn(LengthUnit.MILES)),
    FEET(lengthIn(LengthUnit.FEET)),
    LENGTH(Attributes.LENGTH_WORDS),
    WEIGHT("weight"),
    UNIT("(" + Attributes.LENGTH_WORDS + ")?(units?|einheit|unités?|unidade?|unità|eenheid)");

    /** The roles that can give a link's length, the most certain first. */
    static final List<Role> LENGTHS = List.of(KILOMETRES, METRES, MILES, FEET, LENGTH, WEIGHT);

    private final String names;

    Role(String names) {
      this.names = names;
    }

    static Role of(LengthUnit unit) {
      return valueOf(unit.name());
    }

    /** The unit that goes with the role. */
    Optional<LengthUnit> unit() {
      return switch (this) {
        case KILOMETRES, METRES, MILES, FEET -> Optional.of(LengthUnit.valueOf(name()));
        default -> Optional.empty();
      };
    }

    /** A word for length and the unit, or the unit alone unless it is as short as "m". */
    private static String lengthIn(LengthUnit unit) {
      return "(" + LENGTH_WORDS + "(in|en|em|w|в)?|(?!(m|м|mi|ft)$))(" + unit.names() + ")";
    }
  }

  private static final String LENGTH_WORDS =
      "(link|edge|fibre|fiber|cable|span|faser|kabel)?(length|len|distance|dist|länge|laenge"
          + "|entfernung|distanz|longueur|distancia|distância|lunghezza|distanza|lengte|afstand"
          + "|comprimento|długość|längd|длина|расстояние|长度|距离|距離|長さ|길이|거리)";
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
  private final Map<String, Tree.Scalar> settings = new HashMap<>();

  Attributes(Origin origin) {
    this.origin = origin;
  }

  /** What an attribute's name means, whatever its case and punctuation. */
  static Optional<Role> role(String name) {
    String word = word(name);
    for (Map.Entry<Role, Pattern> entry : PATTERNS.entrySet()) {
      if (entry.getValue().matcher(word).matches()) {
        return Optional.of(entry.getKey());
      }
    }
    return Optional.empty();
  }

  /** The link's key that an attribute's name stands for. */
  static Optional<LinkSetting> setting(String name) {
    return LinkSetting.named(word(name));
  }

  private static String word(String name) {
    return SEPARATORS.matcher(canonical(name)).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** Whether a value is empty or a mark for a missing number. */
  static boolean isUnknown(String value) {
    return UNKNOWN.matcher(value).matches();
  }

  /** The link's settings, as {@link Topology.Fibre#attributes} holds them. */
  Map<String, Tree.Scalar> settings() {
    return settings;
  }

  /** Keeps an attribute if it has a use. The first value of a role stands. */
  void put(String name, String value) {
    role(name).ifPresent(role -> put(role, value));
    String figure = value.strip();
    setting(name)
        .filter(setting -> !isUnknown(figure))
        .ifPresent(
            setting ->
                settings.putIfAbsent(
                    setting.key(), new Tree.Scalar(setting.spell(figure), true, origin)));
  }

  void put(Role role, @Nullable String value) {
    if (value != null && !value.isBlank()) {
      values.putIfAbsent(role, canonical(value));
    }
  }

  /** A label such as "20 km" is a length. A bare number could be anything, as a weight can. */
  void putEdgeLabel(String label) {
    if (Numbers.isNumber(label)) {
      put(Role.WEIGHT, label);
    } else if (StatedLengths.hasOwnUnit(label)) {
      put(Role.LENGTH, label);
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
    return get(role).filter(value -> !isUnknown(value));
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
