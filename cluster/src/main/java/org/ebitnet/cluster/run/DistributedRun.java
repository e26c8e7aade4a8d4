package org.ebitnet.cluster.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import org.apiguardian.api.API;
import org.ebitnet.cluster.link.Remoting;
import org.ebitnet.cluster.membership.ClusterEvent;
import org.ebitnet.cluster.membership.Member;
import org.ebitnet.cluster.membership.Roster;
import org.ebitnet.cluster.wire.Parcel;
import org.ebitnet.cluster.wire.Prepare;
import org.ebitnet.emulator.Attempt;
import org.ebitnet.emulator.Emulation;
import org.ebitnet.emulator.RunOptions;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.emulator.partition.Placement;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.AttachedPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.scenarios.ScenarioWriter;
import org.jspecify.annotations.Nullable;

/**
 * One run over a cluster: attempt after attempt, each on the JVMs that are left, until one ends.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class DistributedRun {
  private static final int CHECKPOINT_STEPS = 200;

  /** With late heralding steps are quicker, and a checkpoint makes the JVMs wait for each other. */
  private static final int LATE_HERALDING_CHECKPOINT_STEPS = 1024;

  /**
   * With so many switches, saving them costs as much as a few hundred steps, and is done more
   * rarely.
   */
  private static final int MANY_SWITCHES = 500;

  private static final int RARER_FOR_MANY = 8;

  /** The trace waits in memory for the next checkpoint. */
  private static final int TRACED_CHECKPOINT_STEPS = 16;

  private final Roster roster;
  private final Remoting remoting;
  private final Consumer<String> notices;
  private final Scenario scenario;
  private final Policy policy;
  private final Emulation emulation;

  private final CheckpointStore record;
  private final BlockingQueue<ClusterEvent> events = new LinkedBlockingQueue<>();
  private volatile @Nullable JvmPartition partition;
  private JvmPartition.Crossings crossings = JvmPartition.Crossings.NONE;
  private int firstEpoch;
  private long startNanos;
  private boolean started;

  public DistributedRun(
      Roster roster,
      Remoting remoting,
      Consumer<String> notices,
      Scenario scenario,
      Policy policy,
      Emulation emulation,
      RunOptions options) {
    this.roster = roster;
    this.remoting = remoting;
    this.notices = notices;
    this.scenario = scenario;
    this.policy = policy;
    this.emulation = emulation;

    int untraced =
        emulation.model().lateHeralding() ? LATE_HERALDING_CHECKPOINT_STEPS : CHECKPOINT_STEPS;
    untraced *= emulation.switches().length < MANY_SWITCHES ? 1 : RARER_FOR_MANY;
    record =
        new CheckpointStore(
            options,
            options.trace() == null
                ? Math.min(untraced, AttachedPolicy.STEPS_REMEMBERED)
                : TRACED_CHECKPOINT_STEPS);
  }

  public RunResult run(IntSupplier epochs) throws InterruptedException {
    roster.listen(this::hear);
    try {
      for (int restarts = 0; ; restarts++) {
        RunResult result = attempt(epochs.getAsInt(), restarts);
        if (result != null) {
          return result;
        }
      }
    } finally {
      record.close();
      roster.listen(event -> {});
    }
  }

  /** Mail goes straight to its actors; a detour through the queue would cost a wake-up a frame. */
  private void hear(ClusterEvent event) {
    JvmPartition current = partition;
    if (event instanceof ClusterEvent.Received received && received.parcel().hasMail()) {
      if (current != null) {
        current.receive(received.member().id(), received.parcel().getMail());
      }
    } else {
      events.add(event);
    }
  }

  /** Returns null if a JVM with switches was lost. */
  private @Nullable RunResult attempt(int epoch, int restarts) throws InterruptedException {
    firstEpoch = restarts == 0 ? epoch : firstEpoch;
    SwitchAssignment assignment =
        SwitchAssignment.of(emulation.model(), agents(restarts == 0), AttachedElsewhere.in(policy));
    Attempt attempt =
        record.nextAttempt(
            checkpoint -> {
              if (checkpoint.getStepsDone() == scenario.steps()) {
                events.add(new ClusterEvent.Finished(checkpoint));
              }
            });
    Checkpoint last = attempt.from();
    // An agent may be lost just after the last checkpoint, and then nothing is left to redo.
    boolean redo = last.getStepsDone() < scenario.steps();
    if (redo) {
      if (restarts > 0) {
        int jvms = assignment.members().size();
        notices.accept(
            "Going on from step %d with %d JVM%s."
                .formatted(last.getStepsDone(), jvms, jvms == 1 ? "" : "s"));
      }
      last = host(epoch, attempt, assignment);
    }
    if (last == null) {
      return null;
    }
    double loopSeconds = (System.nanoTime() - startNanos) / 1e9;
    RunResult.Cluster cluster =
        new RunResult.Cluster(
            assignment.names(emulation.model()),
            crossings.messages(),
            crossings.bytes(),
            redo ? restarts : restarts - 1);
    return emulation.summarise(last, "cluster", cluster, loopSeconds);
  }

  /**
   * The agents that can take part. One that lacks the policy fails the run if it was there at the
   * start, and is only left out if it came later.
   */
  private List<Member> agents(boolean atStart) {
    List<Member> able = new ArrayList<>();
    for (Member agent : roster.joined()) {
      String objection = agent.objectionTo(policy);
      if (objection == null) {
        able.add(agent);
      } else if (atStart) {
        throw new BadInputException(objection);
      } else {
        roster.drop(agent.id(), objection);
      }
    }
    return able;
  }

  private @Nullable Checkpoint host(int epoch, Attempt attempt, SwitchAssignment assignment)
      throws InterruptedException {
    JvmPartition own =
        new JvmPartition(
            remoting,
            epoch,
            assignment.hosts(),
            cause -> events.add(new ClusterEvent.Broken(cause)));
    partition = own;
    try {
      prepareAgents(epoch, attempt, assignment);
      own.spawn(emulation, attempt, () -> events.add(new ClusterEvent.Ready(epoch)));
      return follow(epoch, own, assignment.hosts());
    } finally {
      own.stop();
      crossings = crossings.plus(own.crossings());
    }
  }

  private void prepareAgents(int epoch, Attempt attempt, SwitchAssignment assignment) {
    String yaml = ScenarioWriter.toYaml(scenario.withPolicy(policy.name()));
    for (Member agent : assignment.agents()) {
      Prepare.Builder order =
          assignment
              .orderFor(agent, attempt)
              .setEpoch(epoch)
              .setRun(firstEpoch)
              .setScenario(yaml)
              .addAllAttached(AttachedElsewhere.in(policy));
      remoting.send(agent.id(), Parcel.newBuilder().setPrepare(order));
    }
  }

  private @Nullable Checkpoint follow(int epoch, JvmPartition own, List<Integer> hosts)
      throws InterruptedException {
    Set<Integer> unready = new HashSet<>(hosts);
    unready.remove(Placement.NOWHERE);
    unready.add(Remoting.COORDINATOR);
    while (true) {
      ClusterEvent event = events.take();
      boolean readied = false;
      if (event instanceof ClusterEvent.Finished finished) {
        return finished.last();
      } else if (event instanceof ClusterEvent.Broken broken) {
        throw Emulation.failure(broken.cause());
      } else if (event instanceof ClusterEvent.Lost lost && hosts.contains(lost.member().id())) {
        return null;
      } else if (event instanceof ClusterEvent.Ready ready && ready.epoch() == epoch) {
        readied = unready.remove(Remoting.COORDINATOR);
      } else if (event instanceof ClusterEvent.Received received) {
        Parcel parcel = received.parcel();
        if (parcel.getCrash().getEpoch() == epoch) {
          throw FailureCodec.decode(parcel.getCrash().getFailure(), received.member());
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
