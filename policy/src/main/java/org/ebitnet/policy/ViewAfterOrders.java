package org.ebitnet.policy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.NetworkModel;

/**
 * A view for a policy that allows for its time to decide. It leaves out the qubits that have an
 * order already, and gives the others the state that they will have when a new order is carried
 * out.
 */
record ViewAfterOrders(View whole, List<Qubit> qubits) implements ForwardingView {
  static View of(View view) {
    NetworkModel model = view.model();
    int steps = model.decisionSteps(view.node());
    if (steps == 0) {
      return view;
    }
    List<Qubit> held = view.qubits();
    Set<Long> ordered = held.isEmpty() ? Set.of() : named(view.pendingOrders());
    List<Qubit> left = new ArrayList<>();
    for (Qubit qubit : held) {
      if (!ordered.contains(qubit.id())) {
        Correlations kept =
            model.storage(view.node(), steps).times(model.storage(qubit.farEnd(), steps));
        left.add(qubit.withState(qubit.state().times(kept)));
      }
    }
    return new ViewAfterOrders(view, left);
  }

  private static Set<Long> named(List<PendingOrders> pending) {
    Set<Long> named = new HashSet<>();
    for (int i = 0; i < pending.size(); i++) {
      List<QubitOrder> orders = pending.get(i).orders().qubitOrders();
      for (int j = 0; j < orders.size(); j++) {
        named.add(orders.get(j).qubit());
        named.add(orders.get(j).other());
      }
    }
    return named;
  }
}
