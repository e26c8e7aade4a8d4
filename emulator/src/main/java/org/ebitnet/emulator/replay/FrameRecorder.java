package org.ebitnet.emulator.replay;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.ebitnet.agent.measure.SwitchObserver;
import org.ebitnet.agent.measure.SwitchObserver.OrderResult;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Queue;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Decision;
import org.ebitnet.policy.MixedPolicy;
import org.ebitnet.policy.PendingOrders;
import org.ebitnet.policy.Policy;
import org.ebitnet.policy.Qubit;
import org.ebitnet.policy.QubitOrder;
import org.ebitnet.policy.Sight;
import org.ebitnet.policy.View;
import org.ebitnet.protocol.wire.SwitchState;
import org.jspecify.annotations.Nullable;

/** Makes a frame of each replayed step, from what switches hold and do and what deciders see. */
final class FrameRecorder implements SwitchObserver {
  /** A decider lists about so many of its pending orders, the earliest first. */
  private static final int MOST_PENDING = 20;

  final StepEvents events;

  private final Scenario scenario;
  private final NetworkModel model;
  private final SwapGraph graph;
  private final Policy policy;
  private final boolean imperfect;
  private final Map<Integer, SwitchState> holdings = new TreeMap<>();
  private Map<Integer, Frame.Beliefs> beliefs = new TreeMap<>();
  private Map<Integer, List<OrderResult>> orders = new TreeMap<>();

  /** Made when it is first needed in a step, by when every switch has had its arrivals. */
  private @Nullable TrueState truth;

  private List<Frame.Stock> trueStocks = List.of();

  FrameRecorder(Scenario scenario, NetworkModel model, Policy policy, boolean imperfect) {
    this.imperfect = imperfect;
    this.scenario = scenario;
    this.model = model;
    this.policy = policy;
    graph = model.graph();
    events = new StepEvents(graph);
  }

  @Override
  public void afterArrivals(int node, SwitchState state) {
    holdings.put(node, state);
    truth = null;
  }

  @Override
  public void afterOrder(int node, OrderResult result) {
    orders.computeIfAbsent(node, unused -> new ArrayList<>()).add(result);
  }

  /** Notes the links, the pairs, and the other queues that hold or are thought to hold an ebit. */
  void see(View view) {
    Set<Integer> queues = new TreeSet<>();
    IntStream.range(0, graph.queueCount())
        .filter(queue -> graph.queue(queue).physical())
        .forEach(queues::add);
    view.forEachStock((queue, ebits) -> queues.add(queue));
    if (readsStatuses(view)) {
      truth();
      trueStocks.stream()
          .map(stock -> graph.queueBetween(stock.first(), stock.second()))
          .filter(queue -> queue >= 0)
          .forEach(queues::add);
    }
    List<Frame.Estimate> ebits = new ArrayList<>();
    for (int queue : queues) {
      estimate(
              view,
              queue,
              view.ebits(queue),
              fidelity(view, queue),
              () -> view.news().ebitStep(queue))
          .ifPresent(ebits::add);
    }
    List<Frame.Estimate> demands = new ArrayList<>();
    IntStream.range(0, graph.pairCount())
        .filter(pair -> !model.saturated(pair))
        .forEach(
            pair ->
                estimate(
                        view,
                        graph.queueOfPair(pair),
                        view.demands(pair),
                        null,
                        () -> view.news().demandStep(pair))
                    .ifPresent(demands::add));
    beliefs.put(view.node(), new Frame.Beliefs(ebits, demands, pending(view)));
  }

  private boolean readsStatuses(View view) {
    return MixedPolicy.at(policy, view.node()).sight() != Sight.OWN_QUEUES;
  }

  /** A switch's decision may hold the orders of others too. Only its own are listed. */
  private List<Frame.Pending> pending(View view) {
    List<Frame.Pending> listed = new ArrayList<>();
    for (PendingOrders pending : view.pendingOrders()) {
      Counts swaps = pending.orders().swaps();
      for (int entry = 0; entry < swaps.size(); entry++) {
        Transition swap = graph.transition(swaps.keyAt(entry));
        if (view.node() == View.CONTROLLER || view.node() == swap.via()) {
          listed.add(
              new Frame.Pending(
                  pending.step(),
                  "swap",
                  List.of(swap.left(), swap.via(), swap.right()),
                  count(swaps.countAt(entry))));
        }
      }
      Counts consumptions = pending.orders().consumptions();
      for (int entry = 0; entry < consumptions.size(); entry++) {
        Queue ends = graph.queue(graph.queueOfPair(consumptions.keyAt(entry)));
        if (view.node() == View.CONTROLLER || ends.hasEnd(view.node())) {
          listed.add(
              new Frame.Pending(
                  pending.step(),
                  "consume",
                  List.of(ends.first(), ends.second()),
                  count(consumptions.countAt(entry))));
        }
      }
      for (QubitOrder order : pending.orders().qubitOrders()) {
        String qubits =
            order.qubit() == order.other()
                ? "qubit " + order.qubit()
                : "qubits " + order.qubit() + " and " + order.other();
        listed.add(
            new Frame.Pending(
                pending.step(), order.kind().name().toLowerCase(Locale.ROOT), List.of(), qubits));
      }
      if (listed.size() >= MOST_PENDING) {
        break;
      }
    }
    return listed;
  }

  private static String count(long ordered) {
    return ordered == Decision.UNLIMITED ? "all" : Long.toString(ordered);
  }

  /** Empty for a queue that the policy cannot see. */
  private Optional<Frame.Estimate> estimate(
      View view, int queue, double value, @Nullable Double fidelity, IntSupplier newsStep) {
    Queue ends = graph.queue(queue);
    boolean own = ends.hasEnd(view.node());
    if (!own && !readsStatuses(view)) {
      return Optional.empty();
    }
    Integer age = own ? null : Integer.valueOf(view.step() - newsStep.getAsInt());
    return Optional.of(
        new Frame.Estimate(
            ends.first(), ends.second(), Math.rint(100 * value) / 100, age, fidelity));
  }

  private @Nullable Double fidelity(View view, int queue) {
    OptionalDouble mean =
        imperfect
            ? view.qubits().stream()
                .filter(qubit -> qubit.queue() == queue)
                .mapToDouble(Qubit::fidelity)
                .average()
            : OptionalDouble.empty();
    return mean.isPresent() ? Double.valueOf(Math.rint(1000 * mean.getAsDouble()) / 1000) : null;
  }

  /** The frame of the step that has just ended. */
  Frame take(int step) {
    TrueState state = truth();
    List<@Nullable Long> demands = new ArrayList<>();
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      demands.add(
          model.saturated(pair)
              ? null
              : Long.valueOf(state.demands(pair, scenario.demands().get(pair).first())));
    }
    Frame frame =
        new Frame(step, trueStocks, demands, events.take(), beliefs, orders, state.qubits(step));
    beliefs = new TreeMap<>();
    orders = new TreeMap<>();
    return frame;
  }

  private TrueState truth() {
    if (truth == null) {
      truth = new TrueState(model, holdings);
      trueStocks = truth.stocks();
    }
    return truth;
  }
}
