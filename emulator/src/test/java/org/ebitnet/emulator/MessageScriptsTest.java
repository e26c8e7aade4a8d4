package org.ebitnet.emulator;

import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.SwitchState;
import org.junit.jupiter.api.Test;

/**
 * One switch, or the controller, on the chain A–B–C–D, whose nodes are 0 to 3. Its queues are AB,
 * BC and CD (0 to 2), AC and BD (3, 4), and AD (5). Its transitions are A[B]C and B[C]D (0 and 1,
 * of rank 1), and A[B]D and A[C]D (2 and 3, of rank 3). No link makes an ebit and no demand
 * arrives.
 */
class MessageScriptsTest {
  private static final String CHAIN =
      """
      step: 1us
      steps: 100
      policy: greedy
      network: {links: [[A, B], [B, C], [C, D]], rate: 0Hz, lifetime: inf}
      demands: [{pair: [A, D], rate: 0Hz}]
      """;

  @Test
  void aSwitchSwapsOnTheControllersWordAndTellsBothFarEnds() {
    MessageScript.play(
        Fixtures.parse(CHAIN, "policy=maxweight-fi"),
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
    MessageScript.play(
        Fixtures.parse(CHAIN, "policy=maxweight-fi"),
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
    MessageScript.play(
        Fixtures.parse(CHAIN),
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
    MessageScript.play(
        Fixtures.parse(CHAIN, "staleness.heralding=2"),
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
  void theControllerSendsOrdersAndThenEachRankToTheSwitchesThatItConcerns() {
    MessageScript.play(
        Fixtures.parse(CHAIN, "policy=maxweight-fi"),
        "controller",
        MachineState.getDefaultInstance(),
        """
        from channel: Delivery step: 1
        to clock: StepDone step: 1
        from channel: Delivery step: 2
          statuses {node: 0 step: 2 queues: [3] ebits: [1] pairs: [0] demands: [1]}
          statuses {node: 3 step: 2 queues: [2] ebits: [1] pairs: [0] demands: [1]}
        to A: Orders transitions: [3] swaps: [1] pairs: [0] consumptions: [1]
        to C: Orders transitions: [3] swaps: [1]
        to D: Orders transitions: [3] swaps: [1] pairs: [0] consumptions: [1]
        to A: ApplyRank step: 2 rank: 3
        to C: ApplyRank step: 2 rank: 3
        to D: ApplyRank step: 2 rank: 3
        to A: ApplyRank step: 2 rank: 4
        to D: ApplyRank step: 2 rank: 4
        from C: Applied step: 2
        from A: Applied step: 2
        from D: Applied step: 2
        to clock: StepDone step: 2
        """);
  }

  @Test
  void inParallelTheControllerHasEachInnerSwitchSwapItsLinkEbits() {
    MessageScript.play(
        Fixtures.parse(CHAIN, "policy=maxweight-fi", "staleness.heralding=1", "execution=parallel"),
        "controller",
        MachineState.getDefaultInstance(),
        """
        from channel: Delivery step: 2
          statuses {node: 0 step: 2 queues: [0] ebits: [2] pairs: [0] demands: [5]}
          statuses {node: 1 step: 2 queues: [0, 1] ebits: [2, 2]}
          statuses {node: 2 step: 2 queues: [1, 2] ebits: [1, 2]}
          statuses {node: 3 step: 2 queues: [2] ebits: [2] pairs: [0] demands: [5]}
        # B and C disagree about BC, and the smaller number counts.
        to A: Orders pairs: [0] consumptions: [1]
        to B: Orders parallel {left: 0 right: 2 left_places: [0] right_places: [0]
          beyond_right: [3]}
        to C: Orders parallel {left: 1 right: 3 left_places: [0] right_places: [0]
          beyond_left: [0]}
        to D: Orders pairs: [0] consumptions: [1]
        """);
  }

  @Test
  void inParallelASwitchUsesAnEbitThatHasGrownAlongThePathSinceThePlan() {
    MessageScript.play(
        Fixtures.parse(CHAIN, "policy=maxweight-fi", "staleness.heralding=1", "execution=parallel"),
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

  private static MachineState holding(String fields) {
    return MachineState.newBuilder()
        .setSwitch((SwitchState) MessageScript.parse("SwitchState", fields))
        .build();
  }
}
