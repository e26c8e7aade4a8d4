package org.ebitnet.benchmarks;

import static org.ebitnet.benchmarks.Benchmarks.print;

import com.fasterxml.jackson.databind.JsonNode;

/** Whether a run keeps to real time with an attached program, and how late that program is. */
final class PaceReport {
  private static final String RUN = "scenarios/examples/kilohertz.yaml --engine=inline --pace=1";
  private static final int STEPS = 200_000;

  private PaceReport() {}

  static void run(Harness harness) {
    print("%nFive seconds of kilohertz.yaml at --pace 1, with the switch Centre in Python");
    print(
        "  %-14s %8s %14s %14s %13s %12s %11s",
        "", "wall s", "mean late ms", "most late ms", "steps behind", "most lag ms", "throughput");
    row(harness, "prompt", "examples/python-policy/stateful_switch.py");
    row(harness, "sleeps 5 ms", "benchmarks/sleeping_switch.py");
  }

  private static void row(Harness harness, String name, String script) {
    JsonNode result =
        new Command(Command.OWN, RUN + " --attach=Centre=python3\t" + script, STEPS)
            .run(harness)
            .result();
    double stepMillis = 1e3 * result.get("stepSeconds").asDouble();
    print(
        "  %-14s %8.3f %14.3f %14.3f %13d %12.1f %8.0f Hz",
        name,
        result.at("/timing/loopSeconds").asDouble(),
        stepMillis * result.at("/attached/0/meanLatenessSteps").asDouble(),
        stepMillis * result.at("/attached/0/maxLatenessSteps").asDouble(),
        result.at("/pacing/stepsBehind").asLong(),
        1e3 * result.at("/pacing/maxLagSeconds").asDouble(),
        result.get("throughputHz").asDouble());
  }
}
