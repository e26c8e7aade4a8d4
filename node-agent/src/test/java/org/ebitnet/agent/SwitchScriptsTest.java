package org.ebitnet.agent;

import static org.ebitnet.testkit.MessageScript.chain;

import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.policy.PreparedPolicy;
import org.ebitnet.policy.Qubit;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.SwitchState;
import org.ebitnet.testkit.MessageScript;
import org.junit.jupiter.api.Test;

/** One switch of {@link MessageScript#chain}. */
class SwitchScriptsTest {
  private static final MessageScript<Message> SCRIPT =
      new MessageScript<>(
          Map.of(
              "clock", Address.CLOCK, "channel", Address.CHANNEL, "controller", Address.CONTROLLER),
          SwitchScriptsTest::parse);

  @Test
  void aSwitchSwapsOnTheControllersWordAndTellsBothFarEnds() {
    play(
        chain("policy=maxweight-fi"),
        "B",
        holding("queues: [0, 1] ebits: [2, 1]"),
        """
        from clock: BeginStep step: 0
        to channel: Publish status {node: 1 queues: [0, 1] ebits: [2, 1]} truth: [1]
        from controller: Orders transitions: [0] swaps: [2]
        from controller: ApplyRank rank: 1
        # BC holds one ebit, so one of the two swaps is done.
        to A: Outcome transition: 0 swaps: 1 successes: 1
        to C: Outcome transition: 0 swaps: 1 successes: 1
        to controller: Applied unfilled: true
        from clock: BeginStep step: 1
        to channel: Publish step: 1 status {node: 1 step: 1 queues: [0] ebits: [1]} truth: [0]
        """);
  }

  @Test
  void aSwitchWaitsForThePeersSwapThatFeedsItsOwn() {
    play(
        chain("policy=maxweight-fi"),
        "C",
        holding("queues: [1, 2] ebits: [1, 1]"),
        """
        from clock: BeginStep step: 0
        to channel: Publish status {node: 2 queues: [1, 2] ebits: [1, 1]} truth: [1]
        from controller: Orders transitions: [0, 3] swaps: [1, 1]
        from controller: ApplyRank rank: 1
        from controller: ApplyRank rank: 3
        # Both ranks are released, but A[C]D needs the ebit that A[B]C makes.
        from B: Outcome transition: 0 swaps: 1 successes: 1
        to A: Outcome transition: 3 swaps: 1 successes: 1
        to D: Outcome transition: 3 swaps: 1 successes: 1
        to controller: Applied
        """);
  }

  @Test
  void underALocalPolicyASwitchClaimsItsQueuesAndWaitsForTheClaimsOfOthers() {
    play(
        chain(),
        "D",
        holding(""),
        """
        from clock: BeginStep step: 0
        # A count of 0 is an order without limit.
        to A: Orders pairs: [0] consumptions: [0]
        to clock: Decided claimed: [0] highest_rank: 4
        from clock: ApplyRank rank: 4 claims: 2
        from A: Orders pairs: [0] consumptions: [0]
        from C: Orders transitions: [1, 3] swaps: [0, 0]
        # Its queues are empty, so it knows that C's swaps do nothing.
        to clock: Applied unfilled: true
        """);
  }

  @Test
  void aSwitchThatHasSwappedPassesNewsOnOnceItHasCrossedTheLink() {
    play(
        chain("staleness.heralding=2"),
        "B",
        holding(
            """
            held {id: 0 far_end: 0 far_qubit: 0 parameter: 0.5 links: 1 delay_steps: 2 loss_step: 99}
            held {id: 1 far_end: 2 far_qubit: 1 parameter: 0.5 links: 1 delay_steps: 2 loss_step: 99}
            """),
        """
        from clock: BeginStep step: 0
        to A: Heralds heralds {kind: SWAPPED qubit: 0 far_end: 2 far_qubit: 1 factor: 0.5
          links: 2 delay_steps: 4}
        to C: Heralds heralds {kind: SWAPPED qubit: 1 far_end: 0 far_qubit: 0 factor: 0.5
          links: 2 delay_steps: 4}
        from A: HeraldsHeard
        # C has swapped the other qubit of the same ebit, in the same step.
        from C: Heralds heralds {kind: SWAPPED qubit: 1 far_end: 3 far_qubit: 2 factor: 0.25
          links: 2 delay_steps: 4}
        to C: HeraldsHeard
        from C: HeraldsHeard
        to clock: Closed
        from clock: BeginStep step: 1
        to clock: Closed step: 1
        from clock: BeginStep step: 2
        to A: Heralds step: 2 heralds {kind: SWAPPED qubit: 0 far_end: 3 far_qubit: 2 factor: 0.25
          links: 3 delay_steps: 6}
        """);
  }

  @Test
  void inParallelASwitchUsesAnEbitThatHasGrownAlongThePathSinceThePlan() {
    play(
        chain("policy=maxweight-fi", "staleness.heralding=1", "execution=parallel"),
        "C",
        holding(
            """
            held {id: 1 far_end: 0 far_qubit: 0 parameter: 1 links: 2 delay_steps: 2 loss_step: 99}
            held {id: 2 far_end: 3 far_qubit: 2 parameter: 1 links: 1 delay_steps: 1 loss_step: 99}
            """),
        """
        from clock: BeginStep step: 0
        to channel: Publish status {node: 2 queues: [3, 2] ebits: [1, 1]} truth: [1]
        # The plan expects an ebit of BC, which B has swapped already.
        from controller: Orders parallel {left: 1 right: 3 left_places: [0] right_places: [0]
          beyond_left: [0]}
        to controller: Applied
        from clock: CloseStep
        to B: Heralds heralds {kind: SWAPPED qubit: 1 far_end: 3 far_qubit: 2 factor: 1
          links: 2 delay_steps: 2}
        to D: Heralds heralds {kind: SWAPPED qubit: 2 far_end: 0 far_qubit: 0 factor: 1
          links: 3 delay_steps: 3}
        """);
  }

  @Test
  void whereAPairsEndsOrderDifferentAmountsTheLargerCounts() {
    play(
        chain("demands=[{pair: [A, D], rate: saturated}]"),
        new PreparedPolicy(
            PolicyCatalog.builtIn().named("maxweight-li"),
            view -> Decision.builder().consume(0, 2).build()),
        "D",
        holding("queues: [5] ebits: [7]"),
        """
        from clock: BeginStep step: 0
        to channel: Publish status {node: 3 queues: [5] ebits: [7] pairs: [0] demands: [16]}
        from channel: Delivery
        to A: Orders pairs: [0] consumptions: [2]
        to clock: Decided claimed: [0] highest_rank: 4
        from A: Orders pairs: [0] consumptions: [3]
        from clock: ApplyRank rank: 4 claims: 1
        to clock: Applied
        from clock: BeginStep step: 1
        to channel: Publish step: 1
          status {node: 3 step: 1 queues: [5] ebits: [4] pairs: [0] demands: [16]}
        """);
  }

  @Test
  void aSwitchShortOfSlotsCutsItsFullestQueueAndAPeerMayCutAnother() {
    play(
        chain("policy=maxweight-fi", "network.slots=5"),
        "B",
        holding("queues: [0, 1] ebits: [6, 2]"),
        """
        from clock: BeginStep step: 0
        to channel: Publish status {node: 1 queues: [0, 1] ebits: [6, 2]} truth: [2]
        from clock: Trim
        to A: Discard kept: 3
        from C: Discard kept: 1
        to C: DiscardHeard
        from A: DiscardHeard
        to clock: Trimmed
        from clock: BeginStep step: 1
        to channel: Publish step: 1 status {node: 1 step: 1 queues: [0, 1] ebits: [3, 1]} truth: [1]
        """);
  }

  @Test
  void aSwitchIsIdleOnlyAfterAStepInWhichNothingHappened() {
    play(
        chain("policy=maxweight-fi"),
        "B",
        holding("queues: [0, 1] ebits: [1, 1]"),
        """
        from clock: BeginStep step: 0
        to channel: Publish status {node: 1 queues: [0, 1] ebits: [1, 1]} truth: [1]
        from controller: Orders transitions: [0] swaps: [1]
        from controller: ApplyRank rank: 1
        to A: Outcome transition: 0 swaps: 1 successes: 1
        to C: Outcome transition: 0 swaps: 1 successes: 1
        to controller: Applied
        from clock: AskIdle limit: 50
        to clock: Idle until: 1
        from clock: BeginStep step: 1
        to channel: Publish step: 1 status {node: 1 step: 1} truth: [0]
        from clock: AskIdle step: 1 limit: 50
        to clock: Idle until: 50
        from clock: BeginStep step: 50 skipped: 48
        to channel: Publish step: 50 skipped: 48 status {node: 1 step: 50} truth: [0]
        """);
  }

  @Test
  void aSwitchSwapsTheVeryQubitsThatItsPolicyNames() {
    Policy lastTwo =
        new PreparedPolicy(
            PolicyCatalog.builtIn().named("greedy"),
            view -> {
              List<Qubit> qubits = view.qubits();
              return Decision.builder().swapQubits(qubits.get(1).id(), qubits.get(2).id()).build();
            });
    play(
        chain("staleness.heralding=2"),
        lastTwo,
        "B",
        holding(
            """
            held {id: 0 far_end: 0 far_qubit: 0 parameter: 1 links: 1 delay_steps: 2 loss_step: 99}
            held {id: 3 far_end: 0 far_qubit: 3 parameter: 1 links: 1 delay_steps: 2 loss_step: 99}
            held {id: 1 far_end: 2 far_qubit: 1 parameter: 1 links: 1 delay_steps: 2 loss_step: 99}
            """),
        """
        from clock: BeginStep step: 0
        # Left to choose, it would take qubit 0.
        to A: Heralds heralds {kind: SWAPPED qubit: 3 far_end: 2 far_qubit: 1 factor: 1
          links: 2 delay_steps: 4}
        to C: Heralds heralds {kind: SWAPPED qubit: 1 far_end: 0 far_qubit: 3 factor: 1
          links: 2 delay_steps: 4}
        """);
  }

  private static void play(Scenario scenario, String name, MachineState state, String script) {
    play(scenario, PolicyCatalog.builtIn().named(scenario.policy()), name, state, script);
  }

  private static void play(
      Scenario scenario, Policy policy, String name, MachineState state, String script) {
    Machine machine =
        new QuantumSwitch(
            RunContext.of(scenario, policy),
            scenario.network().indexOf(name),
            new BitSet(),
            false,
            state);
    SCRIPT.play(
        scenario,
        (sender, message, outbox) -> machine.receive(sender, message, outbox::accept),
        script);
  }

  private static MachineState holding(String fields) {
    return MachineState.newBuilder().setSwitch((SwitchState) parse("SwitchState", fields)).build();
  }

  private static Message parse(String type, String fields) {
    try {
      return TextFormat.parse(
          fields, Class.forName("org.ebitnet.protocol.wire." + type).asSubclass(Message.class));
    } catch (ClassNotFoundException | TextFormat.ParseException cause) {
      throw new AssertionError(type + fields, cause);
    }
  }
}
