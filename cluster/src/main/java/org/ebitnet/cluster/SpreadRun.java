package org.ebitnet.cluster;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.IntSupplier;
import org.ebitnet.cluster.wire.Parcel;
import org.ebitnet.cluster.wire.Prepare;
import org.ebitnet.emulator.Attempt;
import org.ebitnet.emulator.Emulation;
import org.ebitnet.emulator.RunOptions;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.scenarios.ScenarioWriter;
import org.jspecify.annotations.Nullable;

/**
 * One run over a cluster: attempt after attempt, each on the JVMs that are left, until one ends.
 */
final class SpreadRun {
  private static final int CHECKPOINT_STEPS = 200;

  /** The trace waits in memory for the next checkpoint. */
  private static final int TRACED_CHECKPOINT_STEPS = 16;

  private final Coordinator coordinator;
  private final Scenario scenario;
  private final Policy policy;
  private final Emulation emulation;
  private final String yaml;
  private final RunRecord record;
  private final BlockingQueue<Event> events = new LinkedBlockingQueue<>();
  private volatile @Nullable Share share;
  private Share.Crossings crossings = Share.Crossings.NONE;
  private long startNanos;
  private boolean started;

  SpreadRun(
      Coordinator coordinator,
      Scenario scenario,
      Policy policy,
      Emulation emulation,
      RunOptions options) {
    this.coordinator = coordinator;
    this.scenario = scenario;
    this.policy = policy;
    this.emulation = emulation;
    yaml = ScenarioWriter.toYaml(scenario.withPolicy(policy.name()));
    record =
        new RunRecord(
            options, options.trace() == null ? CHECKPOINT_STEPS : TRACED_CHECKPOINT_STEPS);
  }

  RunResult run(IntSupplier epochs) throws InterruptedException {
    coordinator.roster().listen(this::hear);
    try {
      for (int restarts = 0; ; restarts++) {
        RunResult result = attempt(epochs.getAsInt(), restarts);
        if (result != null) {
          return result;
        }
      }
    } finally {
      record.close();
      coordinator.roster().listen(event -> {});
    }
  }

  /** Mail goes straight to its actors; a detour through the queue would cost a wake-up a frame. */
  private void hear(Event event) {
    Share current = share;
    if (event instanceof Event.Received received && received.parcel().hasMail()) {
      if (current != null) {
        current.receive(received.member().id(), received.parcel().getMail());
      }
    } else {
      events.add(event);
    }
  }

  /** Returns null if a JVM with switches was lost. */
  private @Nullable RunResult attempt(int epoch, int restarts) throws InterruptedException {
    Layout layout = Layout.of(emulation.model(), agents(restarts == 0));
    Attempt attempt =
        record.nextAttempt(
            checkpoint -> {
              if (checkpoint.getStepsDone() == scenario.steps()) {
                events.add(new Event.Finished(checkpoint));
              }
            });
    Checkpoint last = attempt.from();
    // An agent may be lost just after the last checkpoint, and then nothing is left to redo.
    boolean redo = last.getStepsDone() < scenario.steps();
    if (redo) {
      if (restarts > 0) {
        int jvms = layout.members().size();
        coordinator.tell(
            "Going on from step %d with %d JVM%s."
                .formatted(last.getStepsDone(), jvms, jvms == 1 ? "" : "s"));
      }
      last = host(epoch, attempt, layout);
    }
    if (last == null) {
      return null;
    }
    double loopSeconds = (System.nanoTime() - startNanos) / 1e9;
    RunResult.Cluster cluster =
        new RunResult.Cluster(
            layout.names(emulation.model()),
            crossings.messages(),
            crossings.bytes(),
            redo ? restarts : restarts - 1);
    return emulation.summarise(last, "cluster", cluster, loopSeconds);
  }

  /**
   * One that lacks the policy ends a run at its start, but if it came later it is only left out.
   */
  private List<Member> agents(boolean atStart) {
    List<Member> able = new ArrayList<>();
    for (Member agent : coordinator.roster().joined()) {
      String objection = agent.objectionTo(policy);
      if (objection == null) {
        able.add(agent);
      } else if (atStart) {
        throw new BadInputException(objection);
      } else {
        coordinator.roster().drop(agent.id(), objection);
      }
    }
    return able;
  }

  private @Nullable Checkpoint host(int epoch, Attempt attempt, Layout layout)
      throws InterruptedException {
    Remoting remoting = coordinator.remoting();
    Share own =
        new Share(remoting, epoch, layout.hosts(), cause -> events.add(new Event.Broken(cause)));
    share = own;
    try {
      for (Member agent : layout.agents()) {
        Prepare.Builder order = layout.orderFor(agent, attempt).setEpoch(epoch).setScenario(yaml);
        remoting.send(agent.id(), Parcel.newBuilder().setPrepare(order));
      }
      own.spawn(emulation, attempt, () -> events.add(new Event.Ready(epoch)));
      return follow(epoch, own, layout.hosts());
    } finally {
      own.stop();
      crossings = crossings.plus(own.crossings());
    }
  }

  private @Nullable Checkpoint follow(int epoch, Share own, List<Integer> hosts)
      throws InterruptedException {
    Set<Integer> unready = new HashSet<>(hosts);
    unready.remove(Placement.NOWHERE);
    unready.add(Remoting.COORDINATOR);
    while (true) {
      Event event = events.take();
      boolean readied = false;
      if (event instanceof Event.Finished finished) {
        return finished.last();
      } else if (event instanceof Event.Broken broken) {
        throw Emulation.failure(broken.cause());
      } else if (event instanceof Event.Lost lost && hosts.contains(lost.member().id())) {
        return null;
      } else if (event instanceof Event.Ready ready && ready.epoch() == epoch) {
        readied = unready.remove(Remoting.COORDINATOR);
      } else if (event instanceof Event.Received received) {
        Parcel parcel = received.parcel();
        if (parcel.getCrash().getEpoch() == epoch) {
          throw Failures.decode(parcel.getCrash().getFailure(), received.member());
        }
        readied = parcel.getReady() == epoch && unready.remove(received.member().id());
      }
      if (readied && unready.isEmpty()) {
        startNanos = started ? startNanos : System.nanoTime();
        started = true;
        own.begin();
      }
    }
  }
}
