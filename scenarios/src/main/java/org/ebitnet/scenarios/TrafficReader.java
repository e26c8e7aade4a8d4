package org.ebitnet.scenarios;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ebitnet.model.Traffic;
import org.ebitnet.scenarios.StepSpan.Round;
import org.ebitnet.scenarios.routing.Pair;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;
import org.ebitnet.scenarios.text.Limits;

/** Reads how a pair raises demands. */
final class TrafficReader {
  private record Replayed(String name, DemandLog log, Set<Pair> pairs) {}

  private final NodeNames names;
  private final int steps;
  private final ReaderContext context;

  /** For each file of recorded demands, by its path, the pairs that replay it. */
  private final Map<Path, Replayed> replayed = new LinkedHashMap<>();

  private int replayedSteps;

  TrafficReader(NodeNames names, int steps, ReaderContext context) {
    this.steps = steps;
    this.names = names;
    this.context = context;
  }

  Traffic read(Field entry, int first, int second) {
    if (isSaturated(entry.get("rate"))) {
      for (String key : List.of("bursts", "replay", "arrivals")) {
        context.warnOfNoEffect(entry.get(key), "the pair is saturated. Remove it, or give a rate.");
      }
      return new Traffic.Saturated();
    }
    if (entry.get("replay").present() || entry.get("arrivals").present()) {
      return replay(entry, Pair.of(first, second));
    }
    double rateHz = rateHz(entry.get("rate"));
    int batch = entry.get("batch").wholeOr(1, 1, Limits.RATE_PER_STEP);
    Field bursts = entry.get("bursts");
    if (!bursts.present()) {
      return new Traffic.Poisson(rateHz, batch);
    }
    double on = context.spans.mean(bursts.get("onSteps"));
    double off = context.spans.mean(bursts.get("offSteps"));
    context.checkRate(bursts, rateHz * (on + off) / on);
    return new Traffic.OnOff(rateHz, batch, on, off);
  }

  /** To be called once every pair has been read. */
  void warnOfUnusedRecords() {
    for (Replayed file : replayed.values()) {
      Map<Pair, Long> unused = file.log().totals(names);
      long all = unused.values().stream().mapToLong(Long::longValue).sum();
      unused.keySet().removeAll(file.pairs());
      unused.values().removeIf(count -> count == 0);
      if (!unused.isEmpty()) {
        Pair first = unused.keySet().iterator().next();
        context.warn(
            String.format(
                "The run leaves out %s of the %s in %s, since no pair replays those between %s%s."
                    + " Add such a pair to demands, or remove the rows.",
                unused.values().stream().mapToLong(Long::longValue).sum(),
                Hints.count(all, "recorded demand"),
                Hints.quote(file.name()),
                names.quote(first.low(), first.high()),
                unused.size() > 1 ? " or of " + Hints.count(unused.size() - 1, "other pair") : ""));
      }
    }
  }

  static boolean isSaturated(Field rate) {
    return rate.isScalar() && rate.present() && Hints.fold(rate.text()).equals("saturated");
  }

  private double rateHz(Field rate) {
    if (rate.text().matches("(?i)\\s*\\.?\\p{L}+\\s*|∞")) {
      throw rate.error(
          Hints.quote(rate.text())
              + " is not a rate. Write a number and a unit, such as 20Hz, or saturated for a pair"
              + " that always has demand.");
    }
    return context.rateHz(rate);
  }

  private Traffic replay(Field entry, Pair pair) {
    String source = entry.get("replay").present() ? "replay" : "arrivals";
    for (String other : List.of("bursts", "arrivals")) {
      if (!other.equals(source) && entry.get(other).present()) {
        throw entry.get(other).error("this cannot go with " + source + ". Keep one of the two.");
      }
    }
    Field field = entry.get(source);
    SortedMap<Integer, Long> counts = source.equals("replay") ? logged(field, pair) : inline(field);
    replayedSteps += counts.size();
    if (replayedSteps > Limits.REPLAYED_STEPS) {
      throw field.error(Limits.exceeded(Limits.REPLAYED_STEPS, "replayed steps over all pairs"));
    }
    List<Traffic.Arrival> arrivals = new ArrayList<>();
    long withinRun = 0;
    for (Map.Entry<Integer, Long> count : counts.entrySet()) {
      if (count.getValue() > Limits.RATE_PER_STEP) {
        throw field.error(
            "step " + count.getKey() + " has " + Limits.exceeded(Limits.RATE_PER_STEP, "demands"));
      }
      arrivals.add(new Traffic.Arrival(count.getKey(), count.getValue()));
      withinRun += count.getKey() < steps ? count.getValue() : 0;
    }
    if (!counts.isEmpty() && counts.lastKey() >= steps) {
      context.note(
          String.format(
              "%s goes on to step %s, but the run has only %s.",
              field.path(), counts.lastKey(), Hints.count(steps, "step")));
    }
    Field rate = entry.get("rate");
    double rateHz =
        rate.present() ? context.rateHz(rate) : withinRun / (steps * context.stepSeconds);
    context.checkRate(field, rateHz);
    return new Traffic.Replay(rateHz, arrivals);
  }

  private SortedMap<Integer, Long> logged(Field file, Pair pair) {
    DemandLog log = context.sources.log(file);
    replayed
        .computeIfAbsent(log.path(), unused -> new Replayed(file.text(), log, new HashSet<>()))
        .pairs()
        .add(pair);
    log.notes().forEach(context::note);
    SortedMap<Integer, Long> counts = log.counts(pair, names, context.stepSeconds);
    if (counts.isEmpty()) {
      context.note(
          Hints.quote(file.text())
              + " has no demand between "
              + names.quote(pair.low(), pair.high())
              + ".");
    }
    return counts;
  }

  private SortedMap<Integer, Long> inline(Field list) {
    SortedMap<Integer, Long> counts = new TreeMap<>();
    for (Field arrival : list.items()) {
      List<Field> cells = arrival.two("[40, 3] for three demands in step 40");
      counts.merge(
          context.spans.whole(cells.get(0), Round.DOWN, 0, Limits.STEPS),
          cells.get(1).whole(0, Limits.RATE_PER_STEP),
          Long::sum);
    }
    return counts;
  }
}
