package org.ebitnet.emulator;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.Checkpoint;

/**
 * Hosts the machines in the caller's thread, and delivers their messages first come, first served.
 */
public final class InlineEngine implements Engine {
  @Override
  public RunResult run(Scenario scenario, Policy policy, RunOptions options) {
    Emulation emulation = new Emulation(scenario, policy);
    List<Checkpoint> last = new ArrayList<>();
    Attempt attempt = Attempt.whole(options, last::add);
    Deque<Envelope> mail = new ArrayDeque<>();
    Machine[] machines = new Machine[scenario.network().nodes().size() - Address.LOWEST];
    Outbox[] outboxes = new Outbox[machines.length];
    try {
      for (int address : emulation.addresses()) {
        machines[address - Address.LOWEST] = emulation.machine(address, attempt);
        outboxes[address - Address.LOWEST] =
            (receiver, message) -> mail.add(new Envelope(address, receiver, message));
      }
      long startNanos = System.nanoTime();
      for (Envelope next = Emulation.START; next != null; next = mail.poll()) {
        if (next.receiver() == Address.RECORDER && Thread.currentThread().isInterrupted()) {
          throw new RunFailedException("the run was interrupted");
        }
        int slot = next.receiver() - Address.LOWEST;
        machines[slot].receive(next.sender(), next.message(), outboxes[slot]);
      }
      double loopSeconds = (System.nanoTime() - startNanos) / 1e9;
      if (last.isEmpty()) {
        throw new IllegalStateException("the messages ran out before the last step");
      }
      return emulation.summarise(last.get(0), "inline", null, loopSeconds);
    } catch (RuntimeException cause) {
      throw Emulation.failure(cause);
    }
  }
}
