package org.ebitnet.benchmarks;

import java.util.Objects;
import org.ebitnet.emulator.ActorEngine;
import org.ebitnet.emulator.Engine;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * A whole run from a resolved scenario to its summary, and the part of it that derives the model.
 */
@State(Scope.Thread)
public class RunBenchmark {
  @Param("grid")
  public String network = "";

  @Param("inline")
  public String engine = "";

  @Param("maxweight-li")
  public String policy = "";

  @Param("1000")
  public int steps;

  private @Nullable Scenario scenario;

  @Setup
  public void resolve() {
    scenario = Networks.scenario(network).withSteps(steps, steps / 10);
  }

  @Benchmark
  public RunResult run() {
    Engine host = engine.equals("actors") ? new ActorEngine() : new InlineEngine();
    return host.run(Objects.requireNonNull(scenario), PolicyCatalog.builtIn().named(policy));
  }

  @Benchmark
  public NetworkModel derive() {
    return NetworkModel.of(Objects.requireNonNull(scenario));
  }
}
