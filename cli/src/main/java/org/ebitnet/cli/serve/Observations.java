package org.ebitnet.cli.serve;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.News;
import org.ebitnet.policy.PendingOrders;
import org.ebitnet.policy.Qubit;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;

/**
 * Lays a view out as numbers, in the same way for every agent: the stock of each queue and the
 * demands of each pair, then the age of the news behind each of those if statuses are seen, then
 * the mean fidelity of each of the agent's own queues if that was asked for. Where the scenario has
 * them, its pending orders and the factors of the links follow. Last come the ages and fidelities
 * of single qubits.
 */
final class Observations {
  private final SwapGraph graph;
  private final boolean ages;
  private final boolean fidelities;
  private final boolean delayed;

  /** Where each later part begins. */
  private final int demandsAt;

  private final int ebitAgesAt;
  private final int demandAgesAt;
  private final int fidelitiesAt;
  private final int pendingSwapsAt;
  private final int pendingConsumptionsAt;
  private final int factorsAt;
  private final int qubitAgesAt;
  private final int qubitFidelitiesAt;

  private final int qubitsShown;
  private final float[] values;

  Observations(NetworkModel model, OpenRequest request) {
    graph = model.graph();
    fidelities = request.fidelities();
    qubitsShown = request.qubits();
    ages = request.sight() != Sight.OWN_QUEUES;
    demandsAt = graph.queueCount();
    ebitAgesAt = demandsAt + graph.pairCount();
    demandAgesAt = ebitAgesAt + (ages ? graph.queueCount() : 0);
    fidelitiesAt = demandAgesAt + (ages ? graph.pairCount() : 0);
    pendingSwapsAt = fidelitiesAt + (fidelities ? graph.queueCount() : 0);
    delayed =
        IntStream.range(View.CONTROLLER, graph.nodeCount())
            .anyMatch(decider -> model.decisionSteps(decider) > 0);
    pendingConsumptionsAt = pendingSwapsAt + (delayed ? graph.transitionCount() : 0);
    factorsAt = pendingConsumptionsAt + (delayed ? graph.pairCount() : 0);
    qubitAgesAt = factorsAt + (model.linksChange() ? graph.queueCount() : 0);
    qubitFidelitiesAt = qubitAgesAt + qubitsShown * graph.queueCount();
    values = new float[qubitFidelitiesAt + qubitsShown * graph.queueCount()];
  }

  int length() {
    return values.length;
  }

  /** Adds where each part begins and ends. */
  void describe(ObjectNode parts) {
    parts.putArray("ebits").add(0).add(demandsAt);
    parts.putArray("demands").add(demandsAt).add(ebitAgesAt);
    if (ages) {
      parts.putArray("ebitAges").add(ebitAgesAt).add(demandAgesAt);
      parts.putArray("demandAges").add(demandAgesAt).add(fidelitiesAt);
    }
    if (fidelities) {
      parts.putArray("fidelities").add(fidelitiesAt).add(pendingSwapsAt);
    }
    if (delayed) {
      parts.putArray("pendingSwaps").add(pendingSwapsAt).add(pendingConsumptionsAt);
      parts.putArray("pendingConsumptions").add(pendingConsumptionsAt).add(factorsAt);
    }
    if (factorsAt < qubitAgesAt) {
      parts.putArray("linkFactors").add(factorsAt).add(qubitAgesAt);
    }
    if (qubitsShown > 0) {
      parts.putArray("qubitAges").add(qubitAgesAt).add(qubitFidelitiesAt);
      parts.putArray("qubitFidelities").add(qubitFidelitiesAt).add(values.length);
    }
  }

  /** The array is filled anew by the next call. */
  float[] of(View whole) {
    View view = ages ? whole : WidenedPolicy.ownQueuesOf(whole);
    Arrays.fill(values, 0);
    view.forEachStock((queue, ebits) -> values[queue] = (float) ebits);
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      values[demandsAt + pair] = (float) view.demands(pair);
    }
    if (ages) {
      addAges(view.news(), view.step(), view.node());
    }
    if (fidelities) {
      for (Qubit qubit : view.qubits()) {
        values[fidelitiesAt + qubit.queue()] += (float) qubit.fidelity() / values[qubit.queue()];
      }
    }
    for (PendingOrders pending : view.pendingOrders()) {
      add(pending.orders().swaps(), pendingSwapsAt);
      add(pending.orders().consumptions(), pendingConsumptionsAt);
    }
    for (int queue = 0; factorsAt + queue < qubitAgesAt; queue++) {
      values[factorsAt + queue] =
          graph.queue(queue).physical() ? (float) view.linkFactor(queue) : 0;
    }
    if (qubitsShown > 0) {
      addQubits(view.qubits());
    }
    return values;
  }

  /** Those of one queue follow each other, the oldest first. */
  private void addQubits(List<Qubit> qubits) {
    int queue = -1;
    int place = 0;
    for (Qubit qubit : qubits) {
      place = qubit.queue() == queue ? place + 1 : 0;
      queue = qubit.queue();
      if (place < qubitsShown) {
        values[qubitAgesAt + queue * qubitsShown + place] = (float) qubit.ageSteps();
        values[qubitFidelitiesAt + queue * qubitsShown + place] = (float) qubit.fidelity();
      }
    }
  }

  /** An order without limit counts as one. */
  private void add(Counts orders, int start) {
    for (int entry = 0; entry < orders.size(); entry++) {
      values[start + orders.keyAt(entry)] +=
          orders.countAt(entry) == Decision.UNLIMITED ? 1 : (float) orders.countAt(entry);
    }
  }

  private void addAges(News news, int step, int node) {
    for (int queue = 0; queue < graph.queueCount(); queue++) {
      if (!graph.queue(queue).hasEnd(node)) {
        values[ebitAgesAt + queue] = (float) (step - news.ebitStep(queue));
      }
    }
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      if (!graph.queue(graph.queueOfPair(pair)).hasEnd(node)) {
        values[demandAgesAt + pair] = (float) (step - news.demandStep(pair));
      }
    }
  }
}
