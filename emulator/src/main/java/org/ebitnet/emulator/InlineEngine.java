package org.ebitnet.emulator;

import java.util.ArrayList;
import java.util.List;
import org.ebitnet.emulator.host.MailLoop;
import org.ebitnet.emulator.host.MailLoop.Handling;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.wire.Checkpoint;

/**
 * Hosts the machines in the caller's thread, and delivers their messages first come, first served.
 */
public final class InlineEngine implements Engine {
  @Override
  public RunResult run(Scenario scenario, Policy policy, RunOptions options) {
    Emulation emulation =
        new Emulation(scenario, policy).hostedBy(node -> 0, 1, options.trace() != null);
    emulation.requireRoomFor(emulation.addresses());
    List<Checkpoint> last = new ArrayList<>();
    Attempt attempt = Attempt.whole(options, last::add);
    try {
      MailLoop loop =
          new MailLoop(emulation.addresses(), address -> emulation.machine(address, attempt));
      long startNanos = System.nanoTime();
      loop.post(Emulation.START);
      loop.run(InlineEngine::unlessInterrupted);
      double loopSeconds = (System.nanoTime() - startNanos) / 1e9;
      if (last.isEmpty()) {
        throw new IllegalStateException("the messages ran out before the last step");
      }
      return emulation.summarise(last.get(0), "inline", null, loopSeconds);
    } catch (RuntimeException cause) {
      throw Emulation.failure(cause);
    }
  }

  private static Handling unlessInterrupted(Envelope envelope) {
    if (envelope.receiver() == Address.RECORDER && Thread.currentThread().isInterrupted()) {
      throw new RunFailedException("the run was interrupted");
    }
    return Handling.DELIVER;
  }
}
