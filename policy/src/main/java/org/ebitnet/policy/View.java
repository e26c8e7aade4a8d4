package org.ebitnet.policy;

import java.util.List;
import org.ebitnet.model.NetworkModel;

/**
 * All that one decider knows in one step. It is valid only during the call that it is handed to.
 *
 * <p>Values are exact for the decider's own queues and estimated, so possibly fractional, for the
 * others. Under {@link Sight#OWN_QUEUES} the others read as empty.
 */
public interface View {
  /** The {@link #node} of the controller. */
  int CONTROLLER = -1;

  NetworkModel model();

  int step();

  /** The switch that decides, or {@link #CONTROLLER}. */
  int node();

  /** s: the stock of a queue. */
  double ebits(int queue);

  /** w: the waiting demands of a pair. */
  double demands(int pair);

  /**
   * Shows each queue whose stock is above 0 once, in no promised order. Faster than asking for
   * each.
   */
  void forEachStock(StockVisitor visitor);

  /** The newest statuses behind the estimates, as they were sent. */
  News news();

  /** A copy of what this decider's last decision asked to remember; at first, nothing. */
  double[] memory();

  /** The swaps that this switch did in the step before, by transition. */
  Counts lastSwaps();

  /**
   * The qubits in this switch's queues, by far end and then oldest ebit first. Those that wait for
   * a purification are left out, and the controller has none. The policy must say that it {@link
   * Policy#usesQubits}.
   */
  default List<Qubit> qubits() {
    return List.of();
  }

  /**
   * The greatest age that the newest status from any switch has at any decider, if none is lost. It
   * is the same for all deciders and in all steps, and counts no delay as longer than the run.
   */
  default int longestStatusAge() {
    return 0;
  }

  /**
   * This decider's orders that are yet to be carried out, oldest first. There are none unless it
   * takes {@linkplain NetworkModel#decisionSteps time to decide}.
   */
  default List<PendingOrders> pendingOrders() {
    return List.of();
  }

  /**
   * The waiting requests of one of this switch's own pairs, oldest first. Any other pair shows
   * none.
   */
  default List<WaitingRequest> requests(int pair) {
    return List.of();
  }

  /**
   * The factor of the rate of a queue's link: that of this step for a switch's own link, outages
   * included. For any other it is the newest heard, or else the {@linkplain NetworkModel#meanFactor
   * mean}.
   */
  default double linkFactor(int queue) {
    return model().meanFactor(queue);
  }

  /** Receives the stock of one queue. */
  @FunctionalInterface
  interface StockVisitor {
    void visit(int queue, double ebits);
  }
}
