package org.ebitnet.controller;

import static org.ebitnet.testkit.MessageScript.chain;

import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import java.util.BitSet;
import java.util.Map;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.testkit.MessageScript;
import org.junit.jupiter.api.Test;

/** The controller of {@link MessageScript#chain}. */
class ControllerScriptsTest {
  @Test
  void theControllerSendsOrdersAndThenEachRankToTheSwitchesThatItConcerns() {
    play(
        chain("policy=maxweight-fi"),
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
    play(
        chain("policy=maxweight-fi", "staleness.heralding=1", "execution=parallel"),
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

  private static void play(Scenario scenario, String script) {
    RunContext context = RunContext.of(scenario, PolicyCatalog.builtIn().named(scenario.policy()));
    Machine controller = new Controller(context, new BitSet(), MachineState.getDefaultInstance());
    new MessageScript<>(
            Map.of("clock", Address.CLOCK, "channel", Address.CHANNEL),
            ControllerScriptsTest::parse)
        .play(
            scenario,
            (sender, message, outbox) -> controller.receive(sender, message, outbox::accept),
            script);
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
