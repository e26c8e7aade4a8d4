package org.ebitnet.study.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.Futures;
import org.ebitnet.study.bottleneck.Diagnosis;
import org.ebitnet.study.bottleneck.Easing;
import org.ebitnet.study.bottleneck.WrittenScenario;
import org.ebitnet.study.explain.Explanation.Gain;
import org.ebitnet.study.explain.Explanation.PassedOver;
import org.ebitnet.study.explain.Explanation.Trial;

/**
 * Reruns a scenario with each likely limit eased in turn. Every easing meets the same seeds, so
 * that much of the chance cancels in the differences.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Experiment {
  /** What is kept of a run. */
  private record Outcome(String digest, double throughputHz, double secretKeyHz) {
    static Outcome of(RunResult run) {
      return new Outcome(run.digest(), run.throughputHz(), run.secretKeyHz());
    }
  }

  private final WrittenScenario written;
  private final RunResult result;
  private final List<Long> seeds;
  private final int untriedLinks;

  /** The easings that the model accepts, by their changes. */
  private final Map<String, Easing> easings = new LinkedHashMap<>();

  private final List<PassedOver> refused = new ArrayList<>();

  /**
   * Plans the runs.
   *
   * @param result that of the scenario
   * @param repeats how many seeds, from the scenario's own on; at least two
   */
  public Experiment(
      WrittenScenario written,
      RunResult result,
      Diagnosis diagnosis,
      PolicyCatalog policies,
      int repeats) {
    this.written = written;
    this.result = result;
    seeds = LongStream.range(0, repeats).mapToObj(repeat -> result.seed() + repeat).toList();
    LikelyEasings likely =
        new LikelyEasings(written.document().resolve(), result, diagnosis, policies);
    untriedLinks = likely.untriedLinks();
    for (Easing easing : likely.easings()) {
      try {
        easings.putIfAbsent(written.checkedChange(easing), easing);
      } catch (BadInputException refusal) {
        refused.add(passedOver(easing, refusal));
      }
    }
  }

  /** How many runs it takes. */
  public int runs() {
    return (easings.size() + 1) * seeds.size() - 1;
  }

  /** Does the runs, and calls back as each ends. */
  public Explanation run(RunPool pool, Runnable runEnded) {
    List<CompletableFuture<Outcome>> plain = start(written.document(), 1, pool, runEnded);
    Map<String, List<CompletableFuture<Outcome>>> eased = new LinkedHashMap<>();
    easings
        .keySet()
        .forEach(change -> eased.put(change, start(written.with(change), 0, pool, runEnded)));

    List<Outcome> before =
        Stream.concat(Stream.of(Outcome.of(result)), plain.stream().map(Futures::await)).toList();
    List<Trial> trials = new ArrayList<>();
    List<PassedOver> passedOver = new ArrayList<>(refused);
    easings.forEach(
        (change, easing) -> {
          try {
            List<Outcome> after =
                Objects.requireNonNull(eased.get(change)).stream().map(Futures::await).toList();
            trials.add(trial(change, easing, before, after));
          } catch (BadInputException | RunFailedException failure) {
            passedOver.add(passedOver(easing, failure));
          }
        });
    trials.sort(
        Comparator.comparingDouble(Trial::throughputHz)
            .thenComparingDouble(Trial::secretKeyHz)
            .reversed());
    return new Explanation(
        seeds,
        mean(before, Outcome::throughputHz),
        mean(before, Outcome::secretKeyHz),
        trials,
        passedOver,
        untriedLinks);
  }

  private List<CompletableFuture<Outcome>> start(
      ScenarioDocument scenario, int firstRepeat, RunPool pool, Runnable runEnded) {
    return seeds.stream()
        .skip(firstRepeat)
        .map(seed -> scenario.with("seed", seed.toString()))
        .map(
            seeded ->
                // Another seed draws other background pairs, for which a change may be refused.
                CompletableFuture.completedFuture(seeded)
                    .thenCompose(each -> pool.submit(each.resolve()))
                    .thenApply(Outcome::of)
                    .whenComplete((outcome, failure) -> runEnded.run()))
        .toList();
  }

  private static Trial trial(
      String change, Easing easing, List<Outcome> before, List<Outcome> after) {
    return new Trial(
        change,
        easing.dropsPolicyOptions(),
        easing.kind(),
        easing.words(),
        mean(after, Outcome::throughputHz),
        mean(after, Outcome::secretKeyHz),
        gain(before, after, Outcome::throughputHz),
        gain(before, after, Outcome::secretKeyHz),
        after.stream().map(Outcome::digest).toList());
  }

  private static Gain gain(
      List<Outcome> before, List<Outcome> after, ToDoubleFunction<Outcome> figure) {
    return Gain.of(
        IntStream.range(0, before.size())
            .mapToDouble(
                seed ->
                    figure.applyAsDouble(after.get(seed)) - figure.applyAsDouble(before.get(seed)))
            .toArray());
  }

  private static double mean(List<Outcome> outcomes, ToDoubleFunction<Outcome> figure) {
    return outcomes.stream().mapToDouble(figure).average().orElseThrow();
  }

  private static PassedOver passedOver(Easing easing, RuntimeException cause) {
    return new PassedOver(easing.words(), String.valueOf(cause.getMessage()));
  }
}
