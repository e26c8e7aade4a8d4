package org.ebitnet.benchmarks;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.GivenView;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.policy.View;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** One decision by ebitnet's solver, from view to orders. Each call takes the next case. */
@State(Scope.Thread)
public class SolverBenchmark {
  /** Several times what a solver remembers. */
  private static final int DISTRACTIONS = 500;

  private final Random random = new Random(1);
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

  /** A solver remembers recent programs, so each pass would otherwise gain from the one before. */
  @Setup(Level.Invocation)
  public void distractBetweenPasses() {
    if (next == 0) {
      Set<Policy> distracted = new HashSet<>();
      for (int i = 0; i < cases.size(); i++) {
        if (distracted.add(policies.get(i))) {
          distract(policies.get(i), cases.get(i).view().model());
        }
      }
    }
  }

  private void distract(Policy policy, NetworkModel model) {
    double[] demands = new double[model.graph().pairCount()];
    Arrays.fill(demands, 1);
    for (int i = 0; i < DISTRACTIONS; i++) {
      double[] ebits = new double[model.graph().queueCount()];
      Arrays.setAll(ebits, queue -> random.nextInt(4) == 0 ? demands.length : 0);
      policy.decide(new GivenView(model, View.CONTROLLER, ebits, demands));
    }
  }

  @Benchmark
  public Decision decide() {
    Decision decision = policies.get(next).decide(cases.get(next).view());
    next = (next + 1) % cases.size();
    return decision;
  }
}
