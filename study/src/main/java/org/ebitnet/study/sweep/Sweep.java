package org.ebitnet.study.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.emulator.RunWarnings;
import org.ebitnet.emulator.warning.ScenarioWarnings;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.HardwareCheck;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCalls;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.scenarios.SweepPlan;
import org.ebitnet.study.capacity.CapacitySearch;
import org.jspecify.annotations.Nullable;

/** A scenario's sweep, checked for bad input and ready for a {@link SweepFolder} to carry out. */
public final class Sweep {
  private final Grid grid;
  private final PointScenarios points;
  private final PolicyCatalog catalog;
  private final Manifest manifest;

  /** The axis that sets the policy, or -1. */
  private final int policyAxis;

  /** The policy at each value of that axis, or else the only one. */
  private final List<String> policies;

  private final List<String> notes = new ArrayList<>();

  /** Of the runs that are checked in advance, which several threads do at once. */
  private final SortedMap<Integer, List<String>> warningsByRun = new ConcurrentSkipListMap<>();

  /** Of the same runs: each option that is given, and the policies that are given it in vain. */
  private final SortedMap<String, Set<String>> ignoringPolicies = new ConcurrentSkipListMap<>();

  private Sweep(
      ScenarioDocument document,
      String title,
      @Nullable CapacitySearch search,
      PolicyCatalog catalog) {
    SweepPlan plan = document.sweep().orElseThrow(Sweep::noSweep);
    grid = new Grid(plan.axes().stream().map(SweepAxis::of).toList(), plan.repeats());
    grid.axes().forEach(axis -> check(axis, search));
    points = new PointScenarios(document, plan, grid);
    this.catalog = catalog;
    if (search != null && search.pairs() == CapacitySearch.Pairs.ALL) {
      requireNoRateAxis(points.document(0).resolve());
    }
    Double skipAbove = null;
    if (plan.skipAbove().isPresent()) {
      if (search != null) {
        notes.add("skipAbove is ignored, since a capacity search picks its own loads");
      } else if (grid.loadAxes().isEmpty()) {
        notes.add("skipAbove is ignored, since no axis varies only demand rates");
      } else {
        skipAbove = plan.skipAbove().getAsDouble();
      }
    }
    String identity = SweepIdentity.of(grid, run -> checked(run, search), skipAbove, search);
    policyAxis =
        IntStream.range(0, grid.axes().size())
            .filter(axis -> grid.axes().get(axis).paths().contains("policy"))
            .findFirst()
            .orElse(-1);
    policies =
        grid.across(policyAxis < 0 ? List.of() : List.of(policyAxis)).stream()
            .map(run -> points.document(run).resolve().policy())
            .toList();
    manifest =
        new Manifest(
            Manifest.FORMAT,
            identity,
            title,
            policies.get(0),
            grid.axes(),
            grid.repeats(),
            skipAbove,
            search);
    notes.addAll(0, points.document(0).notes());
    ignoringPolicies.forEach(this::noteIgnored);
  }

  private Sweep(Sweep other, Manifest manifest) {
    grid = other.grid;
    points = other.points;
    catalog = other.catalog;
    policyAxis = other.policyAxis;
    policies = other.policies;
    notes.addAll(other.notes);
    warningsByRun.putAll(other.warningsByRun);
    this.manifest = manifest;
  }

  /** One run for each point and repeat. The title heads the report. */
  public static Sweep ofRuns(ScenarioDocument document, String title) {
    return ofRuns(document, title, PolicyCatalog.builtIn());
  }

  /** The same, where the points that use a user's policy are checked in advance too. */
  public static Sweep ofRuns(ScenarioDocument document, String title, PolicyCatalog catalog) {
    return new Sweep(document, title, null, catalog);
  }

  /** One capacity search for each point and repeat. */
  public static Sweep ofCapacities(ScenarioDocument document, String title, CapacitySearch search) {
    return ofCapacities(document, title, search, PolicyCatalog.builtIn());
  }

  /** The same, where the points that use a user's policy are checked in advance too. */
  public static Sweep ofCapacities(
      ScenarioDocument document, String title, CapacitySearch search, PolicyCatalog catalog) {
    return new Sweep(document, title, search, catalog);
  }

  /**
   * This sweep, whose folder will refuse to be carried on with other code for a user's policies.
   *
   * @param hashes a hash of each file or command that holds such code, by a name for messages
   */
  public Sweep tiedTo(Map<String, String> hashes) {
    return new Sweep(this, manifest.with(manifest.capacity(), hashes));
  }

  /** This sweep with the search that a folder was begun with. */
  Sweep continuing(Manifest stored) {
    return new Sweep(this, manifest.with(stored.capacity(), manifest.policyCode()));
  }

  public Grid grid() {
    return grid;
  }

  /** What the user should know about how the scenario was read. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /**
   * What is known in advance to make some results doubtful, each with a point that it applies to.
   */
  public List<String> warnings() {
    return SweepWarnings.firstCases(grid, warningsByRun);
  }

  /** The names of the policies that it runs. */
  public List<String> policies() {
    return policies.stream().distinct().toList();
  }

  String policy(int run) {
    return policies.get(policyAxis < 0 ? 0 : grid.value(run, policyAxis));
  }

  /** Whether a run's policy is a user's, which may have the name of a baseline. */
  boolean usesOwnPolicy(int run) {
    return catalog.addedNames().contains(policy(run));
  }

  Manifest manifest() {
    return manifest;
  }

  Scenario scenario(int run) {
    return scenario(input(run).document(), manifest.capacity());
  }

  RunInput input(int run) {
    return RunInput.of(points.document(run), catalog);
  }

  private static Scenario scenario(ScenarioDocument point, @Nullable CapacitySearch search) {
    return search == null ? point.resolve() : search.idle(point.resolve());
  }

  CompletableFuture<Outcome> start(int run, RunInput input, RunPool pool, Executor between) {
    ScenarioDocument point = input.document();
    CapacitySearch search = manifest.capacity();
    Scenario scenario = scenario(point, search);
    List<String> warnings = point.warnings();
    if (search != null) {
      return search
          .start(scenario, pool::submit, between)
          .thenApply(found -> Outcome.of(run, scenario, found, warnings));
    }
    return pool.submit(scenario)
        .thenApply(result -> Outcome.of(run, scenario, result, warnings, grid.repeat(run) == 0));
  }

  /** A run's scenario, which is refused if the run would refuse it. Notes its warnings. */
  private Scenario checked(int run, @Nullable CapacitySearch search) {
    RunInput input = input(run);
    ScenarioDocument point = input.document();
    Scenario scenario = scenario(point, search);
    for (String option : input.ignoredOptions()) {
      ignoringPolicies
          .computeIfAbsent(option, unused -> new ConcurrentSkipListSet<>())
          .add(scenario.policy());
    }
    List<String> known = new ArrayList<>(point.warnings());
    if (catalog.names().contains(scenario.policy())) {
      Policy policy = catalog.of(scenario);
      if (!scenario.policyOptions().isEmpty()) {
        // Preparing refuses a bad value.
        PolicyCalls.prepare(policy, NetworkModel.of(scenario));
      }
      boolean asksForFidelity =
          scenario.demands().stream().anyMatch(pair -> pair.minFidelity() > Werner.LOWEST_FIDELITY);
      if (asksForFidelity) {
        NetworkModel model = NetworkModel.of(scenario);
        if (HardwareCheck.firstOutOfReach(model).isPresent()
            && !policy.preparedFor(model).purifies()) {
          HardwareCheck.requireReachableFidelities(model);
        }
      }
      known.addAll(
          search == null
              ? RunWarnings.of(scenario, policy)
              : ScenarioWarnings.ofSettings(scenario, policy));
    }
    if (!known.isEmpty()) {
      warningsByRun.put(run, known);
    }
    return scenario;
  }

  /** Refuses an option that none of the sweep's policies has. */
  private void noteIgnored(String option, Set<String> ignoring) {
    if (catalog.names().containsAll(policies)) {
      List<Policy> swept = policies().stream().map(catalog::named).toList();
      if (swept.stream().noneMatch(policy -> policy.optionNames().contains(option))) {
        throw PolicyCalls.unknownOption(option, swept);
      }
    }
    notes.add(
        "policyOptions.%s does not apply to %s; the column %s marks those runs"
            .formatted(option, String.join(", ", ignoring), SweepTables.IGNORED_OPTIONS));
  }

  private void requireNoRateAxis(Scenario first) {
    List<String> paths = new ArrayList<>(List.of("demands.*.rate"));
    for (int pair = 0; pair < first.demands().size(); pair++) {
      if (!first.demands().get(pair).background()) {
        paths.add("demands." + pair + ".rate");
      }
    }
    grid.axes().forEach(axis -> requireNotSwept(axis, paths));
  }

  private static void check(SweepAxis axis, @Nullable CapacitySearch search) {
    if (SweepTables.isColumn(axis.name())) {
      throw new BadInputException(
          "an axis cannot be named '" + axis.name() + "', which is a column of the results");
    }
    if (search != null) {
      requireNotSwept(
          axis, List.of("demands.0.rate", "demands.1.rate", "steps", "duration", "warmup"));
    }
  }

  private static void requireNotSwept(SweepAxis axis, List<String> setBySearch) {
    for (String path : setBySearch) {
      if (axis.paths().contains(path)) {
        throw new BadInputException(
            "a capacity search sets " + path + " itself; take that axis out of the sweep");
      }
    }
  }

  private static BadInputException noSweep() {
    return new BadInputException(
        """
        the scenario has no sweep; add one such as
          sweep:
            axes:
              demands.0.rate: {from: 0Hz, to: 1MHz, points: 11}
              policy: [greedy, maxweight-li]\
        """);
  }
}
