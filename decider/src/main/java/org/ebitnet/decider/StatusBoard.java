package org.ebitnet.decider;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.News;
import org.ebitnet.policy.View;
import org.ebitnet.protocol.wire.Status;

/** The newest status that one decider has from each switch. Statuses are shared, never copied. */
public final class StatusBoard implements News {
  /** The empty network at step 0. */
  private static final Status NOTHING_YET = Status.getDefaultInstance();

  private final SwapGraph graph;

  /** By node. The three are one array until half a status arrives. */
  private final Status[] ebitNews;

  private Status[] demandNews;
  private Status[] noteNews;

  public StatusBoard(SwapGraph graph, List<Status> heard) {
    this.graph = graph;
    ebitNews = new Status[graph.nodeCount()];
    Arrays.fill(ebitNews, NOTHING_YET);
    demandNews = ebitNews;
    noteNews = ebitNews;
    hear(heard);
  }

  /** Takes in statuses, in any order. One that is older than what is held changes nothing. */
  public void hear(List<Status> statuses) {
    for (int i = 0; i < statuses.size(); i++) {
      Status status = statuses.get(i);
      if (demandNews == ebitNews && (status.getOmitsEbits() || status.getOmitsDemands())) {
        demandNews = ebitNews.clone();
        noteNews = ebitNews.clone();
      }
      keepIfNewer(ebitNews, status, status.getOmitsEbits());
      if (demandNews != ebitNews) {
        keepIfNewer(demandNews, status, status.getOmitsDemands());
        keepIfNewer(noteNews, status, status.getOmitsNote());
      }
    }
  }

  /** Statuses from which a new board would be the same as this one. */
  public List<Status> state() {
    List<Status> held = new ArrayList<>(Arrays.asList(ebitNews));
    if (demandNews != ebitNews) {
      held.addAll(Arrays.asList(demandNews));
    }
    held.removeIf(NOTHING_YET::equals);
    return held;
  }

  @Override
  public int ebitStep(int queue) {
    return newest(ebitNews, queue).getStep();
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
    for (int node = 0; node < ebitNews.length; node++) {
      Status status = ebitNews[node];
      for (int entry = 0; entry < status.getQueuesCount(); entry++) {
        int queue = status.getQueues(entry);
        if (newestEnd(ebitNews, queue) == node) {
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
    return noteNews[node].getStep();
  }

  @Override
  public List<Long> note(int node) {
    return noteNews[node].getNoteList();
  }

  private static void keepIfNewer(Status[] news, Status status, boolean omitted) {
    if (!omitted && status.getStep() >= news[status.getNode()].getStep()) {
      news[status.getNode()] = status;
    }
  }

  private Status newest(Status[] news, int queue) {
    return news[newestEnd(news, queue)];
  }

  private int newestEnd(Status[] news, int queue) {
    Queue ends = graph.queue(queue);
    Status first = news[ends.first()];
    int lead = first.getStep() - news[ends.second()].getStep();
    // Real statuses of one step agree, but a real one of step 0 beats the assumed empty network.
    boolean firstWins =
        lead > 0 || (lead == 0 && first.getQueuesCount() + first.getPairsCount() > 0);
    return firstWins ? ends.first() : ends.second();
  }
}
