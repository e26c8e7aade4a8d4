package org.ebitnet.decider;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apiguardian.api.API;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.News;
import org.ebitnet.policy.View;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Status;
import org.jspecify.annotations.Nullable;

/**
 * The newest status that one decider has from each switch. Statuses are shared, never copied.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class StatusBoard implements News {
  private final SwapGraph graph;

  /** Null unless links change. */
  private final @Nullable IntToDoubleFunction meanFactors;

  /** Whether the ends of a queue may disagree. */
  private final boolean reportsBeliefs;

  private NewestStatuses ebitNews;
  private NewestStatuses demandNews;
  private NewestStatuses noteNews;

  /** Whether half a status has arrived. Until then the three are one. */
  private boolean split;

  public StatusBoard(SwapGraph graph, List<Status> heard) {
    this(graph, null, false, null, heard);
  }

  public StatusBoard(NetworkModel model, List<Status> heard) {
    this(model, null, heard);
  }

  /** Takes the nodes that it subscribes to, in rising order, or null for all. */
  public StatusBoard(NetworkModel model, int @Nullable [] senders, List<Status> heard) {
    this(
        model.graph(),
        model.linksChange() ? model::meanFactor : null,
        model.lateHeralding(),
        senders,
        heard);
  }

  private StatusBoard(
      SwapGraph graph,
      @Nullable IntToDoubleFunction meanFactors,
      boolean reportsBeliefs,
      int @Nullable [] senders,
      List<Status> heard) {
    this.meanFactors = meanFactors;
    this.reportsBeliefs = reportsBeliefs;
    this.graph = graph;
    ebitNews = NewestStatuses.nothingYet(graph.nodeCount(), senders);
    demandNews = ebitNews;
    noteNews = ebitNews;
    hear(heard);
  }

  /** Takes in statuses, in any order. One that is older than what is held changes nothing. */
  public void hear(List<Status> statuses) {
    hear(Delivery.newBuilder().addAllStatuses(statuses).build());
  }

  /** The same for those of a delivery. */
  public void hear(Delivery delivery) {
    split = split || anyHalf(delivery.getStatusesList());
    ebitNews = ebitNews.after(delivery, Status::getOmitsEbits);
    demandNews = split ? demandNews.after(delivery, Status::getOmitsDemands) : ebitNews;
    noteNews = split ? noteNews.after(delivery, Status::getOmitsNote) : ebitNews;
  }

  /** Takes in whole statuses, but once for all the boards that hold the same and hear the same. */
  void hearWhole(Delivery delivery, SharedEstimates shared) {
    ebitNews = shared.afterWhole(ebitNews, delivery);
    demandNews = ebitNews;
    noteNews = ebitNews;
  }

  /** Whether two statuses differ in nothing but their steps. */
  @SuppressWarnings("ReferenceEquality") // Spares most comparisons.
  public static boolean sayTheSame(Status one, Status other) {
    return one == other
        || (one.getEbitsList().equals(other.getEbitsList())
            && one.getQueuesList().equals(other.getQueuesList())
            && one.getDemandsList().equals(other.getDemandsList())
            && one.getPairsList().equals(other.getPairsList())
            && one.getFactorsList().equals(other.getFactorsList())
            && one.getLinkQueuesList().equals(other.getLinkQueuesList())
            && one.getNoteList().equals(other.getNoteList()));
  }

  private static boolean anyHalf(List<Status> statuses) {
    for (int i = 0; i < statuses.size(); i++) {
      if (statuses.get(i).getOmitsEbits() || statuses.get(i).getOmitsDemands()) {
        return true;
      }
    }
    return false;
  }

  /** Statuses from which a new board would be the same as this one. */
  public List<Status> state() {
    List<Status> held = new ArrayList<>(ebitNews.held());
    if (split) {
      held.addAll(demandNews.held());
    }
    return held;
  }

  /** All that {@link #ebits} and {@link #ebitStep} depend on. */
  NewestStatuses ebitNews() {
    return ebitNews;
  }

  /** All that {@link #demands} and {@link #demandStep} depend on. */
  NewestStatuses demandNews() {
    return demandNews;
  }

  @Override
  public int ebitStep(int queue) {
    return ebitNews.step(graph.queue(queue));
  }

  @Override
  public long ebits(int queue) {
    Queue ends = graph.queue(queue);
    CountedReport counted = ebitNews.counted(ends.first(), ends.second(), reportsBeliefs);
    return counted.count(
        counted.readsFirst() ? ebitsIn(ebitNews.from(ends.first()), queue) : 0,
        counted.readsSecond() ? ebitsIn(ebitNews.from(ends.second()), queue) : 0);
  }

  /** The newest factor heard of a queue's link, or else its mean. */
  public double linkFactor(int queue) {
    if (meanFactors == null) {
      return 1;
    }
    int end = ebitNews.newerEnd(graph.queue(queue));
    return ebitNews.hasHeard(end)
        ? factorIn(ebitNews.from(end), queue)
        : meanFactors.applyAsDouble(queue);
  }

  /** What a status says of the factor of one of its sender's links. */
  public static double factorIn(Status status, int queue) {
    for (int entry = 0; entry < status.getLinkQueuesCount(); entry++) {
      if (status.getLinkQueues(entry) == queue) {
        return status.getFactors(entry);
      }
    }
    return 1;
  }

  /** What a status says of a queue. */
  public static long ebitsIn(Status status, int queue) {
    for (int entry = 0; entry < status.getQueuesCount(); entry++) {
      if (status.getQueues(entry) == queue) {
        return status.getEbits(entry);
      }
    }
    return 0;
  }

  @Override
  public void forEachStock(View.StockVisitor visitor) {
    for (int place = 0; place < ebitNews.size(); place++) {
      int node = ebitNews.sender(place);
      Status status = ebitNews.from(node);
      for (int entry = 0; entry < status.getQueuesCount(); entry++) {
        int queue = status.getQueues(entry);
        if (ebitNews.newerEnd(graph.queue(queue)) == node) {
          long ebits = reportsBeliefs ? ebits(queue) : status.getEbits(entry);
          if (ebits > 0) {
            visitor.visit(queue, (double) ebits);
          }
        }
      }
    }
  }

  @Override
  public int demandStep(int pair) {
    return demandNews.step(graph.queue(graph.queueOfPair(pair)));
  }

  @Override
  public long demands(int pair) {
    Queue ends = graph.queue(graph.queueOfPair(pair));
    CountedReport counted = demandNews.counted(ends.first(), ends.second(), reportsBeliefs);
    return counted.count(
        counted.readsFirst() ? demandsIn(demandNews.from(ends.first()), pair) : 0,
        counted.readsSecond() ? demandsIn(demandNews.from(ends.second()), pair) : 0);
  }

  /** What a status says of a pair. */
  public static long demandsIn(Status status, int pair) {
    for (int entry = 0; entry < status.getPairsCount(); entry++) {
      if (status.getPairs(entry) == pair) {
        return status.getDemands(entry);
      }
    }
    return 0;
  }

  @Override
  public int noteStep(int node) {
    return noteNews.step(node);
  }

  @Override
  public List<Long> note(int node) {
    return noteNews.from(node).getNoteList();
  }
}
