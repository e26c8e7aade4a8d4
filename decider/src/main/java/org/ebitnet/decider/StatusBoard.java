package org.ebitnet.decider;

import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.News;
import org.ebitnet.policy.View;
import org.ebitnet.protocol.wire.Delivery;
import org.ebitnet.protocol.wire.Status;

/**
 * The newest status that one decider has from each switch. Statuses are shared, never copied.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class StatusBoard implements News {
  private final SwapGraph graph;
  private Newest ebitNews;
  private Newest demandNews;
  private Newest noteNews;

  /** Whether half a status has arrived. Until then the three are one. */
  private boolean split;

  public StatusBoard(SwapGraph graph, List<Status> heard) {
    this.graph = graph;
    ebitNews = Newest.nothingYet(graph.nodeCount());
    demandNews = ebitNews;
    noteNews = ebitNews;
    hear(heard);
  }

  /** Takes in statuses, in any order. One that is older than what is held changes nothing. */
  public void hear(List<Status> statuses) {
    split = split || anyHalf(statuses);
    ebitNews = ebitNews.after(statuses, Status::getOmitsEbits);
    demandNews = split ? demandNews.after(statuses, Status::getOmitsDemands) : ebitNews;
    noteNews = split ? noteNews.after(statuses, Status::getOmitsNote) : ebitNews;
  }

  /** Does the same, but once for all the boards that hold the same and hear the same. */
  void hear(Delivery delivery, SharedWork shared) {
    Newest whole = split ? null : shared.afterWhole(ebitNews, delivery);
    if (whole == null) {
      hear(delivery.getStatusesList());
    } else {
      ebitNews = whole;
      demandNews = whole;
      noteNews = whole;
    }
  }

  static boolean anyHalf(List<Status> statuses) {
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
  Newest ebitNews() {
    return ebitNews;
  }

  /** All that {@link #demands} and {@link #demandStep} depend on. */
  Newest demandNews() {
    return demandNews;
  }

  @Override
  public int ebitStep(int queue) {
    return ebitNews.step(ebitNews.newerEnd(graph.queue(queue)));
  }

  @Override
  public long ebits(int queue) {
    Status status = newest(ebitNews, queue);
    for (int entry = 0; entry < status.getQueuesCount(); entry++) {
      if (status.getQueues(entry) == queue) {
        return status.getEbits(entry);
      }
    }
    return 0;
  }

  @Override
  public void forEachStock(View.StockVisitor visitor) {
    for (int node = 0; node < graph.nodeCount(); node++) {
      Status status = ebitNews.from(node);
      for (int entry = 0; entry < status.getQueuesCount(); entry++) {
        int queue = status.getQueues(entry);
        if (ebitNews.newerEnd(graph.queue(queue)) == node) {
          visitor.visit(queue, (double) status.getEbits(entry));
        }
      }
    }
  }

  @Override
  public int demandStep(int pair) {
    return newest(demandNews, graph.queueOfPair(pair)).getStep();
  }

  @Override
  public long demands(int pair) {
    Status status = newest(demandNews, graph.queueOfPair(pair));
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

  private Status newest(Newest news, int queue) {
    return news.from(news.newerEnd(graph.queue(queue)));
  }
}
