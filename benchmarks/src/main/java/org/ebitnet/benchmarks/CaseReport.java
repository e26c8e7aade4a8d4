package org.ebitnet.benchmarks;

/** Small networks, in whole commands as a user runs them. */
final class CaseReport {
  private static final String SLOW = "benchmarks/scenarios/slow-chain.yaml";
  private static final String HERALDED = "benchmarks/scenarios/heralded-chain.yaml";
  private static final String INLINE = " --engine=inline";

  private CaseReport() {}

  static void run(Comparisons table) {
    table.begin("Cases, in steps a second");
    table.againstOther("Slow chain, greedy", SLOW + INLINE, 60_000_000, 60_000_000);
    table.againstOther(
        "Slow chain, LI", SLOW + INLINE + " --policy=maxweight-li", 20_000_000, 20_000_000);
    table.againstOther(
        "Slow chain, FI", SLOW + INLINE + " --policy=maxweight-fi", 30_000_000, 30_000_000);
    table.againstOther("Heralded chain, swap-asap", HERALDED + INLINE, 6_000_000, 6_000_000);
    String paper = Networks.file(Networks.main(), "networks", ".yaml").toString();
    String fullyInformed = paper + " --policy=maxweight-fi";
    String local = paper + " --policy=maxweight-li";
    table.againstOther(Networks.main() + ", FI", fullyInformed + INLINE, 300_000, 300_000);
    table.againstOther(Networks.main() + ", LI", local + INLINE, 100_000, 100_000);
    table.speeds(
        Networks.main() + ", FI: with fidelity against without",
        new Command(
            Command.OWN,
            fullyInformed + INLINE + " --set=network.fidelity=0.99 --set=network.coherence=1ms",
            300_000),
        new Command(Command.OWN, fullyInformed + INLINE, 300_000));
    actorsAgainstInline(table, "Slow chain, greedy", SLOW, 60_000_000);
    actorsAgainstInline(table, "Heralded chain, swap-asap", HERALDED, 6_000_000);
    actorsAgainstInline(table, Networks.main() + ", LI", local, 100_000);
  }

  static void actorsAgainstInline(Comparisons table, String name, String arguments, int steps) {
    table.speeds(
        name + ": actors against inline",
        new Command(Command.OWN, arguments, steps),
        new Command(Command.OWN, arguments + INLINE, steps));
  }
}
