package org.ebitnet.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.emulator.Figure;
import org.ebitnet.emulator.FigureList;
import org.ebitnet.emulator.Figures;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.study.files.Csv;

/** Writes the CSV files of a run's folder. */
final class RunTables {
  static final String BACKLOG = "backlog.csv";
  static final String PAIRS = "pairs.csv";
  static final String LINKS = "links.csv";
  static final String TOTALS = "totals.csv";
  static final String FIDELITY = "fidelity.csv";
  static final String THROUGHPUT = "throughput.csv";
  static final String COMPLETION = "completion.csv";

  /** A table's headings, and how many of them it had in the first release that wrote it. */
  private record Header(List<String> columns, int fewest) {}

  /** Of the tables that folders of the first release lack. */
  private static final Map<String, Header> HEADERS =
      Map.of(
          PAIRS,
          new Header(PairFigures.COLUMNS, PairFigures.FIXED_COLUMNS),
          LINKS,
          new Header(
              Stream.concat(
                      Stream.of("first", "second"), Figures.OF_LINK.stream().map(Figure::name))
                  .toList(),
              9),
          TOTALS,
          new Header(List.of("figure", "value"), 2),
          THROUGHPUT,
          new Header(List.of("step", "seconds", "throughputHz"), 3),
          COMPLETION,
          new Header(List.of("percent", "completionSeconds"), 2),
          FIDELITY,
          new Header(List.of("first", "second", "from", "to", "share"), 5));

  private RunTables() {}

  /**
   * Whether a file beside an earlier run is that run's. A user may have put a table of their own
   * there.
   */
  static boolean mayReplace(Path dir, String name) {
    Header header = HEADERS.get(name);
    return header == null || Csv.isAbsentOrHeaded(dir.resolve(name), header.columns, header.fewest);
  }

  static void write(Path dir, RunResult result) {
    Csv.write(
        dir.resolve(BACKLOG),
        List.of("step", "meanBacklog", "maxBacklog", "seconds"),
        IntStream.range(0, result.backlog().mean().size()).mapToObj(at -> backlog(result, at)));
    write(dir, PAIRS, PairFigures.of(result).stream().map(PairFigures::cells));
    write(
        dir, LINKS, IntStream.range(0, result.links().size()).mapToObj(link -> link(result, link)));
    ObjectNode json = RunSummaryJson.of(result);
    json.remove(List.of("format", "jvms", "backlog", "cluster", "timing", "throughputSeries"));
    List<List<String>> totals = new ArrayList<>();
    addNumbers("", json, totals);
    write(dir, TOTALS, totals.stream());
    writeIfFree(
        dir,
        THROUGHPUT,
        FigureList.THROUGHPUT.of(result),
        point -> {
          long step = (long) point * FigureList.stepsPerSpan(result);
          return List.of(
              Long.toString(step), Csv.number(Csv.withoutNoise(step * result.stepSeconds())));
        });
    writeIfFree(
        dir,
        COMPLETION,
        FigureList.COMPLETION_TIMES.of(result),
        percent -> List.of(Integer.toString(percent)));
    if (PairFigures.anyImperfect(result)) {
      Stream<List<String>> ofPairs =
          result.pairs().stream().flatMap(pair -> bins(pair.pair(), pair.fidelityHistogram()));
      write(
          dir, FIDELITY, Stream.concat(bins(List.of("", ""), result.fidelityHistogram()), ofPairs));
    }
  }

  private static void write(Path dir, String name, Stream<List<String>> rows) {
    Csv.write(dir.resolve(name), Objects.requireNonNull(HEADERS.get(name)).columns, rows);
  }

  /**
   * A user may have a table of this name beside a run, since earlier releases wrote none. It is
   * then left alone.
   */
  private static void writeIfFree(
      Path dir, String name, List<Double> values, IntFunction<List<String>> labels) {
    if (!values.isEmpty() && mayReplace(dir, name)) {
      write(
          dir,
          name,
          IntStream.range(0, values.size())
              .mapToObj(
                  row ->
                      Stream.concat(
                              labels.apply(row).stream(), Stream.of(Csv.number(values.get(row))))
                          .toList()));
    }
  }

  /** Those of such tables that are an earlier run's. */
  static Stream<String> optionalIn(Path dir) {
    return Stream.of(THROUGHPUT, COMPLETION).filter(name -> mayReplace(dir, name));
  }

  private static List<String> link(RunResult result, int link) {
    return Stream.concat(
            result.links().get(link).between().stream().map(Csv::text),
            Figures.OF_LINK.stream().map(figure -> Csv.number(figure.of(result, link))))
        .toList();
  }

  private static List<String> backlog(RunResult result, int point) {
    RunResult.Series backlog = result.backlog();
    long step = (long) point * backlog.stepsPerPoint();
    return List.of(
        Long.toString(step),
        Csv.number(backlog.mean().get(point)),
        Long.toString(backlog.max().get(point)),
        Csv.number(Csv.withoutNoise(step * result.stepSeconds())));
  }

  /** Adds a row for each number that is not in a list, named by its path in the JSON. */
  private static void addNumbers(String prefix, JsonNode part, List<List<String>> rows) {
    for (Map.Entry<String, JsonNode> field : part.properties()) {
      JsonNode value = field.getValue();
      String path = prefix + field.getKey();
      if (value.isObject()) {
        addNumbers(path + ".", value, rows);
      } else if (value.isIntegralNumber()) {
        rows.add(List.of(path, value.asText()));
      } else if (value.isNumber() || value.isNull()) {
        rows.add(List.of(path, Csv.number(value.isNull() ? Double.NaN : value.asDouble())));
      }
    }
  }

  private static Stream<List<String>> bins(List<String> ends, List<RunResult.FidelityShare> bins) {
    return bins.stream()
        .map(
            bin ->
                List.of(
                    Csv.text(ends.get(0)),
                    Csv.text(ends.get(1)),
                    Csv.number(bin.from()),
                    Csv.number(bin.to()),
                    Csv.number(bin.share())));
  }
}
