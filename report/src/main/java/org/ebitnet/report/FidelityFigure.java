package org.ebitnet.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.RunResult.FidelityShare;
import org.ebitnet.emulator.warning.QuantityText;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Werner;
import org.ebitnet.report.Page.Figure;
import org.ebitnet.report.Page.FigureView;
import org.jspecify.annotations.Nullable;

/** The distribution of the fidelity of delivered ebits, for a whole run and for each pair. */
final class FidelityFigure {
  /**
   * @param bins each has its lower edge, its upper edge, and its share in percent
   * @param least the pair's minFidelity, if it has one
   */
  record HistogramData(List<List<Double>> bins, double mean, @Nullable Double least) {}

  private static final int MOST_BARS = 50;

  private FidelityFigure() {}

  static Figure of(Scenario scenario, RunResult run) {
    List<FigureView> views = new ArrayList<>();
    if (run.pairs().size() > 1) {
      views.add(view("All pairs", run.fidelityHistogram(), run.meanFidelity(), 0));
    }
    for (int index : Excerpt.ofPairs(run).rows()) {
      RunResult.Pair pair = run.pairs().get(index);
      if (!pair.fidelityHistogram().isEmpty()) {
        double least = scenario.demands().get(index).minFidelity();
        views.add(view(RunPage.name(pair), pair.fidelityHistogram(), pair.meanFidelity(), least));
      }
    }
    String caption = "The fidelity of the ebits that were delivered after the warm-up.";
    return new Figure("fidelity", "histogram", "Fidelity", caption, views);
  }

  private static FigureView view(
      String label, List<FidelityShare> bins, double mean, double least) {
    return new FigureView(
        label,
        new HistogramData(
            merged(bins),
            Unit.rounded(mean),
            least > Werner.LOWEST_FIDELITY ? Double.valueOf(least) : null));
  }

  /**
   * Joins a result's narrow bins into bars of a round width, each of which holds enough to read.
   */
  static List<List<Double>> merged(List<FidelityShare> bins) {
    double low = bins.stream().mapToDouble(FidelityShare::from).min().orElse(0);
    double high = bins.stream().mapToDouble(FidelityShare::to).max().orElse(1);
    double binWidth = bins.stream().mapToDouble(bin -> bin.to() - bin.from()).max().orElse(0);
    double width = QuantityText.roundUp(Math.max(binWidth, (high - low) / MOST_BARS));
    Map<Long, Double> shares = new TreeMap<>();
    for (FidelityShare bin : bins) {
      shares.merge((long) ((bin.from() + bin.to()) / 2 / width), bin.share(), Double::sum);
    }
    return shares.entrySet().stream()
        .map(
            bar ->
                List.of(
                    Unit.rounded(bar.getKey() * width),
                    Unit.rounded((bar.getKey() + 1) * width),
                    Unit.rounded(100 * bar.getValue())))
        .toList();
  }
}
