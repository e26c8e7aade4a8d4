package org.ebitnet.report;

import java.util.ArrayList;
import java.util.List;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.RunResult.FidelityShare;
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

  private FidelityFigure() {}

  static Figure of(Scenario scenario, RunResult run) {
    List<FigureView> views = new ArrayList<>();
    if (run.pairs().size() > 1) {
      views.add(view("All pairs", run.fidelityHistogram(), run.meanFidelity(), 0));
    }
    for (int index = 0; index < run.pairs().size(); index++) {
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
            bins.stream()
                .map(bin -> List.of(bin.from(), bin.to(), Unit.rounded(100 * bin.share())))
                .toList(),
            Unit.rounded(mean),
            least > Werner.LOWEST_FIDELITY ? Double.valueOf(least) : null));
  }
}
