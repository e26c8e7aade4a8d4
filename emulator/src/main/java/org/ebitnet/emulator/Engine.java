package org.ebitnet.emulator;

import org.ebitnet.model.Scenario;
import org.ebitnet.policy.Policy;

/** A way to host the switches and deliver their messages. All give the same result. */
public interface Engine {
  /**
   * Runs a scenario to its end under the given policy, whichever one the scenario names.
   *
   * @throws org.ebitnet.model.BadInputException if the scenario cannot run under this policy
   * @throws org.ebitnet.model.RunFailedException if the policy or the host fails
   */
  RunResult run(Scenario scenario, Policy policy, RunOptions options);

  default RunResult run(Scenario scenario, Policy policy) {
    return run(scenario, policy, RunOptions.QUIET);
  }
}
