package org.ebitnet.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.InlinePool;
import org.ebitnet.emulator.RunOptions;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.replay.Replay;
import org.ebitnet.emulator.replay.ReplayWindow;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.study.ReplayFile;
import org.ebitnet.study.RunFolder;
import org.ebitnet.study.capacity.CapacitySearch;
import org.ebitnet.study.sweep.Sweep;
import org.ebitnet.study.sweep.SweepFolder;

/** A folder of each kind, on a network whose names would run as code if they became markup. */
final class Samples {
  static final String MARKUP = "<img src=x onerror=alert(1)>";
  static final String CLOSER = "</script><!--";
  static final String QUOTED = "{a}&\"@@data@@";

  private static final String NETWORK =
      """
      steps: 200
      policy: maxweight-pi
      network:
        rate: 1MHz
        lifetime: 10us
        links: [['%1$s', C], ['%2$s', C], [C, D], [D, '%3$s'], [D, F]]
      demands:
        - {pair: ['%1$s', '%3$s'], rate: 200kHz}
        - {pair: ['%2$s', F], rate: 200kHz}
      background: {pairs: 1, rate: 100kHz}
      """
          .formatted(MARKUP, CLOSER, QUOTED);

  private Samples() {}

  static Path run(Path dir) {
    return run(dir, document("staleness: {delay: 1, jitter: 3}").resolve());
  }

  /** Stores a run with a replay, and gives the lines of its trace. */
  static List<String> replay(Path dir, String policyName, String staleness, String steps) {
    Scenario scenario =
        document("staleness: " + staleness)
            .with("policy", policyName)
            .with("steps", "60")
            .resolve();
    Policy policy = PolicyCatalog.builtIn().named(policyName);
    List<String> trace = new ArrayList<>();
    RunResult result =
        new InlineEngine().run(scenario, policy, new RunOptions(done -> {}, trace::add));
    RunFolder.write(dir, scenario, result);
    ReplayFile.write(
        dir, Replay.record(scenario, policy, ReplayWindow.parse(steps, scenario, policy), result));
    return trace;
  }

  /** A grid with too many nodes, links and switches to show one by one. One link is slow. */
  static Path largeRun(Path dir) {
    String demands =
        IntStream.range(0, 320)
            .mapToObj(
                pair ->
                    "{pair: [r%1$dc%2$d, r%1$dc%3$d], rate: 500kHz}"
                        .formatted(pair / 10, pair % 10 * 3, pair % 10 * 3 + 2))
            .collect(Collectors.joining(", ", "[", "]"));
    return run(
        dir,
        document("routing: {routes: 1}")
            .with("policy", "greedy")
            .with("background", "null")
            .with("network.generate", "{kind: grid, rows: 32, columns: 32}")
            .with("network.links", "[{between: [r5c0, r5c1], rate: 10kHz}]")
            .with("demands", demands)
            .resolve());
  }

  /** Saturated pairs, whose ebits decay and whose heralds are late. */
  static Path noisyRun(Path dir) {
    return run(dir, noisy("staleness: {heralding: 1}").resolve());
  }

  /** The second point's links are too slow to deliver anything. */
  static Path noisySweep(Path dir) {
    String section = "sweep: {axes: {network.rate: [1MHz, 1Hz, 500kHz]}, repeats: 2}";
    return complete(dir, Sweep.ofRuns(noisy(section), MARKUP));
  }

  private static ScenarioDocument noisy(String rest) {
    return document(rest)
        .with("policy", "greedy")
        .with("network.coherence", "100us")
        .with("background", "null")
        .with("demands.*.rate", "saturated");
  }

  private static Path run(Path dir, Scenario scenario) {
    try (RunPool pool = pool()) {
      RunFolder.write(dir, scenario, pool.submit(scenario).join());
    }
    return dir;
  }

  static Path maps(Path dir) {
    return sweep(
        dir,
        """
        sweep:
          axes:
            policy: [greedy, maxweight-pi]
            background.rate: [0Hz, 200kHz]
            demands.0.rate: {from: 0Hz, to: 1.2MHz, points: 4}
            demands.1.rate: {from: 0Hz, to: 1.2MHz, points: 4}
          repeats: 2
          skipAbove: 8
        """);
  }

  static Path capacities(Path dir) {
    String yaml = "sweep: {axes: {controller.at: ['%s', C], staleness.perHop: [1]}, repeats: 2}";
    CapacitySearch search = new CapacitySearch(200, 2, 4);
    return complete(dir, Sweep.ofCapacities(document(yaml.formatted(MARKUP)), MARKUP, search));
  }

  static Path sweep(Path dir, String section) {
    return complete(dir, Sweep.ofRuns(document(section), MARKUP));
  }

  private static Path complete(Path dir, Sweep sweep) {
    try (RunPool pool = pool();
        SweepFolder folder = SweepFolder.open(dir, sweep)) {
      folder.complete(pool, tally -> {});
    }
    return dir;
  }

  private static ScenarioDocument document(String rest) {
    return ScenarioDocument.parse(
        NETWORK + rest, "test", Path.of("."), PolicyCatalog.builtIn().names());
  }

  private static RunPool pool() {
    return new InlinePool(PolicyCatalog.builtIn(), 2);
  }
}
