package org.ebitnet.testkit;

import java.util.List;
import java.util.SplittableRandom;
import org.ebitnet.model.Link;
import org.ebitnet.model.Scenario;

/** Random scenarios whose pairs ask for more than they get, for tests of what limits a run. */
public final class StrainedScenarios {
  private StrainedScenarios() {}

  /** A {@link DrawnScenario} under one of the policies, with more demand and perhaps a weakness. */
  public static DrawnScenario of(long seed, List<String> policies) {
    SplittableRandom random = new SplittableRandom(~seed);
    DrawnScenario drawn =
        DrawnScenario.of(seed)
            .times("duration", 0.5)
            .with("policy", policies.get(random.nextInt(policies.size())))
            .with("routing.routes", random.nextInt(3) == 0 ? 2 : 1)
            .with("staleness.rounding", random.nextInt(3) == 0 ? "down" : "nearest");
    Scenario plain = drawn.scenario();
    double linkHz = plain.network().links().get(0).rateHz();
    drawn =
        drawn.with(
            "demands",
            drawn
                .settings()
                .getOrDefault("demands", "")
                .replaceAll("[\\d.]+Hz", Math.round(linkHz * random.nextDouble(0.7, 2)) + "Hz"));
    return switch (random.nextInt(8)) {
      case 0, 1 -> withLongLink(drawn, random.nextInt(20, 45));
      case 2 -> drawn.with("network.cutoff", longestHerald(plain) + random.nextInt(1, 12));
      case 3 -> drawn.has("network.coherence") ? drawn.times("network.coherence", 0.2) : drawn;
      case 4 -> drawn.with("staleness.delay", random.nextInt(2, 20));
      default -> drawn;
    };
  }

  /** The first link loses as much light as so many more kilometres would. */
  private static DrawnScenario withLongLink(DrawnScenario drawn, int kilometres) {
    double length = drawn.scenario().network().links().get(0).lengthMetres().orElseThrow() / 1e3;
    String loss = DrawnScenario.digits(0.2 * (1 + kilometres / length), 3);
    return drawn.with(
        "network.links",
        drawn
            .settings()
            .getOrDefault("network.links", "")
            .replaceFirst("}", ", attenuation: " + loss + "dB/km}"));
  }

  private static int longestHerald(Scenario scenario) {
    return scenario.network().links().stream().mapToInt(Link::heraldingSteps).max().orElseThrow();
  }
}
