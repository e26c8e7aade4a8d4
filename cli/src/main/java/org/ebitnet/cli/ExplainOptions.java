package org.ebitnet.cli;

import java.util.concurrent.atomic.AtomicLong;
import org.ebitnet.emulator.InlinePool;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.study.bottleneck.Diagnosis;
import org.ebitnet.study.bottleneck.WrittenScenario;
import org.ebitnet.study.explain.Experiment;
import org.ebitnet.study.explain.Explanation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code run --explain}. */
final class ExplainOptions {
  private static final int USUAL_REPEATS = 5;
  private static final int MOST_REPEATS = 1_000;

  @Mixin private Console console = new Console();

  @Option(
      names = "--explain",
      description =
          "Reruns the scenario with each likely limit eased in turn, and ranks the gains.")
  private boolean asked;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "How many seeds --explain gives each easing. Default: " + USUAL_REPEATS + ".")
  private @Nullable Integer repeats;

  boolean asked() {
    return asked;
  }

  void check() {
    if (repeats != null && !asked) {
      throw new BadInputException("--repeats needs --explain; to repeat a plain run, use a sweep");
    }
    if (repeats != null && (repeats < 2 || repeats > MOST_REPEATS)) {
      throw new BadInputException("--repeats must be from 2 to " + MOST_REPEATS);
    }
  }

  /** Does the runs in this JVM, one on each core. */
  Explanation explain(
      WrittenScenario written, RunResult result, Diagnosis diagnosis, PolicyCatalog policies) {
    Experiment experiment =
        new Experiment(
            written, result, diagnosis, policies, repeats == null ? USUAL_REPEATS : repeats);
    console.note("--explain takes " + experiment.runs() + " more runs");
    AtomicLong ended = new AtomicLong();
    try (RunPool pool = new InlinePool(policies, Runtime.getRuntime().availableProcessors());
        ProgressDisplay progress =
            new ProgressDisplay(console.err(), "Runs", 0, experiment.runs())) {
      return experiment.run(pool, () -> progress.show(ended.incrementAndGet()));
    }
  }
}
