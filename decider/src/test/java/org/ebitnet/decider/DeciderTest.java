package org.ebitnet.decider;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.ebitnet.protocol.wire.DeciderState;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Status;
import org.ebitnet.testkit.TestNetworks;
import org.junit.jupiter.api.Test;

/** The deciders of one JVM share work, and must not learn each other's news by it. */
class DeciderTest {
  /** Remembers the demands that it is shown, then the sum of the stocks. */
  private static final class Witness implements Policy {
    @Override
    public String name() {
      return "witness";
    }

    @Override
    public Sight sight() {
      return Sight.FULL;
    }

    @Override
    public Decision decide(View view) {
      double[] seen = {view.demands(0), 0};
      view.forEachStock((queue, ebits) -> seen[1] += ebits);
      return Decision.builder().remember(seen).build();
    }
  }

  private final Scenario scenario = TestNetworks.ofRoutes("ABC");
  private final RunContext shared = RunContext.of(scenario, new Witness());

  @Test
  void oneThatMissedADeliveryDoesNotGetItWithTheNext() {
    Delivery next = from(1, 5, 0);
    assertEachSeesWhatItWouldAlone(
        new Life(new BitSet(), 5, List.of(from(0, 5, 7), next)),
        new Life(new BitSet(), 5, List.of(next)));
  }

  @Test
  void differentDeliveriesGiveDifferentViews() {
    assertEachSeesWhatItWouldAlone(
        new Life(new BitSet(), 5, List.of(from(0, 5, 7))),
        new Life(new BitSet(), 5, List.of(from(0, 5, 3))));
  }

  @Test
  void theSameNewsAgesFromStepToStep() {
    List<Delivery> heard = List.of(from(0, 5, 7));
    assertEachSeesWhatItWouldAlone(
        new Life(new BitSet(), 5, heard), new Life(new BitSet(), 6, heard));
  }

  @Test
  void oneThatIsOutOfReachFallsBackOnAverages() {
    BitSet everyone = new BitSet();
    everyone.set(0, 3);
    assertEachSeesWhatItWouldAlone(
        new Life(new BitSet(), 5, List.of()), new Life(everyone, 5, List.of()));
  }

  /** What a decider hears before it decides in a step. */
  private record Life(BitSet unheard, int step, List<Delivery> deliveries) {
    double[] seenIn(RunContext context) {
      Decider decider =
          new Decider(
              context, View.CONTROLLER, OwnQueues.NONE, unheard, DeciderState.getDefaultInstance());
      deliveries.forEach(decider::hear);
      return decider.decide(step).memory();
    }
  }

  private void assertEachSeesWhatItWouldAlone(Life first, Life second) {
    List<double[]> seen = new ArrayList<>();
    for (Life life : List.of(first, second)) {
      seen.add(life.seenIn(shared));
      assertThat(seen).last().isEqualTo(life.seenIn(RunContext.of(scenario, new Witness())));
    }
    assertThat(seen.get(0)[0]).isNotEqualTo(seen.get(1)[0]);
  }

  /** One status, with so many ebits between A and B and as many demands. */
  private Delivery from(int node, int step, long count) {
    Status.Builder status = Status.newBuilder().setNode(node).setStep(step);
    if (count > 0) {
      status.addQueues(shared.graph().queueBetween(0, 1)).addEbits(count);
      status.addPairs(0).addDemands(count);
    }
    return Delivery.newBuilder().setStep(step).addStatuses(status).build();
  }
}
