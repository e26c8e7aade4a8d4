package org.ebitnet.policy;

import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.model.NetworkModel;

/**
 * A view that shows what another does, wherever it does not say otherwise.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public interface ForwardingView extends View {
  View whole();

  @Override
  default NetworkModel model() {
    return whole().model();
  }

  @Override
  default int step() {
    return whole().step();
  }

  @Override
  default int node() {
    return whole().node();
  }

  @Override
  default double ebits(int queue) {
    return whole().ebits(queue);
  }

  @Override
  default double demands(int pair) {
    return whole().demands(pair);
  }

  @Override
  default void forEachStock(StockVisitor visitor) {
    whole().forEachStock(visitor);
  }

  @Override
  default News news() {
    return whole().news();
  }

  @Override
  default double[] memory() {
    return whole().memory();
  }

  @Override
  default Counts lastSwaps() {
    return whole().lastSwaps();
  }

  @Override
  default List<Qubit> qubits() {
    return whole().qubits();
  }

  @Override
  default int longestStatusAge() {
    return whole().longestStatusAge();
  }

  @Override
  default List<PendingOrders> pendingOrders() {
    return whole().pendingOrders();
  }

  @Override
  default List<WaitingRequest> requests(int pair) {
    return whole().requests(pair);
  }

  @Override
  default double linkFactor(int queue) {
    return whole().linkFactor(queue);
  }
}
