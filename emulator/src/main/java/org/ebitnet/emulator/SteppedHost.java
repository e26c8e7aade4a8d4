package org.ebitnet.emulator;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ebitnet.agent.QuantumSwitch;
import org.ebitnet.agent.demand.DemandEnd;
import org.ebitnet.emulator.SteppedRun.Service;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.protocol.Address;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.Machine;
import org.ebitnet.protocol.Outbox;
import org.ebitnet.protocol.wire.BeginStep;
import org.ebitnet.protocol.wire.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * Hosts the machines of one stepped run. A decider that waits sends nothing, so the messages run
 * out exactly when all of a step's deciders wait, or the run is over.
 */
final class SteppedHost {
  final PendingDecisions decisions;

  private final int steps;
  private final Emulation emulation;
  private final Deque<Envelope> mail = new ArrayDeque<>();
  private final Machine[] machines;
  private final Outbox[] outboxes;

  /** By pair: the end that measures it. */
  private final DemandEnd[] ends;

  /** By pair: the sums over the steps that are done, and the part of them that was reported. */
  private final Service[] totals;

  private final Service[] reported;

  private int step;
  private long busyNanos;
  private @Nullable Checkpoint last;

  /** Starts the run, and takes it to its first decision. */
  SteppedHost(Scenario scenario, Policy prepared) {
    int nodes = scenario.network().nodes().size();
    steps = scenario.steps();
    decisions = new PendingDecisions(prepared, nodes);
    emulation = new Emulation(scenario, decisions);
    machines = new Machine[nodes - Address.LOWEST];
    outboxes = new Outbox[machines.length];
    Attempt attempt = Attempt.whole(RunOptions.QUIET, checkpoint -> last = checkpoint);
    for (int address : emulation.addresses()) {
      machines[address - Address.LOWEST] = emulation.machine(address, attempt);
      outboxes[address - Address.LOWEST] =
          (receiver, message) -> mail.add(new Envelope(address, receiver, message));
    }
    ends = new DemandEnd[scenario.demands().size()];
    totals = new Service[ends.length];
    for (int pair = 0; pair < ends.length; pair++) {
      ends[pair] = measuringEnd(scenario.demands().get(pair), pair);
      totals[pair] = new Service(0, 0, 0);
    }
    reported = totals.clone();
    mail.add(Emulation.START);
    runToDecisions(Map.of());
  }

  int step() {
    return step;
  }

  boolean done() {
    return last != null;
  }

  List<Service> advance(Map<Integer, Decision> given) {
    runToDecisions(given);
    List<Service> services = new ArrayList<>(ends.length);
    for (int pair = 0; pair < ends.length; pair++) {
      services.add(
          new Service(
              totals[pair].backlog() - reported[pair].backlog(),
              totals[pair].delivered() - reported[pair].delivered(),
              totals[pair].fidelitySum() - reported[pair].fidelitySum()));
      reported[pair] = totals[pair];
    }
    return services;
  }

  RunResult result() {
    return emulation.summarise(Objects.requireNonNull(last), "stepped", null, busyNanos / 1e9);
  }

  private DemandEnd measuringEnd(Demand demand, int pair) {
    DemandEnd first = ((QuantumSwitch) machines[demand.first() - Address.LOWEST]).demandEnd(pair);
    return first.measures
        ? first
        : ((QuantumSwitch) machines[demand.second() - Address.LOWEST]).demandEnd(pair);
  }

  private void runToDecisions(Map<Integer, Decision> given) {
    long startNanos = System.nanoTime();
    try {
      decisions.resume(given);
      deliverAll();
      if (done()) {
        // A learner needs the views that follow the last step. The result is already taken, so
        // beginning one more step cannot change it.
        mail.add(Emulation.START);
        deliverAll();
      } else if (!decisions.anyWaits()) {
        throw new IllegalStateException("the messages ran out before the last step");
      }
    } catch (RuntimeException cause) {
      throw Emulation.failure(cause);
    }
    busyNanos += System.nanoTime() - startNanos;
  }

  private void deliverAll() {
    for (Envelope next = mail.poll(); next != null; next = mail.poll()) {
      if (next.message() instanceof BeginStep begin && begin.getStep() > step) {
        if (step == steps) {
          mail.clear();
          return;
        }
        measureStep();
        step = begin.getStep();
      }
      int slot = next.receiver() - Address.LOWEST;
      machines[slot].receive(next.sender(), next.message(), outboxes[slot]);
    }
  }

  /** Called when a step is over at every switch, and the next has begun at none. */
  private void measureStep() {
    for (int pair = 0; pair < ends.length; pair++) {
      DemandEnd end = ends[pair];
      totals[pair] =
          new Service(totals[pair].backlog() + end.backlog(), end.deliveries(), end.fidelitySum());
    }
  }
}
