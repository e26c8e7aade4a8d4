package org.ebitnet.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One decision by ebitnet's solver, from view to orders. Each call takes the next case. */
@State(Scope.Thread)
public class SolverBenchmark {
  private List<Case> cases = List.of();
  private List<Policy> policies = List.of();
  private int next;

  /** Also makes sure that every case is solved to its optimum, and proven. */
  @Setup
  public void prepare() {
    cases = Case.read(Case.ALL, 1);
    Map<String, Policy> byKind = new HashMap<>();
    policies =
        cases.stream()
            .map(each -> byKind.computeIfAbsent(each.network() + each.objective(), k -> of(each)))
            .toList();
    for (Case each : cases) {
      Decision decision = decide();
      each.check(decision.consumptions()::get);
      if (decision.proof() == Decision.Proof.UNPROVEN) {
        throw new IllegalStateException("a decision on " + each.network() + " is unproven");
      }
    }
  }

  private static Policy of(Case example) {
    Policy policy = PolicyCatalog.builtIn().named(Case.key(example.objective()) + "-fi");
    return policy.preparedFor(example.view().model());
  }

  @Benchmark
  public Decision decide() {
    Decision decision = policies.get(next).decide(cases.get(next).view());
    next = (next + 1) % cases.size();
    return decision;
  }
}
