package org.ebitnet.study.explain;

import static org.ebitnet.emulator.warning.QuantityText.rate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.ebitnet.study.bottleneck.Easing;
import org.ebitnet.study.explain.Explanation.Gain;
import org.ebitnet.study.explain.Explanation.Trial;

/**
 * An explanation in words and cells, for the terminal and the report.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record ExplanationText(Explanation explanation) {
  /** What the table is. */
  public String caption() {
    List<Long> seeds = explanation.seeds();
    return "Each limit was eased in turn, on the seeds %s to %s. With none eased they give %s%s. Gains have 95%% intervals, and ~ marks those within chance."
        .formatted(
            seeds.get(0),
            seeds.get(seeds.size() - 1),
            rate(explanation.throughputHz()),
            showsKey() ? ", and " + rate(explanation.secretKeyHz()) + " of key" : "");
  }

  public List<String> headings() {
    return showsKey()
        ? List.of("With", "Throughput", "Gain", "Secret key", "Gain in key")
        : List.of("With", "Throughput", "Gain");
  }

  public List<String> cells(Trial trial) {
    return List.of(
            trial.description(),
            rate(trial.throughputHz()),
            gain(trial.throughputGain(), explanation.throughputHz()),
            rate(trial.secretKeyHz()),
            gain(trial.secretKeyGain(), explanation.secretKeyHz()))
        .subList(0, headings().size());
  }

  /** Which easing and which single link gained most, and what was not tried. */
  public List<String> findings() {
    List<String> findings = new ArrayList<>();
    findings.add(
        best(explanation.trials(), Trial::throughputGain)
            .map(trial -> "Throughput gains most with " + advice(trial))
            .orElse("Nothing that was tried raises the throughput by more than chance."));
    if (showsKey()) {
      best(explanation.trials(), Trial::secretKeyGain)
          .ifPresent(trial -> findings.add("Key gains most with " + advice(trial)));
    }
    List<Trial> links =
        explanation.trials().stream().filter(trial -> trial.kind().equals("link")).toList();
    if (links.size() > 1) {
      findings.add(bestLink(links, "throughput", Trial::throughputGain));
      if (showsKey()) {
        findings.add(bestLink(links, "key", Trial::secretKeyGain));
      }
    }
    if (explanation.untriedLinks() > 0) {
      findings.add(
          explanation.untriedLinks() == 1
              ? "The least used link that carries traffic was not tried alone."
              : "The %d least used links that carry traffic were not tried one by one."
                  .formatted(explanation.untriedLinks()));
    }
    explanation
        .passedOver()
        .forEach(each -> findings.add("Passed over " + each.description() + ": " + each.reason()));
    return findings;
  }

  private static String bestLink(List<Trial> links, String figure, Function<Trial, Gain> gain) {
    return best(links, gain)
        .map(trial -> "Of single links, " + figure + " gains most with " + advice(trial))
        .orElse("No single link raises the " + figure + " by more than chance.");
  }

  private static String advice(Trial trial) {
    return Easing.advice(trial.description(), trial.change(), trial.dropsPolicyOptions());
  }

  private static Optional<Trial> best(List<Trial> trials, Function<Trial, Gain> gain) {
    return trials.stream()
        .filter(trial -> gain.apply(trial).meanHz() > 0 && !gain.apply(trial).withinChance())
        .max(Comparator.comparingDouble(trial -> gain.apply(trial).meanHz()));
  }

  /** Perfect ebits give as much key as throughput. */
  private boolean showsKey() {
    return explanation.secretKeyHz() != explanation.throughputHz()
        || explanation.trials().stream()
            .anyMatch(trial -> trial.secretKeyHz() != trial.throughputHz());
  }

  /** As a share of what there was, unless that was next to nothing. */
  private static String gain(Gain gain, double beforeHz) {
    if (gain.meanHz() == 0 && gain.marginHz() == 0) {
      return "none";
    }
    String sign = (gain.withinChance() ? "~ " : "") + (gain.meanHz() < 0 ? "-" : "+");
    double size = Math.abs(gain.meanHz());
    return size >= 10 * beforeHz
        ? sign + rate(size) + " ± " + rate(gain.marginHz())
        : String.format(
            Locale.ROOT,
            "%s%.1f%% ± %.1f%%",
            sign,
            100 * size / beforeHz,
            100 * gain.marginHz() / beforeHz);
  }
}
