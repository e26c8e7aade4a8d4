package org.ebitnet.study.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.scenarios.SweepPlan;
import org.ebitnet.study.capacity.CapacitySearch;
import org.jspecify.annotations.Nullable;

/** A scenario's sweep, checked for bad input and ready for a {@link SweepFolder} to carry out. */
public final class Sweep {
  private final Grid grid;
  private final Points points;
  private final @Nullable CapacitySearch search;
  private final Manifest manifest;

  /** The axis that sets the policy, or -1. */
  private final int policyAxis;

  /** The policy at each value of that axis, or else the only one. */
  private final List<String> policies;

  private final List<String> notes = new ArrayList<>();

  private Sweep(ScenarioDocument document, String title, @Nullable CapacitySearch search) {
    SweepPlan plan = document.sweep().orElseThrow(Sweep::noSweep);
    this.search = search;
    grid = new Grid(plan.axes().stream().map(SweepAxis::of).toList(), plan.repeats());
    grid.axes().forEach(this::check);
    points = new Points(document, plan, grid);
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
    String identity = Identity.of(grid, this::scenario, Arrays.asList(skipAbove, search));
    policyAxis =
        IntStream.range(0, grid.axes().size())
            .filter(axis -> grid.axes().get(axis).paths().contains("policy"))
            .findFirst()
            .orElse(-1);
    policies =
        grid.across(policyAxis < 0 ? List.of() : List.of(policyAxis)).stream()
            .map(run -> scenario(run).policy())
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
  }

  /** One run for each point and repeat. The title heads the report. */
  public static Sweep ofRuns(ScenarioDocument document, String title) {
    return new Sweep(document, title, null);
  }

  /** One capacity search for each point and repeat. */
  public static Sweep ofCapacities(ScenarioDocument document, String title, CapacitySearch search) {
    return new Sweep(document, title, search);
  }

  public Grid grid() {
    return grid;
  }

  /** What the user should know about how the scenario was read. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** The names of the policies that it runs. */
  public List<String> policies() {
    return policies.stream().distinct().toList();
  }

  String policy(int run) {
    return policies.get(policyAxis < 0 ? 0 : grid.value(run, policyAxis));
  }

  Manifest manifest() {
    return manifest;
  }

  Scenario scenario(int run) {
    Scenario scenario = points.scenario(run);
    return search == null ? scenario : search.idle(scenario);
  }

  CompletableFuture<Outcome> start(int run, RunPool pool, Executor between) {
    if (search != null) {
      return search.start(scenario(run), pool::submit, between).thenApply(c -> Outcome.of(run, c));
    }
    return pool.submit(scenario(run)).thenApply(r -> Outcome.of(run, r, grid.repeat(run) == 0));
  }

  private void check(SweepAxis axis) {
    if (SweepTables.isColumn(axis.name())) {
      throw new BadInputException(
          "an axis cannot be named '" + axis.name() + "', which is a column of the results");
    }
    for (String path : List.of("demands.0.rate", "demands.1.rate", "steps", "warmup")) {
      if (search != null && axis.paths().contains(path)) {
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
