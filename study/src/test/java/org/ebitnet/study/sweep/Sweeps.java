package org.ebitnet.study.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.ebitnet.emulator.InlinePool;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;

/** Small sweeps for tests. */
final class Sweeps {
  /** Two pairs that share the link C–D. */
  static final String DUMBBELL =
      """
      steps: 150
      policy: greedy
      network:
        rate: 1MHz
        lifetime: 10us
        links: [[A, C], [B, C], [C, D], [D, E], [D, F]]
      demands:
        - {pair: [A, E], rate: 100kHz}
        - {pair: [B, F], rate: 100kHz}
      """;

  /** Ninety-six runs, of which a good part are skipped. One axis is out of order. */
  static final String MAP =
      DUMBBELL
          + """
          sweep:
            axes:
              demands.0.rate: [600kHz, 0Hz, 300kHz, 150kHz]
              network.lifetime: [3us, 10us]
              demands.1.rate: {from: 0Hz, to: 600kHz, points: 4}
            repeats: 3
            skipAbove: 9
          """;

  private Sweeps() {}

  static ScenarioDocument document(String yaml) {
    return ScenarioDocument.parse(yaml, "test", Path.of("."), PolicyCatalog.builtIn().names());
  }

  static Sweep sweep(String yaml) {
    return Sweep.ofRuns(document(yaml), "test");
  }

  static SweepResults complete(Path dir, Sweep sweep, int threads) {
    return complete(dir, sweep, new InlinePool(PolicyCatalog.builtIn(), threads));
  }

  static SweepResults complete(Path dir, Sweep sweep, RunPool pool) {
    try (pool;
        SweepFolder folder = SweepFolder.open(dir, sweep)) {
      return folder.complete(pool, tally -> {});
    }
  }

  static List<CSVRecord> rows(Path file) throws IOException {
    try (CSVParser parser =
        CSVParser.parse(file, UTF_8, CSVFormat.RFC4180.builder().setHeader().get())) {
      return parser.getRecords();
    }
  }

  /** The time and content of every file. */
  static Map<Path, String> snapshot(Path dir) throws IOException {
    Map<Path, String> files = new TreeMap<>();
    try (Stream<Path> all = Files.list(dir)) {
      for (Path file : all.toList()) {
        files.put(file, Files.getLastModifiedTime(file) + Files.readString(file));
      }
    }
    return files;
  }
}
