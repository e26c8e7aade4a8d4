package org.ebitnet.policy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.ebitnet.model.BadInputException;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.solver.program.SwapIndex;

/**
 * LI with a finite horizon, prepared for one model. A switch's program is made when it is first
 * needed, and is shared by the switches that have the same pairs.
 */
final class HorizonPolicy implements ForwardingPolicy {
  private final ProgramPolicy original;
  private final int horizon;
  private final Horizons horizons;
  private final SwapIndex whole;
  private final Map<List<Integer>, PartialProgram> byPairs = new ConcurrentHashMap<>();
  private final AtomicReferenceArray<PartialProgram> byNode;

  HorizonPolicy(ProgramPolicy original, NetworkModel model, int horizon) {
    this.original = original;
    this.horizon = horizon;
    horizons = new Horizons(model);
    whole = new SwapIndex(model.graph());
    byNode = new AtomicReferenceArray<>(model.graph().nodeCount());
  }

  @Override
  public Policy original() {
    return original;
  }

  @Override
  public Policy preparedFor(NetworkModel model) {
    return this;
  }

  @Override
  public Decision decide(View view) {
    if (view.node() == View.CONTROLLER) {
      throw new BadInputException(
          "a horizon is that of a switch, but the controller was asked to decide; name a switch, or leave out policyOptions.horizon");
    }
    return programAt(view.node()).decide(view);
  }

  /** The ends of the queues of its program. */
  @Override
  public Optional<List<Integer>> subscriptions(int node) {
    return Optional.of(Arrays.stream(programAt(node).part.nodes).boxed().toList());
  }

  private PartialProgram programAt(int node) {
    PartialProgram program = byNode.get(node);
    if (program == null) {
      program =
          byPairs.computeIfAbsent(
              horizons.pairsAt(node, horizon),
              pairs -> new PartialProgram(whole, pairs, original.objective()));
      byNode.set(node, program);
    }
    return program;
  }
}
