package org.ebitnet.study;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.emulator.Figure;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.RequestFigures;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.Waits;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.files.Csv;

/**
 * One pair's values of {@link Figures#OF_PAIR}. A sweep's journal stores them as an array: the
 * components in order, of which the last is left out if it is empty.
 *
 * @param added the figures that have no component, by name
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record PairFigures(
    String first,
    String second,
    double demandHz,
    double throughputHz,
    double meanBacklog,
    double meanWaitSeconds,
    double p99WaitSeconds,
    double meanFidelity,
    double lowestFidelity,
    double secretKeyHz,
    Map<String, Double> added) {
  /** The headings of {@link #cells}. */
  public static final List<String> COLUMNS =
      Stream.concat(Stream.of("first", "second"), Figures.OF_PAIR.stream().map(Figure::name))
          .toList();

  /** How many of the columns have a component. Every stored table of pairs has those. */
  public static final int FIXED_COLUMNS = 10;

  private static final int ENDS = 2;

  public PairFigures(
      String first,
      String second,
      double demandHz,
      double throughputHz,
      double meanBacklog,
      double meanWaitSeconds,
      double p99WaitSeconds,
      double meanFidelity,
      double lowestFidelity,
      double secretKeyHz) {
    this(
        first,
        second,
        demandHz,
        throughputHz,
        meanBacklog,
        meanWaitSeconds,
        p99WaitSeconds,
        meanFidelity,
        lowestFidelity,
        secretKeyHz,
        Map.of());
  }

  public static List<PairFigures> of(RunResult run) {
    return IntStream.range(0, run.pairs().size())
        .mapToObj(pair -> of(run, pair, List.of()))
        .toList();
  }

  /**
   * The same for a sweep, which leaves out the figures of requests where those are single demands
   * that wait for ever.
   */
  @API(status = API.Status.INTERNAL)
  public static List<PairFigures> toStore(RunResult run, Scenario scenario) {
    List<Figure> leftOut = RequestFigures.areUsed(scenario) ? List.of() : RequestFigures.OF_PAIR;
    return IntStream.range(0, run.pairs().size()).mapToObj(pair -> of(run, pair, leftOut)).toList();
  }

  private static PairFigures of(RunResult run, int pair, List<Figure> leftOut) {
    Map<String, Double> added = new TreeMap<>();
    for (Figure figure : Figures.OF_PAIR.subList(FIXED_COLUMNS - ENDS, Figures.OF_PAIR.size())) {
      if (leftOut.contains(figure)) {
        continue;
      }
      added.put(figure.name(), figure.of(run, pair));
    }
    return of(
        run.pairs().get(pair).pair(), place -> Figures.OF_PAIR.get(place).of(run, pair), added);
  }

  private static PairFigures of(
      List<String> ends, IntToDoubleFunction fixed, Map<String, Double> added) {
    return new PairFigures(
        ends.get(0),
        ends.get(1),
        fixed.applyAsDouble(0),
        fixed.applyAsDouble(1),
        fixed.applyAsDouble(2),
        fixed.applyAsDouble(3),
        fixed.applyAsDouble(4),
        fixed.applyAsDouble(5),
        fixed.applyAsDouble(6),
        fixed.applyAsDouble(7),
        added);
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static PairFigures fromStored(JsonNode array) {
    Map<String, Double> added = new TreeMap<>();
    array.path(FIXED_COLUMNS).forEachEntry((name, value) -> added.put(name, value.asDouble()));
    return of(
        List.of(array.path(0).asText(), array.path(1).asText()),
        place -> array.path(ENDS + place).asDouble(),
        added);
  }

  @JsonValue
  List<Object> stored() {
    List<Object> array = new ArrayList<>(List.of(first, second));
    Arrays.stream(fixed()).forEach(array::add);
    if (!added.isEmpty()) {
      array.add(added);
    }
    return array;
  }

  /** As {@link Waits#steps}. */
  public static double waitSteps(RunResult.Pair pair, double steps) {
    return Waits.steps(pair, steps);
  }

  /** As {@link Waits#meanSteps}. */
  public static double meanWaitSteps(RunResult run) {
    return Waits.meanSteps(run);
  }

  /** Whether any delivered ebit was less than perfect, so that fidelities are worth showing. */
  public static boolean anyImperfect(RunResult run) {
    return Figures.isImperfect(run.lowestFidelity());
  }

  public String name() {
    return first + "–" + second;
  }

  /** NaN if the figure has no value, or was not stored. */
  public double get(Figure figure) {
    int place = Figures.OF_PAIR.indexOf(figure);
    return place < FIXED_COLUMNS - ENDS
        ? fixed()[place]
        : added.getOrDefault(figure.name(), Double.NaN);
  }

  /** As a row of CSV. */
  public List<String> cells() {
    return Stream.concat(
            Stream.of(first, second).map(Csv::text),
            Figures.OF_PAIR.stream().map(figure -> Csv.number(get(figure))))
        .toList();
  }

  private double[] fixed() {
    return new double[] {
      demandHz,
      throughputHz,
      meanBacklog,
      meanWaitSeconds,
      p99WaitSeconds,
      meanFidelity,
      lowestFidelity,
      secretKeyHz
    };
  }
}
