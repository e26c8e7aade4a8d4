package org.ebitnet.benchmarks;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;

/**
 * Which random scenarios the user asked for.
 *
 * @param policies empty for the part's own choice
 */
record RandomCases(List<String> policies, int firstSeed, int lastSeed) {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})-(\\d{1,9})");

  static RandomCases of(Optional<String> policies, Optional<String> seeds, boolean smoke) {
    List<String> names = policies.map(text -> List.of(text.split(",", -1))).orElse(List.of());
    names.forEach(PolicyCatalog.builtIn()::named);
    Matcher range = RANGE.matcher(seeds.orElse(smoke ? "1-1" : "1001-1100"));
    if (!range.matches() || Integer.parseInt(range.group(1)) > Integer.parseInt(range.group(2))) {
      throw new BadInputException("--seeds takes a rising range, such as 1-100");
    }
    return new RandomCases(
        names, Integer.parseInt(range.group(1)), Integer.parseInt(range.group(2)));
  }

  List<String> policiesOr(List<String> usual) {
    return policies.isEmpty() ? usual : policies;
  }

  static RunResult run(Scenario scenario) {
    return new InlineEngine().run(scenario, PolicyCatalog.builtIn().named(scenario.policy()));
  }
}
