package org.ebitnet.cli;

import static org.ebitnet.cli.TextTable.count;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.ebitnet.model.BadInputException;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.report.Report;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.sweep.Grid;
import org.ebitnet.study.sweep.Sweep;
import org.ebitnet.study.sweep.SweepAxis;
import org.ebitnet.study.sweep.SweepFolder;
import org.ebitnet.study.sweep.SweepResults;
import org.ebitnet.study.sweep.SweepWarnings;
import org.ebitnet.study.sweep.Tally;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code ebitnet sweep}. */
@Command(
    name = "sweep",
    description = "Runs every point of a scenario's sweep, and draws the results.",
    footer =
        "%nEach run is stored as it ends. If a sweep is stopped, the same command carries on. With more axis values or repeats, it runs only the new ones.")
final class SweepCommand implements Runnable {
  @Mixin private Console console = new Console();
  @Mixin private ScenarioOptions scenarioOptions = new ScenarioOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Writes results.csv, summary.csv, pairs.csv and report.html there.")
  private @Nullable Path folder;

  @Option(names = "--dry-run", description = "Checks and counts the runs, and writes nothing.")
  private boolean dryRun;

  @Option(
      names = "--capacity",
      description = "Measures the capacity at each point, as `ebitnet capacity` does.")
  private boolean capacity;

  @Mixin private SearchOptions searchOptions = new SearchOptions();
  @Mixin private PoolOptions poolOptions = new PoolOptions();
  @Mixin private UserPolicies userPolicies = new UserPolicies();

  @Override
  public void run() {
    poolOptions.check();
    if (folder == null && !dryRun) {
      throw new BadInputException("give --out DIR for the results, or --dry-run to count the runs");
    }
    if (searchOptions.given() && !capacity) {
      throw new BadInputException(
          "--pairs, --criterion, --backlog-limit, --met-share and --halvings need --capacity");
    }
    try (UserPolicies policies = userPolicies) {
      Sweep sweep = sweep(scenarioOptions.document(policies.catalog()));
      if (folder == null || dryRun) {
        Tally none = new Tally(sweep.grid().runs(), 0, 0);
        Tally stored = folder == null ? none : SweepFolder.check(folder, sweep);
        show(sweep.grid(), stored, new SweepWarnings(0, sweep.warnings()));
      } else {
        SweepResults results = complete(sweep, folder);
        show(sweep.grid(), results.tally(), SweepWarnings.of(results));
      }
    }
  }

  private Sweep sweep(ScenarioDocument document) {
    String title = String.valueOf(scenarioOptions.file().getFileName());
    PolicyCatalog catalog = userPolicies.catalog();
    Sweep sweep =
        capacity
            ? Sweep.ofCapacities(document, title, searchOptions.search(document, console), catalog)
            : Sweep.ofRuns(document, title, catalog);
    sweep.notes().forEach(console::note);
    noteUnusedPolicy(sweep);
    for (SweepAxis axis : sweep.grid().axes()) {
      if (searchOptions.overriddenPaths().stream().anyMatch(axis.paths()::contains)) {
        console.note(
            "the axis %s overrides the command line; to change it, use --set 'sweep.axes.%s=[...]'"
                .formatted(axis.name(), axis.name()));
      }
    }
    boolean builtIn = Collections.disjoint(userPolicies.catalog().addedNames(), sweep.policies());
    return builtIn ? sweep : sweep.tiedTo(userPolicies.codeHashes());
  }

  private void noteUnusedPolicy(Sweep sweep) {
    List<String> added = userPolicies.catalog().addedNames();
    if (!added.isEmpty() && Collections.disjoint(added, sweep.policies())) {
      console.note(
          "no run uses your policy "
              + added.get(0)
              + "; name it in --policy, or on the policy axis if there is one");
    }
  }

  private SweepResults complete(Sweep sweep, Path dir) {
    try (SweepFolder opened = SweepFolder.open(dir, sweep)) {
      opened.notes().forEach(console::note);
      Tally stored = opened.tally();
      if (stored.done() > 0) {
        console.note("carrying on in " + dir + ": " + progress(stored));
      }
      return poolOptions.withPool(
          userPolicies,
          pool -> {
            SweepResults results;
            try (SweepProgress progress = new SweepProgress(console.err(), stored);
                InterruptionNotice notice = new InterruptionNotice(console.err(), dir, stored)) {
              results =
                  opened.complete(
                      pool,
                      tally -> {
                        notice.update(tally);
                        progress.show(tally);
                      });
            }
            Report.write(dir);
            return results;
          });
    }
  }

  private void show(Grid grid, Tally tally, SweepWarnings warnings) {
    if (scenarioOptions.json()) {
      ObjectNode json = json(grid, tally);
      if (!dryRun) {
        json.put("runsWithWarnings", warnings.runs());
      }
      console.out().println(WarningLines.addTo(json, warnings.kinds()));
    } else {
      print(grid, tally, warnings.runs());
    }
    WarningLines.print(console, warnings.kinds());
  }

  private void print(Grid grid, Tally tally, int warned) {
    if (dryRun) {
      TextTable table = new TextTable("Axis", "Values", "First", "Last");
      for (SweepAxis axis : grid.axes()) {
        table.add(
            axis.name(),
            count(axis.size()),
            axis.labels().get(0),
            axis.labels().get(axis.size() - 1));
      }
      table.add("repeats", count(grid.repeats()));
      table.print(console.out());
      console.out().println();
    }
    // Without separators, so that a script can find the number.
    String total = tally.runs() + (capacity ? " capacity searches" : " runs");
    console.out().println(folder == null ? total : total + ": " + progress(tally));
    if (folder != null && !dryRun) {
      console.out().println("Wrote results.csv, the other tables and report.html in " + folder);
    }
    if (warned > 0) {
      console.out().println(warned + " of them raised warnings, which warnings.csv lists");
    }
  }

  private ObjectNode json(Grid grid, Tally tally) {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("format", 1)
            .put("points", grid.points())
            .put("repeats", grid.repeats())
            .put("runs", tally.runs())
            .put("done", tally.done())
            .put("skipped", tally.skipped())
            .put("pending", tally.pending());
    ObjectNode axes = json.putObject("axes");
    grid.axes().forEach(axis -> axis.labels().forEach(axes.putArray(axis.name())::add));
    if (folder != null && !dryRun) {
      json.put("results", folder.resolve("results.csv").toString())
          .put("summary", folder.resolve("summary.csv").toString())
          .put("report", folder.resolve("report.html").toString());
    }
    return json;
  }

  static String progress(Tally tally) {
    return tally.done()
        + " done, "
        + tally.skipped()
        + " skipped"
        + (tally.pending() > 0 ? ", " + tally.pending() + " to do" : "");
  }
}
