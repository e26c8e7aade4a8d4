package org.ebitnet.decider;

import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Qubit;
import org.ebitnet.policy.QubitIndex;
import org.ebitnet.policy.QubitQueues;
import org.ebitnet.policy.View;
import org.ebitnet.policy.WaitingRequest;

/**
 * What a decider knows at first hand. It is asked only about queues with an end at its node.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public interface OwnQueues {
  /** The controller's: it holds no queue. */
  OwnQueues NONE =
      new OwnQueues() {
        @Override
        public long ebits(int queue) {
          return 0;
        }

        @Override
        public long demands(int pair) {
          return 0;
        }

        @Override
        public void forEachStock(View.StockVisitor visitor) {}

        @Override
        public Counts lastSwaps() {
          return Counts.EMPTY;
        }
      };

  long ebits(int queue);

  long demands(int pair);

  void forEachStock(View.StockVisitor visitor);

  Counts lastSwaps();

  /** As {@link View#qubits}. */
  default List<Qubit> qubits() {
    return List.of();
  }

  /** The same, by queue and by id. */
  default QubitQueues qubitsByQueue() {
    return QubitIndex.of(qubits());
  }

  /** As {@link View#requests}. */
  default List<WaitingRequest> requests(int pair) {
    return List.of();
  }

  /** As {@link View#linkFactor}. */
  default double linkFactor(int queue) {
    return 1;
  }
}
