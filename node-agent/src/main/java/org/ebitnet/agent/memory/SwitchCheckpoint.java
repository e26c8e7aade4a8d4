package org.ebitnet.agent.memory;

import org.ebitnet.protocol.Meter;
import org.ebitnet.protocol.wire.Collect;
import org.ebitnet.protocol.wire.Collected;
import org.ebitnet.protocol.wire.MachineState;

/** Gathers what the parts of a switch hand the recorder: their samples, and their state. */
record SwitchCheckpoint(
    SwitchMemory memory, MemoryGauges gauges, Meter meter, SwitchDecider decider) {
  Collected.Builder answer(Collect collect) {
    Collected.Builder answer = gauges.takeSamples().setStepsDone(collect.getStepsDone());
    if (collect.getWithState()) {
      MachineState.Builder state = answer.getStateBuilder().setSent(meter.state());
      SavedMemory.save(memory, state.getSwitchBuilder());
      gauges.save(state.getSwitchBuilder());
      decider.save(collect.getStepsDone(), state);
    }
    return answer;
  }
}
