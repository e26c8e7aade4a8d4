package org.ebitnet.cluster.run;

import com.google.protobuf.InvalidProtocolBufferException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.ebitnet.cluster.link.LinkActor;
import org.ebitnet.cluster.link.Remoting;
import org.ebitnet.cluster.wire.AttachedNode;
import org.ebitnet.cluster.wire.Crash;
import org.ebitnet.cluster.wire.Job;
import org.ebitnet.cluster.wire.JobDone;
import org.ebitnet.cluster.wire.Parcel;
import org.ebitnet.cluster.wire.Prepare;
import org.ebitnet.emulator.Attempt;
import org.ebitnet.emulator.Emulation;
import org.ebitnet.emulator.InlineEngine;
import org.ebitnet.emulator.Monitor;
import org.ebitnet.emulator.ResultJson;
import org.ebitnet.emulator.RunOptions;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.MixedPolicy;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.scenarios.ScenarioDocument;
import org.ebitnet.threads.DaemonThreads;
import org.jspecify.annotations.Nullable;

/**
 * Does what an agent is asked: hosts its part of an attempt, or does whole runs.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Worker implements LinkActor.Listener, AutoCloseable {
  private final PolicyCatalog policies;
  private final Consumer<Throwable> onBroken;
  private final Runnable onCoordinatorSilent;
  private final ExecutorService preparations = DaemonThreads.pool("prepare", 1);
  private final ExecutorService runs;
  private final Set<Integer> reported = ConcurrentHashMap.newKeySet();
  private final Remoting remoting;
  private volatile @Nullable JvmPartition partition;

  // These belong to the thread of the preparations.
  private Set<Integer> agents = Set.of();

  private int run;
  private @Nullable Emulation emulation;

  public Worker(
      PolicyCatalog policies,
      int threads,
      Function<LinkActor.Listener, Remoting> starter,
      Consumer<Throwable> onBroken,
      Runnable onCoordinatorSilent) {
    this.policies = policies;
    this.onBroken = onBroken;
    this.onCoordinatorSilent = onCoordinatorSilent;
    runs = DaemonThreads.pool("run", threads);
    remoting = starter.apply(this);
  }

  public Remoting remoting() {
    return remoting;
  }

  @Override
  public void received(int member, Parcel parcel) {
    JvmPartition current = partition;
    if (parcel.hasMail() && current != null) {
      current.receive(member, parcel.getMail());
    } else if (parcel.hasPrepare()) {
      preparations.execute(() -> prepare(parcel.getPrepare()));
    } else if (parcel.hasJob()) {
      runs.execute(() -> run(parcel.getJob()));
    }
  }

  @Override
  public void unansweredBy(int member) {
    if (member == Remoting.COORDINATOR) {
      onCoordinatorSilent.run();
    } else if (reported.add(member)) {
      tellCoordinator(Parcel.newBuilder().setUnansweredBy(member));
    }
  }

  @Override
  public void broken(Throwable cause) {
    onBroken.accept(cause);
  }

  @Override
  public void close() {
    preparations.shutdownNow();
    runs.shutdownNow();
    remoting.close();
  }

  private void prepare(Prepare order) {
    Consumer<Throwable> crash =
        cause ->
            tellCoordinator(
                Parcel.newBuilder()
                    .setCrash(
                        Crash.newBuilder()
                            .setEpoch(order.getEpoch())
                            .setFailure(FailureCodec.encode(cause))));
    try {
      JvmPartition abandoned = partition;
      if (abandoned != null) {
        abandoned.stop();
      }
      connect(order);
      JvmPartition next = new JvmPartition(remoting, order.getEpoch(), order.getHostsList(), crash);
      partition = next;
      next.spawn(
          emulation(order),
          attempt(order),
          () -> tellCoordinator(Parcel.newBuilder().setReady(order.getEpoch())));
    } catch (Throwable cause) {
      crash.accept(cause);
    }
  }

  private void connect(Prepare order) {
    agents.stream().filter(member -> !order.containsAgents(member)).forEach(remoting::disconnect);
    agents = order.getAgentsMap().keySet();
    order
        .getAgentsMap()
        .forEach(
            (member, address) -> {
              if (member != remoting.member()) {
                remoting.connect(member, address);
              }
            });
  }

  /** A restart has the same scenario, whose model may have taken seconds to build. */
  private Emulation emulation(Prepare order) {
    if (emulation == null || order.getRun() != run) {
      Scenario scenario = parse(order.getScenario());
      Map<Integer, Policy> attached =
          order.getAttachedList().stream()
              .collect(Collectors.toMap(AttachedNode::getNode, AttachedElsewhere::new));
      emulation =
          new Emulation(
              scenario,
              MixedPolicy.of(
                  policies.named(scenario.policy()), scenario.network(), policies, attached));
      run = order.getRun();
    }
    return emulation;
  }

  /**
   * Only whether there is a trace matters here, and how often totals are due: both go to the
   * coordinator's recorder.
   */
  private static Attempt attempt(Prepare order) throws InvalidProtocolBufferException {
    return new Attempt(
        Checkpoint.parseFrom(order.getCheckpoint()),
        order.getCheckpointSteps(),
        new RunOptions(
            Monitor.of(order.getReportSteps(), steps -> {}, null),
            order.getTraced() ? line -> {} : null),
        checkpoint -> {});
  }

  private void run(Job job) {
    JobDone.Builder done = JobDone.newBuilder().setId(job.getId());
    try {
      Scenario scenario = parse(job.getScenario());
      done.setResult(ResultJson.write(new InlineEngine().run(scenario, policies.of(scenario))));
    } catch (OutOfMemoryError tooSmall) {
      // Another JVM may have the room, and is handed the run once this one is gone.
      broken(tooSmall);
      return;
    } catch (Throwable cause) {
      done.setFailure(FailureCodec.encode(cause));
    }
    if (!runs.isShutdown()) {
      tellCoordinator(Parcel.newBuilder().setJobDone(done));
    }
  }

  private Scenario parse(String yaml) {
    return ScenarioDocument.parse(yaml, "the coordinator's scenario", Path.of(""), policies.names())
        .resolve();
  }

  private void tellCoordinator(Parcel.Builder parcel) {
    remoting.send(Remoting.COORDINATOR, parcel);
  }
}
