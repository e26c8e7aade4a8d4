package org.ebitnet.study.bottleneck;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.emulator.RequestFigures;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.study.RunScales;
import org.ebitnet.study.Stability;

/** Finds the pairs that are saturated, or are shown to be served less than they ask for. */
final class ShortPairs {
  /** A backlog this many chance spreads high is not chance. */
  private static final double SPREADS = 3;

  private ShortPairs() {}

  static List<Integer> of(Scenario scenario, RunResult result, Stability stability) {
    RunScales scales = RunScales.of(scenario, result);
    double[] spreadsBehind =
        IntStream.range(0, result.pairs().size())
            .mapToDouble(pair -> spreadsBehind(result, scales, pair, stability))
            .toArray();
    // In an unstable run some pair is behind, even if none is far behind yet.
    double worst = Arrays.stream(spreadsBehind).filter(Double::isFinite).max().orElse(0);
    double least =
        switch (stability.verdict()) {
          case STABLE -> Double.POSITIVE_INFINITY;
          case UNCLEAR -> SPREADS;
          case UNSTABLE -> Math.min(SPREADS, worst);
        };
    return IntStream.range(0, spreadsBehind.length)
        .filter(pair -> spreadsBehind[pair] >= least)
        .boxed()
        .toList();
  }

  private static double spreadsBehind(
      RunResult result, RunScales scales, int index, Stability stability) {
    RunResult.Pair pair = result.pairs().get(index);
    if (Double.isNaN(pair.demandPerStep())) {
      return Double.POSITIVE_INFINITY;
    }
    // Requests also expire in a network that has room, if their deadline is tight.
    double withdrawn = RequestFigures.of("withdrawn", result, index);
    double unserved =
        pair.waiting()
            + (stability.verdict() == Stability.Verdict.UNSTABLE && withdrawn > 0 ? withdrawn : 0);
    double waitingForNews = 2 * pair.demandPerStep() * scales.delaySteps();
    return pair.demandPerStep() == 0
        ? Double.NEGATIVE_INFINITY
        : (unserved - waitingForNews)
            / Math.sqrt((scales.dispersions().get(index) + 1) * (pair.arrived() + 1));
  }
}
