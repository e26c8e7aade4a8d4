package org.ebitnet.study.sweep;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.emulator.Figure;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.PairFigures;
import org.ebitnet.study.Stability;
import org.ebitnet.study.Stability.Verdict;
import org.ebitnet.study.capacity.Capacity;
import org.ebitnet.study.capacity.StabilityCheck;
import org.jspecify.annotations.Nullable;

/** What a sweep keeps of one run: a few hundred bytes, since a million may be in memory. */
public final class Outcome {
  /** The declared figures of a run that are no {@link Measure}. */
  static final List<String> NAMED =
      Figures.OF_RUN.stream()
          .map(Figure::name)
          .filter(name -> Measure.withColumn(name).isEmpty())
          .toList();

  private static final int SKETCH_POINTS = 64;

  @JsonProperty final int run;
  @JsonProperty final long seed;
  @JsonProperty final String digest;
  @JsonProperty final Verdict verdict;
  @JsonProperty private final double[] figures;
  @JsonProperty private final float[] backlog;

  /** Null once the run is in the journal, and in runs that the first release stored. */
  @JsonProperty @Nullable RunDetails details;

  @JsonProperty
  @JsonInclude(JsonInclude.Include.NON_EMPTY)
  private List<String> ignoredOptions = List.of();

  /** One for each of {@link #NAMED}; none in runs that were stored without them. */
  private double[] named = new double[0];

  @JsonCreator
  Outcome(
      @JsonProperty("run") int run,
      @JsonProperty("seed") long seed,
      @JsonProperty("digest") String digest,
      @JsonProperty("verdict") Verdict verdict,
      @JsonProperty("figures") double[] figures,
      @JsonProperty("backlog") float[] backlog) {
    this.run = run;
    this.seed = seed;
    this.digest = digest;
    this.verdict = verdict;
    this.figures = figures;
    this.backlog = backlog;
  }

  /** Takes the warnings that reading the scenario raised, besides the run's own. */
  static Outcome of(
      int run, Scenario scenario, RunResult result, List<String> warnings, boolean sketched) {
    Stability stability = StabilityCheck.of(scenario, result);
    List<String> all = joined(warnings, result.warnings());
    float[] backlog = sketched ? sketch(result.backlog().mean()) : new float[0];
    return of(
        run,
        result,
        stability,
        new RunMeasures(result, stability, all.size()),
        backlog,
        new RunDetails(PairFigures.toStore(result, scenario), all));
  }

  static Outcome of(int run, Scenario scenario, Capacity found, List<String> warnings) {
    List<String> all = joined(warnings, found.warnings());
    RunMeasures measures = new RunMeasures(found.run(), found.stability(), all.size()).with(found);
    return of(
        run,
        found.run(),
        found.stability(),
        measures,
        new float[0],
        new RunDetails(PairFigures.toStore(found.run(), scenario), all));
  }

  private static Outcome of(
      int run,
      RunResult result,
      Stability stability,
      RunMeasures measures,
      float[] backlog,
      RunDetails details) {
    Outcome outcome =
        new Outcome(
            run, result.seed(), result.digest(), stability.verdict(), measures.toArray(), backlog);
    outcome.details = details;
    outcome.named =
        NAMED.stream()
            .mapToDouble(name -> Figures.named(Figures.OF_RUN, name).orElseThrow().of(result, 0))
            .toArray();
    return outcome;
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  Outcome renumbered(int newRun) {
    Outcome outcome = new Outcome(newRun, seed, digest, verdict, figures, backlog);
    outcome.details = details;
    outcome.named = named;
    outcome.ignoredOptions = ignoredOptions;
    return outcome;
  }

  Outcome ignoring(List<String> options) {
    Outcome outcome = renumbered(run);
    outcome.ignoredOptions = options;
    return outcome;
  }

  /**
   * The options that the sweep gave this run, but that did not apply, since its policy lacks them.
   */
  public List<String> ignoredOptions() {
    return List.copyOf(ignoredOptions);
  }

  Outcome withoutDetails() {
    Outcome outcome = renumbered(run);
    outcome.details = null;
    return outcome;
  }

  @JsonProperty("named")
  Map<String, Double> named() {
    Map<String, Double> values = new LinkedHashMap<>();
    for (int place = 0; place < named.length; place++) {
      if (!Double.isNaN(named[place])) {
        values.put(NAMED.get(place), named[place]);
      }
    }
    return values;
  }

  @JsonProperty("named")
  void setNamed(Map<String, Double> values) {
    named = NAMED.stream().mapToDouble(name -> values.getOrDefault(name, Double.NaN)).toArray();
  }

  private static float[] sketch(List<Double> series) {
    float[] sketch = new float[Math.min(SKETCH_POINTS, series.size())];
    for (int point = 0; point < sketch.length; point++) {
      List<Double> part =
          series.subList(
              point * series.size() / sketch.length, (point + 1) * series.size() / sketch.length);
      double mean = part.stream().mapToDouble(Double::doubleValue).average().orElse(0);
      sketch[point] = (float) (Math.rint(mean * 100) / 100);
    }
    return sketch;
  }

  /** NaN if the run has no such figure, or had nothing to average. */
  public double get(Measure measure) {
    // The first release stored a wait of 0 where nothing was served.
    boolean wait = measure == Measure.MEAN_WAIT || measure == Measure.P99_WAIT;
    return wait && stored(Measure.THROUGHPUT) == 0 ? Double.NaN : stored(measure);
  }

  /**
   * The figure in a column of results.csv; NaN as for {@link #get(Measure)}.
   *
   * @throws IllegalArgumentException if no figure has that name
   */
  public double get(String column) {
    int place = NAMED.indexOf(column);
    if (place >= 0) {
      return place < named.length ? named[place] : Double.NaN;
    }
    return get(
        Measure.withColumn(column)
            .orElseThrow(() -> new IllegalArgumentException("no figure is named " + column)));
  }

  /** As {@link RunResult#revision}. */
  public int revision() {
    double stored = get(Figures.REVISION.name());
    return Double.isNaN(stored) ? 1 : (int) stored;
  }

  @SuppressWarnings("EnumOrdinal") // The order of the measures is part of the stored format.
  private double stored(Measure measure) {
    return measure.ordinal() < figures.length ? figures[measure.ordinal()] : Double.NaN;
  }

  /** Means nothing unless {@link #judged}. */
  public Verdict verdict() {
    return verdict;
  }

  /** False if every pair is saturated, since there is then no backlog to judge. */
  public boolean judged() {
    return !Double.isNaN(get(Measure.BACKLOG_SLOPE));
  }

  /** The total backlog from start to end, in equal spans. Only a point's first repeat has it. */
  public List<Float> backlog() {
    return IntStream.range(0, backlog.length).mapToObj(point -> backlog[point]).toList();
  }
}
