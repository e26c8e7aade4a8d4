package org.ebitnet.study.sweep;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.study.Stability;
import org.ebitnet.study.Stability.Verdict;
import org.ebitnet.study.capacity.Capacity;

/** What a sweep keeps of one run: a few hundred bytes, since a million may be in memory. */
public final class Outcome {
  private static final int SKETCH_POINTS = 64;

  @JsonProperty final int run;
  @JsonProperty final long seed;
  @JsonProperty final String digest;
  @JsonProperty final Verdict verdict;
  @JsonProperty private final double[] figures;
  @JsonProperty private final float[] backlog;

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

  static Outcome of(int run, RunResult result, boolean sketched) {
    return of(run, result, sketched ? sketch(result.backlog().mean()) : new float[0]);
  }

  static Outcome of(int run, Capacity found) {
    double fails = found.failsAtZeroLoad() ? 1 : 0;
    return of(run, found.run(), new float[0], found.policyHz(), found.fluidBoundHz(), fails);
  }

  private static Outcome of(int run, RunResult result, float[] backlog, double... more) {
    Stability stability = Stability.of(result);
    DoubleStream figures = Measure.OF_RUN.stream().mapToDouble(each -> each.of(result, stability));
    return new Outcome(
        run,
        result.seed(),
        result.digest(),
        stability.verdict(),
        DoubleStream.concat(figures, Arrays.stream(more)).toArray(),
        backlog);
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

  @SuppressWarnings("EnumOrdinal") // The order of the measures is part of the stored format.
  public double get(Measure measure) {
    return figures[measure.ordinal()];
  }

  public Verdict verdict() {
    return verdict;
  }

  /** The total backlog from start to end, in equal spans. Only a point's first repeat has it. */
  public List<Float> backlog() {
    return IntStream.range(0, backlog.length).mapToObj(point -> backlog[point]).toList();
  }
}
