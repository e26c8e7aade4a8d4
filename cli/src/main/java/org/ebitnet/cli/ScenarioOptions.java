package org.ebitnet.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioDocument;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What every command that reads a scenario takes. */
final class ScenarioOptions {
  @Parameters(
      index = "0",
      paramLabel = "SCENARIO",
      description = "A scenario file, in YAML or JSON.")
  private Path file = Path.of("");

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description =
          "Sets or adds a key, as in demands.0.rate=300kHz or staleness.delay=5. Repeatable.")
  private List<String> settings = new ArrayList<>();

  @Option(
      names = "--policy",
      paramLabel = "NAME",
      completionCandidates = UserPolicies.BuiltInNames.class,
      description = "Short for --set policy=NAME. Built in: ${COMPLETION-CANDIDATES}.")
  private @Nullable String policy;

  @Option(names = "--seed", paramLabel = "N", description = "Short for --set seed=N.")
  private @Nullable String seed;

  @Option(names = "--steps", paramLabel = "N", description = "Short for --set steps=N.")
  private @Nullable String steps;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      description = "Short for --set duration=TIME, as in 10s.")
  private @Nullable String duration;

  @Option(names = "--json", description = "Prints JSON alone on standard output.")
  private boolean json;

  Path file() {
    return file;
  }

  boolean json() {
    return json;
  }

  /** The file with the command line's changes; the shorthands come last. */
  ScenarioDocument document(PolicyCatalog policies) {
    ScenarioDocument document = ScenarioDocument.read(file, policies.names());
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      if (equals <= 0) {
        throw new BadInputException(
            "--set " + setting + ": write PATH=VALUE, as in --set staleness.delay=5");
      }
      document = document.with(setting.substring(0, equals).strip(), setting.substring(equals + 1));
    }
    if (steps != null && duration != null) {
      throw new BadInputException("give one of --steps and --duration, not both");
    }
    document = withIfGiven(withIfGiven(document, "policy", policy), "seed", seed);
    return withIfGiven(withIfGiven(document, "steps", steps), "duration", duration);
  }

  /** The resolved scenario. What was done to read it is noted on the console. */
  Scenario resolve(PolicyCatalog policies, Console console) {
    ScenarioDocument document = document(policies);
    Scenario scenario = document.resolve();
    document.notes().forEach(console::note);
    return scenario;
  }

  private static ScenarioDocument withIfGiven(
      ScenarioDocument document, String key, @Nullable String value) {
    return value == null ? document : document.with(key, value);
  }
}
