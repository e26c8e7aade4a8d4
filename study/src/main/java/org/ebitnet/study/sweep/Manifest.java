package org.ebitnet.study.sweep;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.ebitnet.study.capacity.CapacitySearch;
import org.jspecify.annotations.Nullable;

/**
 * The content of sweep.json: which sweep a folder holds.
 *
 * @param identity a hash of everything that decides the results
 * @param title the name of the scenario's file when the sweep began
 * @param policy the policy of the first point
 * @param skipAbove the backlog per pair past which higher loads are skipped
 * @param capacity the search done at each point, in place of a single run
 * @param policyCode a hash of each file or command that holds a user's policy, by its name
 */
public record Manifest(
    int format,
    String identity,
    String title,
    String policy,
    List<SweepAxis> axes,
    int repeats,
    @Nullable Double skipAbove,
    @Nullable CapacitySearch capacity,
    Map<String, String> policyCode) {
  /** Covers every file in the folder. */
  static final int FORMAT = 1;

  public Manifest {
    policyCode = Collections.unmodifiableMap(new TreeMap<>(policyCode));
  }

  /** A sweep that is tied to no policy's code. */
  public Manifest(
      int format,
      String identity,
      String title,
      String policy,
      List<SweepAxis> axes,
      int repeats,
      @Nullable Double skipAbove,
      @Nullable CapacitySearch capacity) {
    this(format, identity, title, policy, axes, repeats, skipAbove, capacity, Map.of());
  }

  static Manifest read(Path file) {
    return FolderJson.read(file, Manifest.class, Manifest::addFieldsSinceTheFirstRelease);
  }

  private static void addFieldsSinceTheFirstRelease(ObjectNode manifest) {
    manifest.putIfAbsent("policyCode", manifest.objectNode());
    if (manifest.get("capacity") instanceof ObjectNode search) {
      if (!search.has("criterion")) {
        search.put("criterion", "BACKLOG").put("fitsRuns", false).put("fitsLimit", false);
      }
      search.putIfAbsent("pairs", search.textNode("FIRST_TWO"));
      search.putIfAbsent("metShare", search.numberNode(CapacitySearch.MET.metShare()));
    }
  }

  Manifest with(@Nullable CapacitySearch search, Map<String, String> code) {
    return new Manifest(format, identity, title, policy, axes, repeats, skipAbove, search, code);
  }

  /** Whether an outcome is a capacity for which some run passed the criterion {@code stable}. */
  @API(status = API.Status.INTERNAL)
  public boolean passedAsStable(Outcome outcome) {
    return capacity != null
        && capacity.criterion() == CapacitySearch.Criterion.STABLE
        && outcome.get("policyHz") > 0;
  }

  public Grid grid() {
    return new Grid(axes, repeats);
  }

  /**
   * The figures that every such sweep has. {@link SweepResults#measures} adds the optional ones.
   */
  public List<Measure> measures() {
    return capacity == null ? Measure.OF_RUN : Measure.OF_RUN_AND_CAPACITY;
  }
}
