package org.ebitnet.cluster;

import org.ebitnet.cluster.run.DistributedRun;
import org.ebitnet.emulator.Emulation;
import org.ebitnet.emulator.Engine;
import org.ebitnet.emulator.RunOptions;
import org.ebitnet.emulator.RunResult;
import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;
import org.jspecify.annotations.Nullable;

/**
 * Hosts the switches' actors in several JVMs, and restarts from a checkpoint when one is lost.
 *
 * <p>The cluster forms at the first run and serves one run after another until it is closed. Every
 * agent must have the policy under the same name.
 */
public final class ClusterEngine implements Engine, AutoCloseable {
  private final ClusterSettings settings;
  private @Nullable Coordinator coordinator;
  private @Nullable Throwable lastFailure;
  private int epoch;

  public ClusterEngine(ClusterSettings settings) {
    this.settings = settings;
  }

  @Override
  public synchronized RunResult run(Scenario scenario, Policy policy, RunOptions options) {
    // Bad input should not have to wait for a cluster.
    Emulation emulation = new Emulation(scenario, policy);
    if (coordinator == null) {
      coordinator = Coordinator.form(settings);
    }
    lastFailure = null;
    try {
      return new DistributedRun(
              coordinator.roster(),
              coordinator.remoting(),
              coordinator::tell,
              scenario,
              policy,
              emulation,
              options)
          .run(() -> ++epoch);
    } catch (InterruptedException interrupted) {
      RuntimeException failure = Failures.interrupted(interrupted);
      lastFailure = failure;
      throw failure;
    } catch (RuntimeException | Error failure) {
      lastFailure = failure;
      throw failure;
    }
  }

  /** Says, before {@link #close}, that the work failed after its last run, as on a full disk. */
  public synchronized void abandon(Throwable cause) {
    lastFailure = cause;
  }

  /** Ends the local JVMs, and tells the agents whether the work was finished. */
  @Override
  public synchronized void close() {
    if (coordinator != null) {
      coordinator.close(lastFailure);
      coordinator = null;
    }
  }
}
