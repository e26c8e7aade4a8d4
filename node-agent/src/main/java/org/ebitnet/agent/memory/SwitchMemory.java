package org.ebitnet.agent.memory;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.agrona.collections.Long2ObjectHashMap;
import org.apiguardian.api.API;
import org.ebitnet.agent.demand.DemandEnd;
import org.ebitnet.agent.measure.OperationTrace;
import org.ebitnet.agent.measure.SwitchLedger;
import org.ebitnet.decider.OwnQueues;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Link;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.RunFailedException;
import org.ebitnet.model.Werner;
import org.ebitnet.model.Window;
import org.ebitnet.model.random.Streams;
import org.ebitnet.policy.Counts;
import org.ebitnet.policy.Qubit;
import org.ebitnet.policy.QubitQueues;
import org.ebitnet.policy.View;
import org.ebitnet.policy.WaitingRequest;
import org.ebitnet.protocol.wire.Fate;
import org.ebitnet.protocol.wire.Moment;
import org.ebitnet.protocol.wire.Operation;
import org.ebitnet.protocol.wire.QubitState;
import org.ebitnet.protocol.wire.SwitchState;
import org.jspecify.annotations.Nullable;

/**
 * What one switch holds: its end of each of its queues, links and pairs. Where the scenario and the
 * policy allow it ebits are only counted, and otherwise each qubit is an object in a store.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class SwitchMemory implements OwnQueues {
  public final int node;
  public final NetworkModel model;
  public final QueueEnds ends;
  public final SwitchLedger ledger;
  public final OperationTrace trace;

  /** The stream of {@code pick: random}. */
  public final long pickKey;

  /** Both in rising order of peer. */
  public final LinkEnd[] links;

  public final QueueEnd[] pairEnds;

  /** For each link: the end of its queue, and its other node. */
  public final QueueEnd[] linkQueueEnds;

  private final int[] neighbours;

  /** The ends of the pairs with a deadline or a window. */
  private final QueueEnd[] timedPairEnds;

  /** The step under way, or the last one. */
  public int step;

  /** The part of that step that is under way. */
  public Moment moment = Moment.END_OF_STEP;

  /** Whether anything has happened in that step that the ledger does not count. */
  public boolean changed;

  /**
   * Grows when a qubit enters or leaves a store, and when something else than an order changes its
   * demands or factors.
   */
  public long storeChanges;

  /** No link has another factor before this step. */
  int nextFactorStep;

  /** No stored ebit was made before this step. */
  int earliestBirth = Integer.MAX_VALUE;

  /** Whether any of its stores has a floor. */
  boolean anyFloor;

  public Counts lastSwaps = Counts.EMPTY;

  /** Null where ebits are only counted. */
  private final @Nullable QubitIds ids;

  private final boolean floors;
  public final int cutoffSteps;
  private final QubitPool pool;

  /** The qubits that it holds, by id, and how many it has taken room for. */
  private final Long2ObjectHashMap<StoredQubit> held = new Long2ObjectHashMap<>();

  private long room = QubitPool.BLOCK;

  private final QubitListing listing = new QubitListing(this);

  SwitchMemory(
      RunContext context, QubitPool pool, int node, OperationTrace trace, SwitchState state) {
    this.pool = pool;
    this.node = node;
    this.trace = trace;
    model = context.model();
    pickKey = context.draws().streams().key(Streams.Purpose.PICK);
    ledger = new SwitchLedger(state.getLedger());
    ends =
        new QueueEnds(
            Arrays.stream(model.graph().queuesAt(node))
                .mapToObj(queue -> new QueueEnd(context, node, queue, state))
                .toArray(QueueEnd[]::new));
    links =
        Arrays.stream(ends.all)
            .map(end -> end.link)
            .filter(Objects::nonNull)
            .toArray(LinkEnd[]::new);
    linkQueueEnds =
        Arrays.stream(ends.all).filter(end -> end.link != null).toArray(QueueEnd[]::new);
    neighbours = Arrays.stream(links).mapToInt(link -> link.neighbour).toArray();
    pairEnds = Arrays.stream(ends.all).filter(end -> end.demands != null).toArray(QueueEnd[]::new);
    timedPairEnds =
        Arrays.stream(pairEnds)
            .filter(end -> model.rules(model.graph().queue(end.queue).pair()).isTimed())
            .toArray(QueueEnd[]::new);
    ids = pool.ids;
    cutoffSteps = model.network().hardware().cutoffSteps();
    floors = !context.policy().purifies();
  }

  void beginStep(int number) {
    ledger.beginStep();
    changed = false;
    step = number;
    moment = Moment.ARRIVALS;
    trace.beginStep();
  }

  public boolean followsEbits() {
    return ids != null;
  }

  public QueueEnd endOf(int queue) {
    return ends.sharedWith(model.graph().queue(queue).otherEnd(node));
  }

  public QueueEnd endOfPair(int pair) {
    return endOf(model.graph().queueOfPair(pair));
  }

  public LinkEnd linkTo(int neighbour) {
    return links[Arrays.binarySearch(neighbours, neighbour)];
  }

  /** The link that made a qubit of this switch. */
  public LinkEnd linkOf(long qubit) {
    Link link = model.network().links().get(Objects.requireNonNull(ids).linkOf(qubit));
    return linkTo(link.first() + link.second() - node);
  }

  public QubitStore storeOf(QueueEnd end) {
    QubitStore store = end.store;
    if (store == null) {
      double floor = floors ? model.floorFidelity(end.queue) : Werner.LOWEST_FIDELITY;
      store = new QubitStore(this, end, floor);
      end.store = store;
      anyFloor |= floor > Werner.LOWEST_FIDELITY;
    }
    return store;
  }

  /** The state of a qubit's ebit in this step, taking the far qubit as still stored. */
  public Correlations stateOf(StoredQubit qubit) {
    // The brackets make both ends of an ebit round alike.
    return qubit.correlations().times(ownStorage(qubit).times(farStorage(qubit, step)));
  }

  /** The same, but for the decay of the far qubit. */
  public Correlations withOwnDecay(StoredQubit qubit) {
    return qubit.correlations().times(ownStorage(qubit));
  }

  /** The factors by which storage here has multiplied a qubit's correlations. */
  public Correlations ownStorage(StoredQubit qubit) {
    return model.storage(node, step - qubit.storedSince);
  }

  /** The same for the far qubit, if it is stored until the given step. */
  public Correlations farStorage(StoredQubit qubit, int untilStep) {
    return model.storage(qubit.farEnd, untilStep - qubit.farStoredSince);
  }

  /** The Werner parameter of {@link #stateOf}. */
  public double parameterOf(StoredQubit qubit) {
    return stateOf(qubit).parameter();
  }

  /** The Werner parameter of {@link #ownStorage}. */
  public double ownDecay(StoredQubit qubit) {
    return ownStorage(qubit).parameter();
  }

  /** The same for the far qubit, if it is stored until the given step. */
  public double farDecay(StoredQubit qubit, int untilStep) {
    return farStorage(qubit, untilStep).parameter();
  }

  /** Makes this end's qubit of one of the ebits that a link heralds in this step. */
  public StoredQubit make(LinkEnd link, long place) {
    ledger.qubitsMade++;
    long id = Objects.requireNonNull(ids).of(link.index, step - link.heraldingSteps, place);
    StoredQubit qubit = new StoredQubit(id, link, step);
    qubit.channel = link.channelFor(id);
    return hold(qubit);
  }

  /** The qubit with an id, if the switch holds it. */
  public @Nullable StoredQubit withId(long id) {
    return held.get(id);
  }

  /** Whether a cut-off or a floor may free a qubit at the end of a step. */
  boolean mayExpireBy(int later) {
    return anyFloor || (long) earliestBirth + cutoffSteps <= later;
  }

  public int heldQubits() {
    return held.size();
  }

  StoredQubit hold(StoredQubit qubit) {
    held.put(qubit.id, qubit);
    if (held.size() > room) {
      if (!pool.takeBlock()) {
        throw new RunFailedException(
            "in step %d the switch '%s' holds more than %d qubits, and this JVM's memory has no room for more; bound the stock with lifetime, cutoff, qubits or buffer, or give Java a larger heap"
                .formatted(step, model.network().name(node), room));
      }
      room += QubitPool.BLOCK;
    }
    return qubit;
  }

  /** A saved qubit, which is in no store yet. */
  public StoredQubit restore(QubitState state) {
    StoredQubit qubit = new StoredQubit(state.getId(), linkOf(state.getId()), 0);
    qubit.become(state);
    qubit.channel = state.getChannel();
    return qubit;
  }

  /** Takes a qubit out of its store, if it is in one, and gives its channel back to the link. */
  public void free(StoredQubit qubit, Fate fate) {
    if (qubit.store != null) {
      qubit.store.remove(qubit);
    }
    held.remove(qubit.id);
    if (held.size() + 2L * QubitPool.BLOCK < room) {
      room -= QubitPool.BLOCK;
      pool.returnBlock();
    }
    ledger.countFreed(fate, 1);
    qubit.link.free(qubit, step);
  }

  /** Starts a line of the trace for something that happens to a queue now. */
  public Operation.Builder operation(Operation.Kind kind, int queue, long count) {
    return OperationTrace.start(kind, step, queue, count).setMoment(moment);
  }

  /** Adds the demands of this step. */
  public void addDemands() {
    for (QueueEnd end : pairEnds) {
      DemandEnd demands = Objects.requireNonNull(end.demands);
      long shown = demands.shown();
      long balance = demands.balance();
      long arrived = demands.arrive(step);
      changed |= arrived > 0;
      if (demands.shown() != shown) {
        noteViewChange();
      }
      if (demands.measures && trace.enabled) {
        trace.note(Operation.Kind.DEMAND, step, end.queue, arrived);
        trace.note(Operation.Kind.REJECT, step, end.queue, balance + arrived - demands.balance());
      }
    }
  }

  /** Lets deliveries lapse and requests expire, once the step's orders are counted. */
  public void endRequests() {
    for (QueueEnd end : timedPairEnds) {
      DemandEnd demands = Objects.requireNonNull(end.demands);
      long lapsed = demands.lapse(step);
      long withdrawn = demands.expire(step);
      if (lapsed + withdrawn > 0) {
        noteViewChange();
      }
      if (demands.measures) {
        trace.note(Operation.Kind.LAPSE, step, end.queue, lapsed);
        trace.note(Operation.Kind.EXPIRE, step, end.queue, withdrawn);
      }
    }
  }

  /** Gives each link its factor for this step. */
  public void updateFactors() {
    if (step >= nextFactorStep) {
      nextFactorStep = Window.FOREVER;
      for (LinkEnd link : links) {
        if (link.enter(step)) {
          noteViewChange();
        }
        nextFactorStep = Math.min(nextFactorStep, link.nextFactorStep());
      }
    }
  }

  /** Marks the step as one in which something happened that the switch's policy can see. */
  public void noteViewChange() {
    changed = true;
    storeChanges++;
  }

  @Override
  public List<WaitingRequest> requests(int pair) {
    return Objects.requireNonNull(endOfPair(pair).demands).requests(step);
  }

  @Override
  public double linkFactor(int queue) {
    LinkEnd link = endOf(queue).link;
    return link == null ? 1 : link.factor();
  }

  @Override
  public long ebits(int queue) {
    return endOf(queue).ebits;
  }

  @Override
  public long demands(int pair) {
    return Objects.requireNonNull(endOfPair(pair).demands).shown();
  }

  @Override
  public void forEachStock(View.StockVisitor visitor) {
    for (int place = 0; place < ends.liveCount(); place++) {
      QueueEnd end = ends.live(place);
      if (end.ebits > 0) {
        visitor.visit(end.queue, (double) end.ebits);
      }
    }
  }

  @Override
  public Counts lastSwaps() {
    return lastSwaps;
  }

  @Override
  public List<Qubit> qubits() {
    requireFollowedEbits();
    return listing.all();
  }

  @Override
  public QubitQueues qubitsByQueue() {
    requireFollowedEbits();
    return listing;
  }

  private void requireFollowedEbits() {
    if (!followsEbits()) {
      throw new RunFailedException("it read its qubits without saying that it uses them");
    }
  }

  /** A qubit that this step's decision names. No order of the step may have been applied yet. */
  public StoredQubit named(long id) {
    return Objects.requireNonNull(held.get(id));
  }
}
