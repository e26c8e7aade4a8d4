package org.ebitnet.cluster;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import org.ebitnet.cluster.membership.ClusterEvent;
import org.ebitnet.cluster.membership.Member;
import org.ebitnet.cluster.run.FailureCodec;
import org.ebitnet.cluster.wire.Job;
import org.ebitnet.cluster.wire.JobDone;
import org.ebitnet.cluster.wire.Parcel;
import org.ebitnet.emulator.Emulation;
import org.ebitnet.emulator.InlinePool;
import org.ebitnet.emulator.ResultJson;
import org.ebitnet.emulator.RunPool;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.PolicyCatalog;
import org.ebitnet.scenarios.ScenarioWriter;
import org.ebitnet.threads.DaemonThreads;
import org.jspecify.annotations.Nullable;

/**
 * Does whole runs in this JVM and on agents, which may join or be lost at any time. Each JVM has as
 * many runs as threads, and the runs of a lost one are handed out again.
 */
public final class ClusterPool implements RunPool {
  private record Task(Scenario scenario, Policy policy, CompletableFuture<RunResult> result) {}

  private final PolicyCatalog policies;
  private final Coordinator coordinator;
  private final InlinePool own;
  private final Set<CompletableFuture<RunResult>> unfinished = ConcurrentHashMap.newKeySet();
  private final ExecutorService dealer = DaemonThreads.pool("dealer", 1);
  private volatile int width;
  private volatile @Nullable Throwable failure;
  private volatile boolean closed;

  // These belong to the dealer's thread.
  private final Deque<Task> waiting = new ArrayDeque<>();
  private final Map<Member, NavigableMap<Long, Task>> handedOut = new LinkedHashMap<>();
  private int runningHere;
  private long lastJob;

  /** Forms the cluster, which takes until the agents that the settings ask for have come. */
  public ClusterPool(ClusterSettings settings, PolicyCatalog policies) {
    this.policies = policies;
    coordinator = Coordinator.form(settings);
    own = new InlinePool(policies, settings.threadsOf(0));
    width = own.width();
    coordinator.roster().listen(this::hear);
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  @SuppressWarnings("CollectionUndefinedEquality") // A CompletableFuture equals only itself.
  public CompletableFuture<RunResult> submit(Scenario scenario) {
    CompletableFuture<RunResult> result = new CompletableFuture<>();
    unfinished.add(result);
    var unused = result.whenComplete((value, cause) -> unfinished.remove(result));
    if (closed) {
      result.cancel(false);
    }
    change(
        () -> {
          try {
            waiting.add(new Task(scenario, policies.of(scenario), result));
          } catch (RuntimeException unknownPolicy) {
            fail(result, unknownPolicy);
          }
        });
    return result;
  }

  /** Says, before {@link #close}, that the work failed outside a run, as on a full disk. */
  public void abandon(Throwable cause) {
    failure = cause;
  }

  /**
   * Agents count the work as finished unless a run failed or it was abandoned. Runs that are still
   * going do not count, since a sweep starts some in vain.
   */
  @Override
  public void close() {
    closed = true;
    dealer.shutdownNow();
    own.close();
    coordinator.close(failure);
    unfinished.forEach(result -> result.cancel(false));
  }

  private void hear(ClusterEvent event) {
    // The roster reports these two one at a time.
    if (event instanceof ClusterEvent.Joined joined) {
      widen(joined.member().hello().getThreads());
      change(() -> handedOut.put(joined.member(), new TreeMap<>()));
    } else if (event instanceof ClusterEvent.Lost lost) {
      widen(-lost.member().hello().getThreads());
      change(() -> takeBack(lost.member()));
    } else if (event instanceof ClusterEvent.Received received) {
      change(() -> onDone(received.member(), received.parcel().getJobDone()));
    } else if (event instanceof ClusterEvent.Broken) {
      // No agent can be heard any more, but this JVM can still do every run.
      change(
          () ->
              coordinator
                  .roster()
                  .joined()
                  .forEach(agent -> coordinator.roster().drop(agent.id(), "Akka failed here")));
    }
  }

  private synchronized void widen(int threads) {
    width = width + threads;
  }

  private void change(Runnable change) {
    dealer.execute(
        () -> {
          try {
            change.run();
            deal();
          } catch (Throwable cause) {
            // The run in hand is in no list now, and its caller would wait for ever.
            unfinished.forEach(result -> fail(result, Emulation.failure(cause)));
          }
        });
  }

  private void deal() {
    for (Task task; runningHere < own.width() && (task = next()) != null; ) {
      runHere(task);
    }
    handedOut.forEach(this::fill);
  }

  private void runHere(Task task) {
    runningHere++;
    var unused =
        own.submit(task.scenario())
            .whenComplete(
                (result, cause) ->
                    change(
                        () -> {
                          runningHere--;
                          if (cause == null) {
                            task.result().complete(result);
                          } else {
                            fail(
                                task.result(), cause.getCause() == null ? cause : cause.getCause());
                          }
                        }));
  }

  private void fill(Member agent, Map<Long, Task> tasks) {
    for (Task task; tasks.size() < agent.hello().getThreads() && (task = next()) != null; ) {
      String objection = agent.objectionTo(task.policy());
      if (objection != null) {
        waiting.addFirst(task);
        coordinator.roster().drop(agent.id(), objection);
        return;
      }
      tasks.put(++lastJob, task);
      Job.Builder job =
          Job.newBuilder().setId(lastJob).setScenario(ScenarioWriter.toYaml(task.scenario()));
      coordinator.remoting().send(agent.id(), Parcel.newBuilder().setJob(job));
    }
  }

  private @Nullable Task next() {
    Task task = waiting.poll();
    while (task != null && task.result().isDone()) {
      task = waiting.poll();
    }
    return task;
  }

  private void onDone(Member agent, JobDone done) {
    Map<Long, Task> tasks = handedOut.get(agent);
    Task task = tasks == null ? null : tasks.remove(done.getId());
    if (task == null) {
      return;
    }
    if (done.hasFailure()) {
      fail(task.result(), FailureCodec.decode(done.getFailure(), agent));
    } else {
      task.result().complete(ResultJson.read(done.getResult()));
    }
  }

  private void takeBack(Member agent) {
    NavigableMap<Long, Task> tasks = handedOut.remove(agent);
    if (tasks != null) {
      tasks.descendingMap().values().forEach(waiting::addFirst);
    }
  }

  private void fail(CompletableFuture<RunResult> result, Throwable cause) {
    failure = cause;
    result.completeExceptionally(cause);
  }
}
