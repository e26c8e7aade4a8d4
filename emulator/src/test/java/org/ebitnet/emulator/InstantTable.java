package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Queue;
import org.ebitnet.model.Scenario;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;
import org.ebitnet.model.random.Streams;

/**
 * docs/fidelity.md with instant heralding, as it is worded: one table of all ebits, whose
 * correlations are multiplied down in every step, and no messages.
 */
final class InstantTable {
  /** Its qubits go by node. Its stage counts the link's rounds, the queue, then the pair's. */
  private static final class Ebit {
    final Map<Integer, TableOfLinks.LinkEbit> qubits = new TreeMap<>();
    int queue;
    int stage;
    int birthStep;
    Correlations state;

    long lowerId() {
      return qubits.values().stream().mapToLong(qubit -> qubit.id).min().orElseThrow();
    }
  }

  final List<TableOfRequests> requests;
  final List<DeliveredStates> delivered;

  private final Scenario scenario;
  private final Hardware hardware;
  private final TableOfLinks links;
  private final SwapGraph graph;
  private final RecordedPolicy policy;
  private final List<Ebit> ebits = new ArrayList<>();
  private int step;

  InstantTable(Scenario scenario, RecordedPolicy policy) {
    this.scenario = scenario;
    this.policy = policy;
    hardware = scenario.network().hardware();
    links = new TableOfLinks(scenario);
    graph = links.model.graph();
    requests = scenario.demands().stream().map(TableOfRequests::new).toList();
    delivered = Stream.generate(DeliveredStates::new).limit(graph.pairCount()).toList();
  }

  List<HeldQubit> held() {
    List<HeldQubit> held = new ArrayList<>();
    for (Ebit ebit : ebits) {
      ebit.qubits.forEach(
          (node, qubit) -> {
            int far = graph.queue(ebit.queue).otherEnd(node);
            held.add(
                new HeldQubit(
                    node,
                    qubit.id,
                    far,
                    ebit.qubits.get(far).id,
                    ebit.stage,
                    ebit.birthStep,
                    ebit.state));
          });
    }
    return held;
  }

  void step(int now) {
    step = now;
    for (Ebit ebit : ebits) {
      ebit.qubits.keySet().forEach(node -> ebit.state = ebit.state.times(links.decay(node, 1)));
    }
    for (int queue = 0; queue < graph.queueCount(); queue++) {
      lose(queue);
      for (TableOfLinks.LinkEbit made : links.arrivals(queue, step)) {
        add(queue, made);
      }
      purify(queue, 0, links.linkRounds(queue));
    }
    for (int pair = 0; pair < requests.size(); pair++) {
      requests.get(pair).arrive(step, links.requests(pair, step));
    }
    applyOrders();
    requests.forEach(TableOfRequests::endStep);
    for (Ebit ebit : List.copyOf(ebits)) {
      boolean queued = ebit.stage == links.linkRounds(ebit.queue);
      if (step - ebit.birthStep >= hardware.cutoffSteps()
          || (queued && fidelity(ebit) < links.floor(ebit.queue))) {
        remove(ebit);
      }
    }
    for (int queue = 0; queue < graph.queueCount(); queue++) {
      List<Ebit> queued = stage(queue, links.linkRounds(queue));
      queued.stream().limit(Math.max(0, queued.size() - hardware.buffer())).forEach(this::remove);
    }
  }

  private void lose(int queue) {
    long bits = links.bits(Streams.Purpose.LOSS, queue, step);
    for (int stage = 0; stage <= links.linkRounds(queue) + links.pairRounds(queue); stage++) {
      List<Ebit> held = stage(queue, stage);
      long stageBits = stage == links.linkRounds(queue) ? bits : Streams.at(bits, -2L - stage);
      long count =
          links
              .draws
              .binomial(1 - links.model.survivalProbability(queue))
              .draw(held.size(), stageBits);
      for (int i = 0; i < count; i++) {
        remove(held.remove((int) (choice(stageBits, i) * held.size())));
      }
    }
  }

  private void add(int queue, TableOfLinks.LinkEbit made) {
    Ebit ebit = new Ebit();
    ebit.qubits.put(made.link.first(), made);
    ebit.qubits.put(made.link.second(), made);
    ebit.queue = queue;
    ebit.birthStep = step;
    ebit.state = TableOfLinks.fresh(made.link);
    ebits.add(ebit);
  }

  private void purify(int queue, int fromStage, int untilStage) {
    for (int stage = fromStage; stage < untilStage; stage++) {
      List<Ebit> round = stage(queue, stage);
      for (int i = 0; i + 1 < round.size(); i += 2) {
        Ebit kept = round.get(i);
        Ebit spent = round.get(i + 1);
        remove(spent);
        kept.stage++;
        links
            .purified(spent.lowerId(), kept.state, spent.state)
            .ifPresentOrElse(state -> kept.state = state, () -> remove(kept));
      }
    }
  }

  private void applyOrders() {
    List<RecordedPolicy.TableOrder> orders = new ArrayList<>();
    for (int transition = 0; transition < graph.transitionCount(); transition++) {
      Transition swap = graph.transition(transition);
      orders.add(
          new RecordedPolicy.TableOrder(
              swap.rank(),
              transition,
              policy.at(scenario, swap.via(), step).swaps().get(transition)));
    }
    for (int pair = 0; pair < requests.size(); pair++) {
      Queue queue = graph.queue(graph.queueOfPair(pair));
      long count =
          Math.max(
              policy.at(scenario, queue.first(), step).consumptions().get(pair),
              policy.at(scenario, queue.second(), step).consumptions().get(pair));
      orders.add(new RecordedPolicy.TableOrder(queue.rank(), graph.queueOfPair(pair), count));
    }
    boolean again = true;
    for (int pass = 0; again; pass++) {
      again = false;
      orders.sort(RecordedPolicy.inTurn(links.draws.priorities(step, pass)));
      for (RecordedPolicy.TableOrder order : orders) {
        if (order.rank % 2 == 0) {
          consume(order);
        } else {
          again |= swap(order, pass);
        }
      }
    }
  }

  /** Says whether it fed a queue whose rank has passed. */
  private boolean swap(RecordedPolicy.TableOrder order, int pass) {
    Transition swap = graph.transition(order.subject);
    long draws = Streams.at(links.pickDraws(step), swap.via());
    List<Ebit> left = inPickOrder(swap.leftParent(), draws, ebit -> ebit.qubits.get(swap.via()).id);
    List<Ebit> right =
        inPickOrder(swap.rightParent(), draws, ebit -> ebit.qubits.get(swap.via()).id);
    int count = (int) Math.min(order.left, Math.min(left.size(), right.size()));
    long bits =
        Streams.at(
            Streams.at(
                Streams.at(links.draws.streams().key(Streams.Purpose.SWAP), order.subject), step),
            pass);
    long made = links.draws.binomial(hardware.swapSuccess()).draw(count, bits);
    long successesLeft = made;
    for (int i = 0; i < count; i++) {
      if (choice(bits, i) * (count - i) < (double) successesLeft) {
        successesLeft--;
        join(swap, left.get(i), right.get(i));
      }
      remove(left.get(i));
      remove(right.get(i));
    }
    order.left -= count;
    return made > 0 && swap.late();
  }

  private void join(Transition swap, Ebit left, Ebit right) {
    Ebit child = new Ebit();
    child.qubits.put(swap.left(), left.qubits.remove(swap.left()));
    child.qubits.put(swap.right(), right.qubits.remove(swap.right()));
    child.queue = swap.child();
    child.stage = links.linkRounds(swap.child());
    child.birthStep = Math.min(left.birthStep, right.birthStep);
    child.state =
        left.state
            .times(right.state)
            .times(1 - scenario.network().nodes().get(swap.via()).swapNoise());
    ebits.add(child);
  }

  private void consume(RecordedPolicy.TableOrder order) {
    int queue = order.subject;
    int pair = graph.queue(queue).pair();
    int rounds = links.pairRounds(queue);
    int firstRound = links.linkRounds(queue) + 1;
    double minFidelity = scenario.demands().get(pair).minFidelity();
    List<Ebit> taken;
    do {
      long room = requests.get(pair).wanted(0) << rounds;
      for (int round = 0; round < rounds; round++) {
        room -= (long) stage(queue, firstRound + round).size() << round;
      }
      taken =
          inPickOrder(queue, links.pickDraws(step), Ebit::lowerId).stream()
              .filter(ebit -> rounds > 0 || fidelity(ebit) >= minFidelity)
              .limit(Math.max(0, Math.min(order.left, room)))
              .toList();
      order.left -= taken.size();
      taken.forEach(ebit -> ebit.stage = firstRound);
      purify(queue, firstRound, firstRound + rounds);
      for (Ebit ready : stage(queue, firstRound + rounds)) {
        if (fidelity(ready) >= minFidelity) {
          assertThat(step - ready.birthStep).isLessThanOrEqualTo(hardware.cutoffSteps());
          if (requests.get(pair).deliver()) {
            delivered.get(pair).add(ready.state);
          }
        }
        remove(ready);
      }
    } while (!taken.isEmpty());
  }

  private List<Ebit> inPickOrder(int queue, long draws, ToLongFunction<Ebit> tie) {
    int sign = hardware.pick() == Hardware.Pick.OLDEST ? 1 : -1;
    List<Ebit> queued = stage(queue, links.linkRounds(queue));
    queued.sort(
        hardware.pick() == Hardware.Pick.RANDOM
            ? Comparator.comparingLong(ebit -> Streams.at(draws, ebit.lowerId()))
            : Comparator.<Ebit>comparingInt(ebit -> sign * ebit.birthStep).thenComparingLong(tie));
    return queued;
  }

  /** Oldest first. */
  private List<Ebit> stage(int queue, int stage) {
    return ebits.stream()
        .filter(ebit -> ebit.queue == queue && ebit.stage == stage)
        .sorted(
            Comparator.<Ebit>comparingInt(ebit -> ebit.birthStep).thenComparingLong(Ebit::lowerId))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private void remove(Ebit ebit) {
    ebits.remove(ebit);
    ebit.qubits.values().forEach(qubit -> qubit.freeOneQubit(step));
  }

  private static double fidelity(Ebit ebit) {
    return TableOfLinks.fidelity(ebit.state);
  }

  private static double choice(long bits, int place) {
    return Streams.uniform(Streams.at(Streams.at(bits, -1), place));
  }
}
