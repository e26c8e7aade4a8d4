package org.ebitnet.study.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.study.Mean;
import org.ebitnet.study.PairFigures;
import org.ebitnet.study.Stability.Verdict;
import org.ebitnet.study.files.Csv;
import org.ebitnet.study.files.WholeFile;

/** Writes a sweep's tables, which have a row for each run, point, pair of a run, and warning. */
final class SweepTables {
  static final String RESULTS = "results.csv";
  static final String SUMMARY = "summary.csv";
  static final String PAIRS = "pairs.csv";
  static final String WARNINGS = "warnings.csv";
  static final String IGNORED_OPTIONS = "ignoredOptions";

  private SweepTables() {}

  static void write(Path dir, SweepResults results) {
    Grid grid = results.grid();
    List<String> measures =
        results.columns().stream().filter(column -> !isAxis(grid, column)).toList();
    boolean marks = results.anyIgnoresOptions();
    List<String> marked = marks ? List.of(IGNORED_OPTIONS) : List.of();
    Csv.write(
        dir.resolve(RESULTS),
        withAxes(grid, joined(marked, resultColumns(measures))),
        IntStream.range(0, grid.runs()).mapToObj(run -> resultRow(results, measures, marks, run)));
    Csv.write(
        dir.resolve(SUMMARY),
        withAxes(grid, joined(marked, summaryColumns(measures))),
        IntStream.range(0, grid.points())
            .mapToObj(point -> summaryRow(results, measures, marks, point * grid.repeats())));
    if (results.measures().contains(Measure.WARNINGS)) {
      boolean anyAdded = results.runsWhere(run -> run.revision() > 1).findAny().isPresent();
      int columns = anyAdded ? PairFigures.COLUMNS.size() : PairFigures.FIXED_COLUMNS;
      writeDetails(
          dir.resolve(PAIRS),
          results,
          PairFigures.COLUMNS.subList(0, columns),
          PairFigures.FIXED_COLUMNS,
          details -> details.pairs().stream().map(pair -> pair.cells().subList(0, columns)));
    }
    if (results.runsWhere(run -> run.get(Measure.WARNINGS) > 0).findAny().isPresent()) {
      writeDetails(
          dir.resolve(WARNINGS),
          results,
          List.of("warning"),
          1,
          details -> details.warnings().stream().map(text -> List.of(Csv.text(text))));
    } else {
      removeStaleWarnings(dir.resolve(WARNINGS), grid);
    }
  }

  /** The runs that an earlier table lists may have been skipped since. */
  private static void removeStaleWarnings(Path file, Grid grid) {
    try {
      if (Csv.isAbsentOrHeaded(file, withAxes(grid, List.of("repeat", "warning")))) {
        Files.deleteIfExists(file);
      }
    } catch (IOException e) {
      throw new RunFailedException("cannot remove " + file + ": " + WholeFile.reason(e), e);
    }
  }

  private static void writeDetails(
      Path file,
      SweepResults results,
      List<String> columns,
      int fewestColumns,
      Function<RunDetails, Stream<List<String>>> rows) {
    Grid grid = results.grid();
    List<String> header = withAxes(grid, joined(List.of("repeat"), columns));
    if (!Csv.isAbsentOrHeaded(file, header, header.size() - columns.size() + fewestColumns)) {
      throw new BadInputException(
          file + " is not from this sweep; move it away, and the same command carries on");
    }
    Csv.write(
        file,
        header,
        results
            .runsWhere(done -> true)
            .boxed()
            .flatMap(
                run -> {
                  List<String> start = axisCells(grid, run);
                  start.add(Integer.toString(grid.repeat(run)));
                  return rows.apply(results.details().of(run)).map(row -> joined(start, row));
                }));
  }

  /** An axis may have the name of a column that the first release lacked, and then replaces it. */
  private static boolean isAxis(Grid grid, String name) {
    return grid.axes().stream().anyMatch(axis -> axis.name().equals(name));
  }

  private static List<String> joined(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  static boolean isColumn(String name) {
    List<String> all = Measure.OF_RUN_AND_CAPACITY.stream().map(Measure::column).toList();
    return resultColumns(all).contains(name) || summaryColumns(all).contains(name);
  }

  private static List<String> resultColumns(List<String> measures) {
    List<String> columns = new ArrayList<>(List.of("repeat", "status"));
    columns.addAll(measures);
    columns.addAll(List.of("verdict", "runSeed", "digest"));
    return columns;
  }

  private static List<String> resultRow(
      SweepResults results, List<String> measures, boolean marksOptions, int run) {
    List<String> row = axisCells(results.grid(), run);
    Optional<Outcome> outcome = results.outcome(run);
    if (marksOptions) {
      row.add(String.join(" ", outcome.map(Outcome::ignoredOptions).orElse(List.of())));
    }
    row.add(Integer.toString(results.grid().repeat(run)));
    row.add(outcome.isPresent() ? "done" : results.skipped(run) ? "skipped" : "pending");
    for (String measure : measures) {
      row.add(outcome.map(done -> Csv.number(done.get(measure))).orElse(""));
    }
    row.add(outcome.filter(Outcome::judged).map(done -> done.verdict.toString()).orElse(""));
    row.add(outcome.map(done -> Long.toString(done.seed)).orElse(""));
    row.add(outcome.map(done -> done.digest).orElse(""));
    return row;
  }

  private static List<String> summaryColumns(List<String> measures) {
    List<String> columns = new ArrayList<>(List.of("done", "skipped"));
    Arrays.stream(Verdict.values()).forEach(verdict -> columns.add(verdict.toString()));
    for (String measure : measures) {
      columns.addAll(List.of(measure, measure + "Ci95"));
    }
    return columns;
  }

  private static List<String> summaryRow(
      SweepResults results, List<String> measures, boolean marksOptions, int point) {
    List<String> row = axisCells(results.grid(), point);
    Repeats repeats = results.at(point);
    if (marksOptions) {
      row.add(String.join(" ", repeats.ignoredOptions()));
    }
    row.add(Integer.toString(repeats.done().size()));
    row.add(Integer.toString(repeats.skipped()));
    for (Verdict verdict : Verdict.values()) {
      row.add(Integer.toString(repeats.count(verdict)));
    }
    for (String measure : measures) {
      Optional<Mean> mean = repeats.mean(measure);
      row.add(mean.map(known -> Csv.number(known.value())).orElse(""));
      row.add(mean.map(known -> Csv.number(known.margin().orElse(Double.NaN))).orElse(""));
    }
    return row;
  }

  private static List<String> withAxes(Grid grid, List<String> columns) {
    return joined(grid.axes().stream().map(axis -> Csv.text(axis.name())).toList(), columns);
  }

  private static List<String> axisCells(Grid grid, int run) {
    List<String> cells = new ArrayList<>();
    for (int axis = 0; axis < grid.axes().size(); axis++) {
      cells.add(grid.axes().get(axis).cell(grid.value(run, axis)));
    }
    return cells;
  }
}
