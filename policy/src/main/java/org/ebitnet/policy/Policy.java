package org.ebitnet.policy;

import java.util.List;
import java.util.Optional;
import org.ebitnet.model.NetworkModel;

/**
 * A scheduling policy: a pure function from a view to a decision.
 *
 * <p>One instance serves all the deciders of a JVM, possibly from several threads at once, and
 * after a failure a step may be decided again elsewhere. What a decider must remember therefore
 * goes in {@link Decision.Builder#remember}, never in a field.
 */
public interface Policy {
  /** The name by which scenarios choose it. */
  String name();

  Sight sight();

  /** A switch carries out its own part of the decision: its swaps and its pairs' consumptions. */
  Decision decide(View view);

  /** The names that it takes under a scenario's {@code policyOptions}. Any other is refused. */
  default List<String> optionNames() {
    return List.of();
  }

  /**
   * The instance that decides one run, for a policy that gains from work done ahead on the model.
   * Read {@link NetworkModel#options} here, so that a bad value is refused before any run starts.
   * Other runs share this instance and may have other options, so keep them in the one returned.
   */
  default Policy preparedFor(NetworkModel model) {
    return this;
  }

  /**
   * Whether it reads {@link View#qubits} or names qubits in its orders. The run then follows single
   * ebits even where the scenario would let it count them, which is slower.
   */
  default boolean usesQubits() {
    return purifies();
  }

  /**
   * Whether it may order purifications. An ebit below its queue's floor is then kept, and a {@code
   * minFidelity} that only purification can reach is accepted.
   */
  default boolean purifies() {
    return false;
  }

  /**
   * Whether it gives the same decision whenever it is shown the same stocks, demands, qubit ids,
   * link factors, pending orders, notes and memory, whatever the step, the ages and {@link
   * View#lastSwaps}. Where events are rare, the steps in which nothing happens are then skipped,
   * and it is not asked in them.
   */
  default boolean repeatsWhenIdle() {
    return false;
  }

  /**
   * The nodes whose statuses a switch reads under {@link Sight#LOCAL}; empty for all of them. Its
   * view then shows a queue with no end among those nodes as empty, and a run's cost can grow in
   * line with its size. The statuses still count as sent to every switch in reach.
   *
   * <p>It is asked of the instance that {@link #preparedFor} returned, and must not change.
   */
  default Optional<List<Integer>> subscriptions(int node) {
    return Optional.empty();
  }
}
