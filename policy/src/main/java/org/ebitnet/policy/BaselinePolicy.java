package org.ebitnet.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.baseline.BaselineOptions;
import org.ebitnet.policy.baseline.BaselineOptions.Sharing;
import org.ebitnet.policy.baseline.DealtRoute;
import org.ebitnet.policy.baseline.OrderOfSwaps;
import org.ebitnet.policy.baseline.RouteDealing;
import org.jspecify.annotations.Nullable;

/**
 * The simple schemes that other policies are compared with; see docs/baselines.md. Each gives every
 * link ebit to one route, and swaps only ebits of one route. They differ in how routes share a
 * link, and in the order of the swaps.
 */
final class BaselinePolicy implements Policy {
  private final String name;
  private final BaselineOptions usual;
  private final boolean usesQubits;
  private final boolean dependsOnTime;

  private BaselinePolicy(
      String name, BaselineOptions usual, boolean usesQubits, boolean dependsOnTime) {
    this.name = name;
    this.usual = usual;
    this.usesQubits = usesQubits;
    this.dependsOnTime = dependsOnTime;
  }

  static List<Policy> all() {
    return List.of(
        of("swap-asap", Sharing.ROTATION, OrderOfSwaps.ASAP),
        of("nested", Sharing.ROTATION, OrderOfSwaps.BALANCED),
        of("buffer-space", Sharing.CHANNELS, OrderOfSwaps.AUTO),
        of("longest-queue", Sharing.BACKLOG, OrderOfSwaps.AUTO));
  }

  private static Policy of(String name, Sharing sharing, OrderOfSwaps order) {
    return new BaselinePolicy(name, BaselineOptions.of(sharing, order), true, true);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Sight sight() {
    return usual.sharing() == Sharing.BACKLOG ? Sight.LOCAL : Sight.OWN_QUEUES;
  }

  @Override
  public List<String> optionNames() {
    return usual.names();
  }

  @Override
  public boolean usesQubits() {
    return usesQubits;
  }

  @Override
  public boolean repeatsWhenIdle() {
    return !dependsOnTime;
  }

  @Override
  public Decision decide(View view) {
    return preparedFor(view.model()).decide(view);
  }

  /** Where there is nothing to choose, the run may count its ebits. */
  @Override
  public Policy preparedFor(NetworkModel model) {
    BaselineOptions options = usual.with(model.options());
    RouteDealing dealing = new RouteDealing(model, options);
    BacklogNotes backlogs = sight() == Sight.LOCAL ? new BacklogNotes(model, dealing) : null;
    List<List<DealtRoute>> passing =
        Stream.<List<DealtRoute>>generate(ArrayList::new).limit(model.graph().nodeCount()).toList();
    for (DealtRoute route : dealing.routes()) {
      IntStream.rangeClosed(0, route.hops()).forEach(at -> passing.get(route.node(at)).add(route));
    }
    boolean namesQubits = !dealing.routes().stream().allMatch(dealing::isCounted);
    PerNode<BaselineSwitch> switches =
        new PerNode<>(
            passing.size(),
            node ->
                new BaselineSwitch(model, dealing, backlogs, node, passing.get(node), namesQubits));
    return new Prepared(
        new BaselinePolicy(name, usual, namesQubits, dealing.dependsOnTime()),
        switches,
        model,
        dealing,
        backlogs);
  }

  private record Prepared(
      Policy original,
      PerNode<BaselineSwitch> switches,
      NetworkModel model,
      RouteDealing dealing,
      @Nullable BacklogNotes backlogs)
      implements ForwardingPolicy {
    @Override
    public Decision decide(View view) {
      return switches.get(view.node()).decide(view);
    }

    /**
     * A switch reads the backlogs of the pairs that take turns on its links, and the state of their
     * links.
     */
    @Override
    public Optional<List<Integer>> subscriptions(int node) {
      if (backlogs == null) {
        return Optional.empty();
      }
      SwapGraph graph = model.graph();
      List<DealtRoute> rivals =
          Arrays.stream(graph.queuesAt(node))
              .filter(queue -> graph.queue(queue).physical())
              .mapToObj(queue -> dealing.link(graph.queue(queue).link()).turns())
              .filter(Objects::nonNull)
              .distinct()
              .flatMap(turns -> turns.routes().stream())
              .toList();
      List<Integer> nodes =
          new ArrayList<>(backlogs.samplersOf(rivals.stream().mapToInt(route -> route.pair)));
      for (DealtRoute route : model.linksChange() ? rivals : List.<DealtRoute>of()) {
        IntStream.rangeClosed(0, route.hops()).map(route::node).forEach(nodes::add);
      }
      return Optional.of(nodes);
    }

    @Override
    public Policy preparedFor(NetworkModel again) {
      return this;
    }
  }
}
