package org.ebitnet.emulator;

import com.fasterxml.jackson.core.JsonPointer;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One number that a result gives for the run, for each pair or for each link. It is NaN where it
 * has no value. {@link Figures} declares them all.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Figure {
  /** What a figure has a value for. Each of those is a row, counted from 0. */
  public enum Scope {
    RUN(""),
    PAIR("pairs"),
    LINK("links");

    /** The JSON list that has an entry for each row. */
    private final String list;

    Scope(String list) {
      this.list = list;
    }

    public int rows(RunResult result) {
      return switch (this) {
        case RUN -> 1;
        case PAIR -> result.pairs().size();
        case LINK -> result.links().size();
      };
    }

    /** Where a row stands in a result's JSON. */
    JsonPointer pointer(int row) {
      return JsonPointer.compile(this == RUN ? "" : "/" + list + "/" + row);
    }
  }

  /** What a figure measures, which decides how it is written. */
  public enum Unit {
    COUNT,
    /** A count over the whole run, which tables show as a rate. */
    EVENTS,
    NUMBER,
    SHARE,
    FIDELITY,
    HERTZ,
    /** A rate of demand, which has no value where a pair is saturated. */
    DEMAND,
    SECONDS
  }

  /** When tables show a figure. JSON and CSV always have it. */
  public enum Shown {
    NEVER,
    ALWAYS,
    /** Unless every pair is saturated. */
    WITH_BACKLOG,
    /** If a delivered ebit was less than perfect. */
    WITH_IMPERFECT_EBITS,
    IF_ABOVE_ZERO,
    /** If the error rates do not follow from the fidelity, as they do under white noise. */
    WITH_BIASED_NOISE;

    /** Takes what is true of the run or sweep, and the figure's values there. */
    public boolean applies(
        boolean anyBacklog, boolean anyImperfectEbit, boolean biasedNoise, DoubleStream values) {
      return switch (this) {
        case NEVER -> false;
        case ALWAYS -> true;
        case WITH_BACKLOG -> anyBacklog;
        case WITH_IMPERFECT_EBITS -> anyImperfectEbit;
        case WITH_BIASED_NOISE -> biasedNoise;
        case IF_ABOVE_ZERO -> values.anyMatch(value -> value > 0);
      };
    }
  }

  /** Works out one row's value. */
  @FunctionalInterface
  interface Formula<T> {
    double of(T source, int row);
  }

  private final Scope scope;
  private final String name;
  private final Unit unit;

  /** Just one of the two is given. */
  private final @Nullable Formula<FinalState> measurement;

  private final @Nullable Formula<RunResult> derivation;
  private final String heading;
  private final Shown shown;

  private Figure(
      Scope scope,
      String name,
      Unit unit,
      @Nullable Formula<FinalState> measurement,
      @Nullable Formula<RunResult> derivation,
      String heading,
      Shown shown) {
    this.scope = scope;
    this.name = name;
    this.unit = unit;
    this.measurement = measurement;
    this.derivation = derivation;
    this.heading = heading;
    this.shown = shown;
  }

  /** A figure that is read from the machines. A result stored without it has no value for it. */
  static Figure measured(Scope scope, String name, Unit unit, Formula<FinalState> formula) {
    return new Figure(scope, name, unit, formula, null, name, Shown.NEVER);
  }

  /** A figure that follows from the rest of a result, so that older results have it too. */
  static Figure derived(Scope scope, String name, Unit unit, Formula<RunResult> formula) {
    return new Figure(scope, name, unit, null, formula, name, Shown.NEVER);
  }

  /** The same figure, which tables also show under a heading. */
  Figure shownAs(String words, Shown when) {
    return new Figure(scope, name, unit, measurement, derivation, words, when);
  }

  public Scope scope() {
    return scope;
  }

  /** Its column in CSV, and its field in JSON, where a dot reaches into an object. */
  public String name() {
    return name;
  }

  public Unit unit() {
    return unit;
  }

  public String heading() {
    return heading;
  }

  public Shown shown() {
    return shown;
  }

  public double of(RunResult result, int row) {
    if (derivation != null) {
      return derivation.of(result, row);
    }
    List<Double> rows = result.figures().get(key());
    return rows == null ? Double.NaN : rows.get(row);
  }

  /** Its values for all rows. */
  public DoubleStream of(RunResult result) {
    return IntStream.range(0, scope.rows(result)).mapToDouble(row -> of(result, row));
  }

  @Override
  public String toString() {
    return key();
  }

  /** Its name among {@link RunResult#figures}. */
  String key() {
    return scope == Scope.RUN ? name : scope.list + "." + name;
  }

  /** Null for a derived figure. */
  @Nullable Formula<FinalState> measurement() {
    return measurement;
  }
}
