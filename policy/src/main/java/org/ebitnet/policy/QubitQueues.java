package org.ebitnet.policy;

import java.util.List;
import org.apiguardian.api.API;

/**
 * Finds a view's qubits without listing them all.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public interface QubitQueues {
  /** The queues that have any, by far end. */
  List<QubitQueue> qubitQueues();

  /** The queue of the qubit with an id; -1 if the view does not show it. */
  int queueOf(long id);

  /** A view that a run made has them at hand. */
  static QubitQueues of(View view) {
    return view instanceof QubitQueues queues ? queues : QubitIndex.of(view.qubits());
  }
}
