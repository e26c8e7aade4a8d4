package org.ebitnet.cluster;

import java.util.stream.LongStream;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;

/** Policies that strain a cluster, and the main class of local agents that have them. */
final class TestPolicies {
  static final PolicyCatalog CATALOG =
      PolicyCatalog.builtIn().with(new Talkative()).with(new FailsOnAgents());

  private static volatile boolean onAgent;

  /** Each status outgrows an Akka frame, and a switch acts only on notes that arrived whole. */
  static final class Talkative implements Policy {
    static final int NOTE_VALUES = 40_000;

    @Override
    public String name() {
      return "talkative";
    }

    @Override
    public Sight sight() {
      return Sight.LOCAL;
    }

    @Override
    public Decision decide(View view) {
      long[] note = LongStream.range(0, NOTE_VALUES).map(i -> Long.MAX_VALUE - i).toArray();
      Decision.Builder decision = Decision.builder().note(note);
      int other = view.node() == 0 ? 1 : 0;
      if (view.news().note(other).equals(LongStream.of(note).boxed().toList())) {
        for (int transition : view.model().graph().transitionsAt(view.node())) {
          decision.swap(transition, 1);
        }
      }
      return decision.build();
    }
  }

  static final class FailsOnAgents implements Policy {
    @Override
    public String name() {
      return "fails-on-agents";
    }

    @Override
    public Sight sight() {
      return Sight.OWN_QUEUES;
    }

    @Override
    public Decision decide(View view) {
      if (onAgent && view.step() == 5) {
        throw new RunFailedException("the oracle is out");
      }
      return Decision.NONE;
    }
  }

  private TestPolicies() {}

  public static void main(String[] arguments) {
    onAgent = true;
    LocalAgent.serve(CATALOG);
  }

  static Policy of(Scenario scenario) {
    return CATALOG.named(scenario.policy());
  }
}
