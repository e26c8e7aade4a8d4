package org.ebitnet.study.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.ScenarioWriter;
import org.ebitnet.study.capacity.CapacitySearch;
import org.jspecify.annotations.Nullable;

/**
 * Hashes what decides a sweep's results, and so meets bad input before any run starts. It hashes
 * resolved scenarios, in which topology and replay files are content and comments and paths are
 * gone. A load axis changes only rates, so it is enough to resolve every repeat of every mix of the
 * other axes at the highest loads, and each load once.
 */
final class SweepIdentity {
  private SweepIdentity() {}

  static String of(
      Grid grid,
      IntFunction<Scenario> scenarios,
      @Nullable Double skipAbove,
      @Nullable CapacitySearch search) {
    NavigableMap<Integer, BadInputException> faults = new ConcurrentSkipListMap<>();
    Function<Integer, String> hashOfRun =
        run -> {
          try {
            return faults.lowerKey(run) == null
                ? hash(ScenarioWriter.toYaml(scenarios.apply(run)))
                : "";
          } catch (BadInputException e) {
            faults.put(run, e);
            return "";
          }
        };
    List<String> hashes =
        List.copyOf(representativeRuns(grid)).parallelStream().map(hashOfRun).toList();
    // The earliest fault is the one reported, whichever a thread met first.
    Map.Entry<Integer, BadInputException> fault = faults.firstEntry();
    if (fault != null) {
      throw new BadInputException(
          "at " + grid.describe(fault.getKey()) + ": " + fault.getValue().getMessage(),
          fault.getValue());
    }
    List<Object> settings = Arrays.asList(skipAbove, search == null ? null : hashedPart(search));
    return hash(FolderJson.text(List.of(grid.axes(), grid.repeats(), settings, hashes)));
  }

  /** A search by the backlog hashes as it did in the first release, whose folders must resume. */
  static Map<String, Object> hashedPart(CapacitySearch search) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("steps", search.steps());
    fields.put("backlogLimit", search.backlogLimit());
    fields.put("halvings", search.halvings());
    if (search.criterion() != CapacitySearch.Criterion.BACKLOG) {
      fields.put("criterion", search.criterion().name());
    }
    if (search.criterion() == CapacitySearch.Criterion.MET) {
      fields.put("metShare", search.metShare());
    }
    if (search.pairs() != CapacitySearch.Pairs.FIRST_TWO) {
      fields.put("pairs", search.pairs().name());
    }
    return fields;
  }

  private static SortedSet<Integer> representativeRuns(Grid grid) {
    List<Integer> loads = grid.loadAxes();
    SortedSet<Integer> runs = new TreeSet<>();
    int highest = 0;
    for (int axis : loads) {
      runs.addAll(grid.across(List.of(axis)));
      List<Integer> rising = grid.axes().get(axis).rising();
      highest = grid.with(highest, axis, rising.get(rising.size() - 1));
    }
    for (int point : grid.across(grid.axesBut(loads))) {
      for (int repeat = 0; repeat < grid.repeats(); repeat++) {
        runs.add(highest + point + repeat);
      }
    }
    return runs;
  }

  private static String hash(String text) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return HexFormat.of().formatHex(hash, 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
