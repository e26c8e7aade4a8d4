package org.ebitnet.emulator;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ebitnet.agent.QuantumSwitch;
import org.ebitnet.agent.demand.DemandEnd;
import org.ebitnet.emulator.SteppedRun.Service;
import org.ebitnet.emulator.host.MailLoop;
import org.ebitnet.emulator.host.MailLoop.Handling;
import org.ebitnet.emulator.host.PendingDecisions;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.Policy;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.wire.BeginStep;
import org.ebitnet.protocol.wire.Checkpoint;
import org.jspecify.annotations.Nullable;

/**
 * Hosts the machines of one stepped run. A decider that waits sends nothing, so the messages run
 * out exactly when all of a step's deciders wait, or the run is over.
 */
final class SteppedHost {
  final PendingDecisions decisions;

  /** By pair, over the steps that are done. */
  final double[] secretBits;

  final long[] completedRequests;

  private final int steps;
  private final Emulation emulation;
  private final MailLoop loop;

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
    emulation.requireRoomFor(emulation.addresses());
    Attempt attempt = Attempt.whole(RunOptions.QUIET, checkpoint -> last = checkpoint);
    loop = new MailLoop(emulation.addresses(), address -> emulation.machine(address, attempt));
    ends = new DemandEnd[scenario.demands().size()];
    totals = new Service[ends.length];
    secretBits = new double[ends.length];
    completedRequests = new long[ends.length];
    for (int pair = 0; pair < ends.length; pair++) {
      ends[pair] = measuringEnd(scenario.demands().get(pair), pair);
      totals[pair] = new Service(0, 0, 0);
    }
    reported = totals.clone();
    loop.post(Emulation.START);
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
    DemandEnd first = ((QuantumSwitch) loop.machine(demand.first())).demandEnd(pair);
    return first.measures ? first : ((QuantumSwitch) loop.machine(demand.second())).demandEnd(pair);
  }

  private void runToDecisions(Map<Integer, Decision> given) {
    long startNanos = System.nanoTime();
    try {
      decisions.resume(given);
      loop.run(this::followSteps);
      if (done()) {
        // A learner needs the views that follow the last step. The result is already taken, so
        // beginning one more step cannot change it.
        loop.post(Emulation.START);
        loop.run(this::followSteps);
      } else if (!decisions.anyWaits()) {
        throw new IllegalStateException("the messages ran out before the last step");
      }
    } catch (RuntimeException cause) {
      throw Emulation.failure(cause);
    }
    busyNanos += System.nanoTime() - startNanos;
  }

  /** A controller that is down does not wait, so the step after the last must be ended here. */
  private Handling followSteps(Envelope envelope) {
    if (envelope.message() instanceof BeginStep begin && begin.getStep() > step) {
      if (step == steps) {
        return Handling.STOP;
      }
      measureStep();
      step = begin.getStep();
    }
    return Handling.DELIVER;
  }

  /** Called when a step is over at every switch, and the next has begun at none. */
  private void measureStep() {
    for (int pair = 0; pair < ends.length; pair++) {
      DemandEnd end = ends[pair];
      secretBits[pair] = end.secretBits();
      completedRequests[pair] = end.completedRequests();
      totals[pair] =
          new Service(totals[pair].backlog() + end.backlog(), end.deliveries(), end.fidelitySum());
    }
  }
}
