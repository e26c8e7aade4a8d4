package org.ebitnet.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Demand;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.random.Streams;
import org.ebitnet.policy.Decision;

/**
 * docs/heralding.md as it is worded: one table of all qubits, and no messages. A switch hears of an
 * event at the latest of (its step + the delay from there) over the event and each swap between. It
 * leaves out the rule for rings, so a network must have more nodes than any ebit has links.
 */
final class LateTable {
  private static final int MOVED = -1;
  private static final Comparator<TableQubit> OLDEST_FIRST =
      Comparator.comparingInt(TableQubit::knownBirthStep).thenComparingLong(TableQubit::lowerId);

  /** By node and pair. */
  final Map<List<Integer>, TableOfRequests> requests = new HashMap<>();

  final List<DeliveredStates> delivered;
  long deadSwaps;
  long deadConsumptions;
  long voidConsumptions;
  long strays;

  private final Scenario scenario;
  private final Hardware hardware;
  private final TableOfLinks links;
  private final SwapGraph graph;
  private final RecordedPolicy policy;

  /** Those that are held, or consumed with no news yet. */
  private final List<TableQubit> qubits = new ArrayList<>();

  private final List<Runnable> answers = new ArrayList<>();
  private final Set<TableQubit> changed = new HashSet<>();
  private int step;
  private boolean ordersBegun;

  LateTable(Scenario scenario, RecordedPolicy policy) {
    this.scenario = scenario;
    this.policy = policy;
    hardware = scenario.network().hardware();
    links = new TableOfLinks(scenario);
    graph = links.model.graph();
    for (int pair = 0; pair < graph.pairCount(); pair++) {
      Demand demand = scenario.demands().get(pair);
      requests.put(List.of(demand.first(), pair), new TableOfRequests(demand));
      requests.put(List.of(demand.second(), pair), new TableOfRequests(demand));
    }
    delivered = Stream.generate(DeliveredStates::new).limit(graph.pairCount()).toList();
  }

  List<HeldQubit> held() {
    return held(qubit -> true).stream()
        .map(
            qubit ->
                new HeldQubit(
                    qubit.node,
                    qubit.id(),
                    qubit.far.node,
                    qubit.far.id(),
                    qubit.awaited == null ? qubit.stage : lastStage(qubit),
                    qubit.knownBirthStep(),
                    qubit.state(links, step, step)))
        .toList();
  }

  void step(int now) {
    step = now;
    ordersBegun = false;
    held(qubit -> qubit.lossStep == step).forEach(this::discard);
    for (int queue = 0; queue < graph.queueCount(); queue++) {
      links.arrivals(queue, step).forEach(this::add);
    }
    requests.forEach((end, books) -> books.arrive(step, links.requests(end.get(1), step)));
    List.copyOf(qubits).forEach(this::hear);
    answers.forEach(Runnable::run);
    answers.clear();
    held(changed::contains).stream()
        .sorted(Comparator.comparingLong(TableQubit::id))
        .forEach(this::place);
    changed.clear();
    forEachQueueEnd(this::beginRounds);
    ordersBegun = true;
    Arrays.stream(graph.switches()).forEach(this::applyOrders);
    requests.values().forEach(TableOfRequests::endStep);
    held(this::expired).forEach(this::discard);
    forEachQueueEnd(
        (node, queue) -> {
          List<TableQubit> queued = stage(node, queue, links.linkRounds(queue));
          queued.stream()
              .limit(Math.max(0, queued.size() - hardware.buffer()))
              .forEach(this::discard);
        });
    qubits.removeIf(qubit -> qubit.end != null && !qubit.openConsumption);
  }

  private void add(TableOfLinks.LinkEbit ebit) {
    List<TableQubit> ends =
        List.of(new TableQubit(ebit.link.first(), ebit), new TableQubit(ebit.link.second(), ebit));
    for (int i = 0; i < 2; i++) {
      TableQubit qubit = ends.get(i);
      qubit.twin = ends.get(1 - i);
      qubit.far = qubit.twin;
      double meanLife =
          2 * scenario.network().nodes().get(qubit.node).lifetimeSeconds() / scenario.stepSeconds();
      double life =
          -meanLife * Math.log(1 - uniformAt(Streams.Purpose.QUBIT_LOSS, qubit.node, ebit.id));
      qubit.lossStep = (int) (step + 1 + Math.floor(life));
      qubits.add(qubit);
      if (uniformAt(Streams.Purpose.LOSS_IN_FLIGHT, qubit.node, ebit.id)
          < 1 - Math.exp(-ebit.link.heraldingSteps() / meanLife)) {
        discard(qubit);
      }
    }
  }

  /** Walks outwards along the ebit for as long as the news from there has arrived. */
  private void hear(TableQubit qubit) {
    int delay = 0;
    for (TableQubit near = qubit; listens(qubit); near = near.twin.joined) {
      TableQubit there = near.twin;
      delay += near.ebit.link.heraldingSteps();
      for (TableQubit.Half half : there.halves) {
        if (!half.heard && half.step + delay <= step && listens(qubit)) {
          half.heard = true;
          hearOfHalf(qubit, half);
        }
      }
      if (there.end == null || there.freedIn + delay > step || !listens(qubit)) {
        return;
      }
      if (there.end != TableQubit.End.SWAPPED) {
        hearOfEnd(qubit, there);
        return;
      }
      if (there.equals(qubit.far)) {
        hearOfSwap(qubit, there);
      }
    }
  }

  private void hearOfSwap(TableQubit qubit, TableQubit there) {
    if (qubit.openConsumption || qubit.awaited != null) {
      giveUp(qubit);
    } else {
      qubit.far = there.joined.twin;
      qubit.stage = MOVED;
      changed.add(qubit);
    }
  }

  private void hearOfHalf(TableQubit qubit, TableQubit.Half half) {
    if (qubit.end == null && qubit.awaited == null && half.keptFar.equals(qubit)) {
      answers.add(
          () -> {
            join(half);
            if (qubit.end == null) {
              finish(qubit, half);
            }
          });
    } else {
      finish(qubit, half);
    }
  }

  private void hearOfEnd(TableQubit qubit, TableQubit there) {
    boolean mutual = there.far.equals(qubit) && qubit.awaited == null;
    if (mutual && there.end == TableQubit.End.CONSUMED) {
      if (qubit.end == null) {
        consume(qubit);
      }
      deliver(qubit, there);
    } else if (mutual && there.end == TableQubit.End.SPENT && qubit.end == null) {
      answers.add(
          () -> {
            join(there.spentIn);
            if (qubit.end == null) {
              discard(qubit);
            }
          });
    } else {
      giveUp(qubit);
    }
  }

  private void deliver(TableQubit qubit, TableQubit there) {
    int pair = pairOf(qubit);
    Demand demand = scenario.demands().get(pair);
    Correlations state = qubit.state(links, qubit.freedIn, there.freedIn);
    qubit.openConsumption = false;
    if (TableOfLinks.fidelity(state) < demand.minFidelity()) {
      voidConsumptions++;
      return;
    }
    boolean claimed = requests.get(List.of(qubit.node, pair)).deliver();
    if (claimed && qubit.node == demand.first()) {
      delivered.get(pair).add(state);
    }
  }

  private void join(TableQubit.Half theirs) {
    TableQubit kept = theirs.keptFar;
    TableQubit spent = theirs.spentFar;
    if (kept.end == null
        && spent.end == null
        && kept.awaited == null
        && spent.awaited == null
        && kept.far.node == spent.far.node) {
      begin(kept, spent, theirs.nextStage);
    }
  }

  private void begin(TableQubit kept, TableQubit spent, int nextStage) {
    TableQubit.Half half = new TableQubit.Half();
    half.step = step;
    half.nextStage = nextStage;
    half.spent = spent;
    half.keptFar = kept.far;
    half.spentFar = spent.far;
    kept.halves.add(half);
    kept.awaited = half;
    spent.spentIn = half;
    free(spent, TableQubit.End.SPENT);
  }

  private void finish(TableQubit kept, TableQubit.Half theirs) {
    TableQubit.Half own = kept.awaited;
    if (own == null
        || !theirs.keptFar.equals(kept)
        || !theirs.spentFar.equals(own.spent)
        || theirs.nextStage != own.nextStage) {
      giveUp(kept);
      return;
    }
    Correlations before = kept.state(links, own.step, theirs.step);
    Correlations after =
        links
            .purified(own.spent.lowerId(), before, own.spent.state(links, own.step, theirs.step))
            .orElse(null);
    if (after != null) {
      kept.gain =
          kept.gain.times(
              new Correlations(
                  after.x() / before.x(), after.y() / before.y(), after.z() / before.z()));
      kept.birthStep = Math.min(kept.birthStep, own.spent.knownBirthStep());
      kept.awaited = null;
      kept.stage = own.nextStage;
      changed.add(kept);
    } else {
      discard(kept);
    }
  }

  private void place(TableQubit qubit) {
    if (queueOf(qubit) < 0) {
      strays++;
      discard(qubit);
    } else if (qubit.awaited == null && qubit.stage == lastStage(qubit) && !reaches(qubit, step)) {
      discard(qubit);
    } else if (qubit.awaited == null
        && qubit.stage == lastStage(qubit)
        && wanted(qubit.node, pairOf(qubit)) > 0) {
      consume(qubit);
    } else if (qubit.stage == MOVED || qubit.stage == lastStage(qubit)) {
      qubit.stage = links.linkRounds(queueOf(qubit));
    }
  }

  private void beginRounds(int node, int queue) {
    for (int stage = 0; stage <= links.linkRounds(queue) + links.pairRounds(queue); stage++) {
      List<TableQubit> round =
          stage == links.linkRounds(queue) ? List.of() : stage(node, queue, stage);
      for (int i = 0; i + 1 < round.size(); i += 2) {
        begin(round.get(i), round.get(i + 1), stage + 1);
      }
    }
  }

  private void applyOrders(int node) {
    Decision decision = policy.at(scenario, node, step);
    List<RecordedPolicy.TableOrder> orders = new ArrayList<>();
    for (int transition : graph.transitionsAt(node)) {
      orders.add(
          new RecordedPolicy.TableOrder(
              graph.transition(transition).rank(), transition, decision.swaps().get(transition)));
    }
    for (int queue : graph.queuesAt(node)) {
      orders.add(
          new RecordedPolicy.TableOrder(
              graph.queue(queue).rank(),
              queue,
              decision.consumptions().get(graph.queue(queue).pair())));
    }
    orders.removeIf(order -> order.left == 0);
    orders.sort(RecordedPolicy.inTurn(links.draws.priorities(step, 0)));
    for (RecordedPolicy.TableOrder order : orders) {
      if (order.rank % 2 == 0) {
        take(node, order.subject, order.left);
      } else {
        long draws = Streams.at(links.pickDraws(step), node);
        List<TableQubit> left =
            inPickOrder(node, graph.transition(order.subject).leftParent(), draws);
        List<TableQubit> right =
            inPickOrder(node, graph.transition(order.subject).rightParent(), draws);
        for (int i = 0; i < Math.min(order.left, Math.min(left.size(), right.size())); i++) {
          swap(left.get(i), right.get(i));
        }
      }
    }
  }

  private void swap(TableQubit left, TableQubit right) {
    deadSwaps += left.deadIn(step) || right.deadIn(step) ? 1 : 0;
    boolean success =
        uniformAt(Streams.Purpose.SWAP, left.node, Math.min(left.id(), right.id()))
            < hardware.swapSuccess();
    left.joined = right;
    right.joined = left;
    free(left, success ? TableQubit.End.SWAPPED : TableQubit.End.GONE);
    free(right, left.end);
  }

  private void take(int node, int queue, long most) {
    int rounds = links.pairRounds(queue);
    int firstRound = links.linkRounds(queue) + 1;
    long room = wanted(node, graph.queue(queue).pair()) << rounds;
    for (TableQubit qubit : held(each -> each.node == node && queueOf(each) == queue)) {
      int stage = qubit.awaited == null ? qubit.stage : qubit.awaited.nextStage;
      room -= stage >= firstRound ? 1L << (stage - firstRound) : 0;
    }
    inPickOrder(node, queue, links.pickDraws(step)).stream()
        .filter(qubit -> rounds > 0 || reaches(qubit, step))
        .sorted(
            Comparator.comparing(
                qubit -> rounds == 0 && !reaches(qubit, step + qubit.delaySteps())))
        .limit(Math.max(0, Math.min(most, room)))
        .forEach(rounds > 0 ? qubit -> qubit.stage = firstRound : this::consume);
    beginRounds(node, queue);
  }

  private void consume(TableQubit qubit) {
    free(qubit, TableQubit.End.CONSUMED);
    qubit.openConsumption = true;
  }

  private long wanted(int node, int pair) {
    long open =
        qubits.stream()
            .filter(qubit -> qubit.openConsumption && qubit.node == node && pairOf(qubit) == pair)
            .count();
    return requests.get(List.of(node, pair)).wanted(open);
  }

  private boolean reaches(TableQubit qubit, int farConsumedIn) {
    Correlations state = qubit.state(links, step, farConsumedIn);
    return TableOfLinks.fidelity(state) >= scenario.demands().get(pairOf(qubit)).minFidelity();
  }

  private boolean expired(TableQubit qubit) {
    boolean queued = qubit.awaited == null && qubit.stage == links.linkRounds(queueOf(qubit));
    return step - qubit.knownBirthStep() >= hardware.cutoffSteps()
        || (queued
            && TableOfLinks.fidelity(qubit.state(links, step, step)) < links.floor(queueOf(qubit)));
  }

  private void giveUp(TableQubit qubit) {
    if (qubit.openConsumption) {
      qubit.openConsumption = false;
      voidConsumptions++;
      deadConsumptions += qubit.deadIn(qubit.freedIn) ? 1 : 0;
    } else {
      discard(qubit);
    }
  }

  private void discard(TableQubit qubit) {
    free(qubit, TableQubit.End.GONE);
  }

  private void free(TableQubit qubit, TableQubit.End end) {
    qubit.end = end;
    qubit.freedIn = step;
    qubit.deadFrom = ordersBegun ? step + 1 : step;
    qubit.ebit.freeOneQubit(step);
  }

  private List<TableQubit> inPickOrder(int node, int queue, long draws) {
    int sign = hardware.pick() == Hardware.Pick.OLDEST ? 1 : -1;
    return stage(node, queue, links.linkRounds(queue)).stream()
        .sorted(
            hardware.pick() == Hardware.Pick.RANDOM
                ? Comparator.comparingLong(qubit -> Streams.at(draws, qubit.lowerId()))
                : Comparator.<TableQubit>comparingInt(qubit -> sign * qubit.knownBirthStep())
                    .thenComparingLong(TableQubit::id))
        .toList();
  }

  private List<TableQubit> stage(int node, int queue, int stage) {
    int far = graph.queue(queue).otherEnd(node);
    return held(
            qubit ->
                qubit.node == node
                    && qubit.far.node == far
                    && qubit.awaited == null
                    && qubit.stage == stage)
        .stream()
        .sorted(OLDEST_FIRST)
        .toList();
  }

  private List<TableQubit> held(Predicate<TableQubit> which) {
    return qubits.stream().filter(qubit -> qubit.end == null && which.test(qubit)).toList();
  }

  private void forEachQueueEnd(BiConsumer<Integer, Integer> action) {
    for (int node : graph.switches()) {
      Arrays.stream(graph.queuesAt(node)).forEach(queue -> action.accept(node, queue));
    }
  }

  private static boolean listens(TableQubit qubit) {
    return qubit.end == null || qubit.openConsumption;
  }

  private int queueOf(TableQubit qubit) {
    return graph.queueBetween(qubit.node, qubit.far.node);
  }

  private int pairOf(TableQubit qubit) {
    return graph.queue(queueOf(qubit)).pair();
  }

  private int lastStage(TableQubit qubit) {
    return links.linkRounds(queueOf(qubit)) + 1 + links.pairRounds(queueOf(qubit));
  }

  private double uniformAt(Streams.Purpose purpose, int node, long id) {
    Streams streams = links.draws.streams();
    return Streams.uniform(Streams.at(streams.keyAt(streams.key(purpose), node), id));
  }
}
