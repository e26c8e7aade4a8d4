package org.ebitnet.emulator.channel;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.ebitnet.protocol.wire.AuditState;

/**
 * The ages and errors of all deciders' estimates. Ages are whole numbers, and each item's errors
 * are added up in one place, so the totals do not depend on how a run is divided.
 */
final class AuditTotals {
  /** The ages of the news about the items at one distance from their deciders. */
  static final class Ages {
    long sum;
    long samples;
    int max;
  }

  /** By item. */
  final double[] errorSums;

  final long[] ageBins = new long[AgeBins.COUNT];
  long measuredSteps;

  private final Map<Integer, Ages> agesByHops = new TreeMap<>();

  AuditTotals(int items) {
    errorSums = new double[items];
  }

  Ages at(int hops) {
    return agesByHops.computeIfAbsent(hops, unused -> new Ages());
  }

  /** Adds the errors of some of a saved state's items, and its ages if asked to. */
  void add(AuditState saved, IntPredicate items, boolean withAges) {
    measuredSteps = Math.max(measuredSteps, saved.getMeasuredSteps());
    for (int item = 0; item < saved.getErrorSumsCount(); item++) {
      errorSums[item] += items.test(item) ? saved.getErrorSums(item) : 0;
    }
    if (!withAges) {
      return;
    }
    for (AuditState.AgeTotal total : saved.getAgesList()) {
      Ages ages = at(total.getHops());
      ages.sum += total.getAgeSum();
      ages.samples += total.getSamples();
      ages.max = Math.max(ages.max, total.getMaxAge());
    }
    for (int bin = 0; bin < saved.getAgeBinsCount(); bin++) {
      ageBins[bin] += saved.getAgeBins(bin);
    }
  }

  AuditState state() {
    AuditState.Builder state = AuditState.newBuilder().setMeasuredSteps(measuredSteps);
    Arrays.stream(errorSums).forEach(state::addErrorSums);
    Arrays.stream(ageBins).forEach(state::addAgeBins);
    agesByHops.forEach(
        (hops, ages) ->
            state
                .addAgesBuilder()
                .setHops(hops)
                .setAgeSum(ages.sum)
                .setSamples(ages.samples)
                .setMaxAge(ages.max));
    return state.build();
  }
}
