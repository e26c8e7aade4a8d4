package org.ebitnet.decider;

import java.util.Arrays;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.View;

/** One decider's estimated stocks: a table of links, and a list that is filled by visiting it. */
final class EstimatedStocks implements View.StockVisitor {
  private static final int[] NO_QUEUES = new int[0];
  private static final double[] NO_STOCKS = new double[0];

  private final SwapGraph graph;

  // By link: its queue, its two ends one after the other, and its stock.
  private final int[] links;
  private final int[] linkEnds;
  private final double[] linkEbits;

  private int listed;
  private int[] listedQueues = NO_QUEUES;
  private double[] listedEbits = NO_STOCKS;

  /** Starts with no table, so that links go in the list too. */
  EstimatedStocks(SwapGraph graph) {
    this(graph, NO_QUEUES, NO_QUEUES, NO_STOCKS);
  }

  EstimatedStocks(SwapGraph graph, int[] links, int[] linkEnds, double[] linkEbits) {
    this.graph = graph;
    this.links = links;
    this.linkEnds = linkEnds;
    this.linkEbits = linkEbits;
  }

  @Override
  public void visit(int queue, double stock) {
    if (listed == listedQueues.length) {
      listedQueues = Arrays.copyOf(listedQueues, Math.max(32, 2 * listed));
      listedEbits = Arrays.copyOf(listedEbits, listedQueues.length);
    }
    listedQueues[listed] = queue;
    listedEbits[listed++] = stock;
  }

  /** Shows the stocks above 0, but for the queues with an end at {@code node}. */
  void forEachAwayFrom(int node, View.StockVisitor visitor) {
    for (int link = 0; link < links.length; link++) {
      if (linkEbits[link] > 0 && linkEnds[2 * link] != node && linkEnds[2 * link + 1] != node) {
        visitor.visit(links[link], linkEbits[link]);
      }
    }
    for (int entry = 0; entry < listed; entry++) {
      if (listedEbits[entry] > 0 && !graph.queue(listedQueues[entry]).hasEnd(node)) {
        visitor.visit(listedQueues[entry], listedEbits[entry]);
      }
    }
  }
}
