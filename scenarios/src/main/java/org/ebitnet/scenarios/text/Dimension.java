package org.ebitnet.scenarios.text;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apiguardian.api.API;
import org.ebitnet.model.BadInputException;

/**
 * A kind of quantity and its units. Values are in seconds, hertz and metres.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public enum Dimension {
  TIME("time", "s", "10us"),
  RATE("rate", "Hz", "200kHz"),
  LENGTH("length", "m", "20km");

  /** A unit is 10^power × times ÷ over of the base unit. */
  private record Unit(Dimension dimension, String symbol, int power, int times, int over) {
    Unit(Dimension dimension, String symbol, int power) {
      this(dimension, symbol, power, 1, 1);
    }

    /** Only such units are written, since moving the point loses nothing. */
    boolean isDecimal() {
      return times == 1 && over == 1;
    }
  }

  private static final List<Unit> UNITS =
      List.of(
          new Unit(TIME, "ps", -12),
          new Unit(TIME, "ns", -9),
          new Unit(TIME, "us", -6),
          new Unit(TIME, "ms", -3),
          new Unit(TIME, "s", 0),
          new Unit(TIME, "min", 0, 60, 1),
          new Unit(TIME, "h", 0, 3600, 1),
          new Unit(RATE, "Hz", 0),
          new Unit(RATE, "kHz", 3),
          new Unit(RATE, "MHz", 6),
          new Unit(RATE, "GHz", 9),
          new Unit(RATE, "/min", 0, 1, 60),
          new Unit(RATE, "/h", 0, 1, 3600),
          new Unit(LENGTH, "m", 0),
          new Unit(LENGTH, "km", 3));
  private static final Pattern QUANTITY = Pattern.compile(Numbers.NUMBER + " *+(/?\\p{L}*+)");
  private static final Pattern SECONDS = Pattern.compile("^([/pnum]?)sec(?:ond)?s?$");
  private static final Pattern MINUTES = Pattern.compile("^(/?)min(?:ute)?s?$");
  private static final Pattern HOURS = Pattern.compile("^(/?)h(?:ou)?rs?$");

  private final String noun;
  private final String baseUnit;
  private final String example;

  Dimension(String noun, String baseUnit, String example) {
    this.noun = noun;
    this.baseUnit = baseUnit;
    this.example = example;
  }

  public String baseUnit() {
    return baseUnit;
  }

  /** Reads a finite quantity that is not negative. Only zero may go without a unit. */
  public double parse(String text) {
    Matcher quantity = QUANTITY.matcher(Numbers.tidy(text));
    if (!quantity.matches()) {
      throw refusal(text, "is not a " + noun);
    }
    String symbol = quantity.group(3);
    if (symbol.equals("mHz")) {
      throw new BadInputException(
          Hints.quote(text) + " is ambiguous. Write MHz for megahertz, or give the rate in Hz.");
    }
    Optional<Unit> unit = unit(symbol);
    double value = Numbers.scaled(quantity, unit.map(Unit::power).orElse(0));
    if (value < 0) {
      throw new BadInputException(Hints.quote(text) + " is negative. Give 0 or more.");
    }
    if (unit.isEmpty() && !(symbol.isEmpty() && value == 0)) {
      throw refusal(text, symbol.isEmpty() ? "has no unit" : "is not in a unit of " + noun);
    }
    double inBaseUnit = unit.map(it -> value * it.times() / it.over()).orElse(value);
    if (Double.isInfinite(inBaseUnit)) {
      throw new BadInputException(Hints.quote(text) + " is too large.");
    }
    return inBaseUnit;
  }

  /** Whether the text is a number with one of this dimension's units, or a bare number. */
  public boolean matches(String text) {
    Matcher quantity = QUANTITY.matcher(Numbers.tidy(text));
    return quantity.matches() && (quantity.group(3).isEmpty() || hasUnit(quantity.group(3)));
  }

  /** The units, as a message lists them. */
  public String symbols() {
    return String.join(", ", units().stream().map(Unit::symbol).toList());
  }

  /** Whether a word, such as part of a column's heading, is one of this dimension's units. */
  public boolean hasUnit(String symbol) {
    return unit(symbol).isPresent();
  }

  /** The value in the largest unit that it fills. {@link #parse} gives it back exactly. */
  public String format(double value) {
    if (Double.isInfinite(value)) {
      return "inf";
    }
    if (value == 0) {
      return Numbers.format(value) + baseUnit;
    }
    List<Unit> units = units();
    Unit chosen = units.get(0);
    for (Unit unit : units) {
      if (unit.isDecimal() && Math.abs(value) >= Double.parseDouble("1e" + unit.power())) {
        chosen = unit;
      }
    }
    return Numbers.format(value, chosen.power()) + chosen.symbol();
  }

  private Optional<Unit> unit(String symbol) {
    String plain = symbol.toLowerCase(Locale.ROOT).replace('µ', 'u').replace('μ', 'u');
    if (plain.length() > 1) {
      plain = SECONDS.matcher(plain).replaceFirst("$1s");
      plain = MINUTES.matcher(plain).replaceFirst("$1min");
      plain = HOURS.matcher(plain).replaceFirst("$1h");
      plain = plain.equals("/s") ? "hz" : plain;
    }
    for (Unit unit : UNITS) {
      if (unit.dimension() == this && unit.symbol().equalsIgnoreCase(plain)) {
        return Optional.of(unit);
      }
    }
    return Optional.empty();
  }

  private List<Unit> units() {
    return UNITS.stream().filter(unit -> unit.dimension() == this).toList();
  }

  private BadInputException refusal(String text, String problem) {
    return new BadInputException(
        String.format(
            "%s %s. Write a number and a unit (%s), such as %s.",
            Hints.quote(text), problem, symbols(), example));
  }
}
