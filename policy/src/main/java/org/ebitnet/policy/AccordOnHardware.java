package org.ebitnet.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Werner;
import org.ebitnet.policy.accord.hardware.HardwarePlan;
import org.ebitnet.policy.accord.hardware.HeldEbit;
import org.ebitnet.policy.accord.hardware.SwitchAccess;
import org.ebitnet.policy.accord.hardware.SwitchScheduler;

/**
 * {@code accord} where news of ebits is late, qubits are scarce or pairs ask for a fidelity. It
 * follows single ebits, which the two ends of a queue deal among the paths by their bids; see
 * docs/accord.md.
 */
final class AccordOnHardware implements Policy {

  private final HardwarePlan plan;
  private final PerNode<SwitchScheduler> switches;

  AccordOnHardware(NetworkModel model) {
    plan = new HardwarePlan(model);
    switches =
        new PerNode<>(model.graph().nodeCount(), node -> new SwitchScheduler(model, plan, node));
  }

  @Override
  public String name() {
    return "accord";
  }

  @Override
  public Sight sight() {
    return Sight.LOCAL;
  }

  @Override
  public boolean usesQubits() {
    return true;
  }

  @Override
  public boolean purifies() {
    return plan.purifies();
  }

  @Override
  public Optional<List<Integer>> subscriptions(int node) {
    return Optional.of(plan.sources(node));
  }

  @Override
  public Decision decide(View view) {
    List<Qubit> qubits = ViewAfterOrders.of(view).qubits();
    List<HeldEbit> held = new ArrayList<>(qubits.size());
    for (int i = 0; i < qubits.size(); i++) {
      Qubit qubit = qubits.get(i);
      held.add(
          new HeldEbit(
              qubit.id(),
              qubit.link(),
              qubit.queue(),
              qubit.farEnd(),
              qubit.farQubit(),
              qubit.ageSteps(),
              Werner.parameter(qubit.fidelity()),
              qubit.correlations()));
    }
    Decision.Builder decision = Decision.builder();
    switches.get(view.node()).decide(held, view.memory(), new Access(view, decision));
    return decision.build();
  }

  private record Access(View view, Decision.Builder decision) implements SwitchAccess {
    @Override
    public int step() {
      return view.step();
    }

    @Override
    public double demands(int pair) {
      if (view.model().alwaysWants(pair)) {
        return 1;
      }
      SwapGraph graph = view.model().graph();
      double demands =
          graph.queue(graph.queueOfPair(pair)).hasEnd(view.node())
              ? view.demands(pair)
              : (double) view.news().demands(pair);
      return view.model().saturated(pair) ? Math.min(1, demands) : demands;
    }

    @Override
    public int noteStep(int node) {
      return view.news().noteStep(node);
    }

    @Override
    public List<Long> note(int node) {
      return view.news().note(node);
    }

    @Override
    public void swap(long left, long right) {
      decision.swapQubits(left, right);
    }

    @Override
    public void swapUpTo(int left, int right, long count) {
      decision.swap(view.model().graph().transitionOf(left, view.node(), right), count);
    }

    @Override
    public void consume(long qubit) {
      decision.consumeQubit(qubit);
    }

    @Override
    public void consumeAll(int pair) {
      decision.consume(pair, Decision.UNLIMITED);
    }

    @Override
    public void purify(long kept, long spent) {
      decision.purify(kept, spent);
    }

    @Override
    public void discard(long qubit) {
      decision.discard(qubit);
    }

    @Override
    public void keep(long[] note, double[] memory) {
      decision.note(note).remember(memory);
    }
  }
}
