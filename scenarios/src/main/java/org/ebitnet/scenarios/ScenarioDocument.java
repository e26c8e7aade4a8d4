package org.ebitnet.scenarios;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Limits;
import org.ebitnet.scenarios.text.Origin;
import org.ebitnet.scenarios.text.TextDecoder;
import org.ebitnet.scenarios.text.Tree;
import org.ebitnet.scenarios.text.YamlParser;
import org.jspecify.annotations.Nullable;

/**
 * A scenario file and any overrides of it. Immutable, and safe to share between threads.
 *
 * <p>Reading checks only the syntax, since an override may still complete the file; {@link
 * #resolve} and {@link #sweep} check the rest. Every method reports bad input by {@link
 * org.ebitnet.model.BadInputException}.
 */
public final class ScenarioDocument {
  /** What a document shares with the documents that overrides make of it. */
  private static final class Shared {
    final String text;
    final List<String> policyNames;
    final InputCache sources;
    final List<String> notes;

    /**
     * The sweep section that was last checked. Remembering it saves checking it again for every run
     * of the sweep.
     */
    volatile @Nullable Tree checkedSweep;

    Shared(String text, Collection<String> policyNames, Path folder, List<String> notes) {
      this.text = text;
      this.policyNames = List.copyOf(policyNames);
      this.sources = new InputCache(folder);
      this.notes = List.copyOf(notes);
    }
  }

  private final Tree tree;
  private final Shared shared;
  private volatile ScenarioReader.@Nullable Resolved resolved;

  private ScenarioDocument(Tree tree, Shared shared) {
    this.tree = tree;
    this.shared = shared;
  }

  /**
   * Reads a YAML or JSON file.
   *
   * @param policyNames the values that {@code policy} may take; empty for any
   */
  public static ScenarioDocument read(Path file, Collection<String> policyNames) {
    List<String> notes = new ArrayList<>();
    String text = TextDecoder.read(file, notes::add);
    if (TopologyFile.hasTopologyExtension(file)) {
      throw new Origin(file.toString(), 0)
          .error("this is a topology, not a scenario. 'ebitnet init FILE' writes one for it.");
    }
    return new ScenarioDocument(
        YamlParser.document(text, file.toString()),
        new Shared(text, policyNames, file.resolveSibling(""), notes));
  }

  /**
   * Reads YAML or JSON text.
   *
   * @param sourceName what messages call the text
   * @param baseFolder where relative file names start
   */
  public static ScenarioDocument parse(
      String text, String sourceName, Path baseFolder, Collection<String> policyNames) {
    if (text.length() > Limits.FILE_BYTES) {
      throw new Origin(sourceName, 0).error(Limits.exceeded(Limits.FILE_BYTES, "characters"));
    }
    return new ScenarioDocument(
        YamlParser.document(TextDecoder.normalise(text), sourceName),
        new Shared(text, policyNames, baseFolder, List.of()));
  }

  /**
   * This document with one key set or added.
   *
   * @param path such as {@code demands.0.rate}; the index {@code *} stands for every item
   * @param valueText in YAML syntax; {@code null} brings back the key's default
   */
  public ScenarioDocument with(String path, String valueText) {
    if (!(tree instanceof Tree.Mapping)) {
      ScenarioReader.checkKeys(Field.root(tree));
    }
    return new ScenarioDocument(Overrides.apply(tree, path, valueText), shared);
  }

  /** The text that was read, without the overrides. */
  @API(status = API.Status.INTERNAL)
  public String sourceText() {
    return shared.text;
  }

  /** Generates, routes and checks everything. A sweep section is checked but has no effect. */
  public Scenario resolve() {
    return resolved().scenario();
  }

  /** What the user should be told about how the scenario and its files were read. */
  public List<String> notes() {
    return Stream.concat(shared.notes.stream(), resolved().notes().stream()).toList();
  }

  /**
   * What in the document or its files makes a result doubtful, such as a setting that has no
   * effect. Each warning says what to change.
   */
  public List<String> warnings() {
    return resolved().warnings();
  }

  /** The sweep section, if there is one. Each axis's values are tried on the scenario first. */
  public Optional<SweepPlan> sweep() {
    Field root = Field.root(tree);
    ScenarioReader.checkKeys(root);
    Field section = root.get("sweep");
    if (!section.present()) {
      return Optional.empty();
    }
    SweepPlan plan = SweepReader.read(section, shared.policyNames);
    SweepReader.tryOut(
        plan,
        section,
        tree,
        point -> ScenarioReader.read(Field.root(point), shared.policyNames, shared.sources));
    return Optional.of(plan);
  }

  @SuppressWarnings("ReferenceEquality") // Overrides share subtrees, and comparing them costs more.
  private ScenarioReader.Resolved resolved() {
    ScenarioReader.Resolved known = resolved;
    if (known == null) {
      Field root = Field.root(tree);
      known = ScenarioReader.read(root, shared.policyNames, shared.sources);
      Field sweep = root.get("sweep");
      if (sweep.present() && sweep.tree() != shared.checkedSweep) {
        SweepReader.read(sweep, shared.policyNames);
        shared.checkedSweep = sweep.tree();
      }
      resolved = known;
    }
    return known;
  }
}
