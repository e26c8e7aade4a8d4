package org.ebitnet.emulator;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.javadsl.Behaviors;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;
import org.ebitnet.protocol.Envelope;
import org.ebitnet.protocol.Post;
import org.ebitnet.protocol.wire.Checkpoint;
import org.slf4j.LoggerFactory;

/** Hosts each switch, and the controller if there is one, in an Akka Typed actor of this JVM. */
public final class ActorEngine implements Engine {
  /** How a run ends: with its last checkpoint, or with what a machine threw. */
  private static final class Ending implements Post {
    final CompletableFuture<Checkpoint> last = new CompletableFuture<>();
    volatile long startNanos;

    @Override
    public void send(Envelope envelope) {
      fail(new IllegalStateException("no actor has the address " + envelope.receiver()));
    }

    @Override
    public void fail(Throwable cause) {
      last.completeExceptionally(cause);
    }
  }

  @Override
  public RunResult run(Scenario scenario, Policy policy, RunOptions options) {
    Emulation emulation =
        new Emulation(scenario, policy)
            .hostedBy(
                node -> 0, Runtime.getRuntime().availableProcessors(), options.trace() != null);
    AkkaRequirements.check();
    Ending ending = new Ending();
    // SLF4J prints a warning if several threads are the first to use it, as Akka's would be.
    var unused = LoggerFactory.getILoggerFactory();
    Config config = ConfigFactory.load(ActorEngine.class.getClassLoader(), "ebitnet-actors");
    ActorSystem<Void> system =
        ActorSystem.create(guardian(emulation, options, ending), "ebitnet", config);
    try {
      system
          .getWhenTerminated()
          .thenRun(
              () -> ending.fail(new RunFailedException("the actors stopped before the run ended")));
      Checkpoint last = ending.last.get();
      return emulation.summarise(
          last, "actors", null, (System.nanoTime() - ending.startNanos) / 1e9);
    } catch (ExecutionException failed) {
      throw Emulation.failure(failed.getCause() == null ? failed : failed.getCause());
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new RunFailedException("the run was interrupted", interrupted);
    } finally {
      system.terminate();
    }
  }

  private static Behavior<Void> guardian(Emulation emulation, RunOptions options, Ending ending) {
    return Behaviors.setup(
        context -> {
          Attempt attempt = Attempt.whole(options, ending.last::complete);
          ActorHost host =
              ActorHost.spawn(
                  context, Props.empty(), emulation, attempt, emulation.addresses(), ending);
          host.whenReady(
              () -> {
                ending.startNanos = System.nanoTime();
                host.send(Emulation.START);
              });
          return Behaviors.empty();
        });
  }
}
