package org.ebitnet.decider;

import java.util.Arrays;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.policy.View;

/** A list of estimated stocks, filled by visiting it. */
final class EstimatedStocks implements View.StockVisitor {
  private final SwapGraph graph;
  private int size;

  /** Three for each entry: the queue and its ends. */
  private int[] places;

  private double[] ebits;

  EstimatedStocks(SwapGraph graph, int expected) {
    this.graph = graph;
    ebits = new double[expected + 8];
    places = new int[3 * ebits.length];
  }

  @Override
  public void visit(int queue, double stock) {
    addIfStocked(queue, stock);
  }

  void addIfStocked(int queue, double stock) {
    if (stock > 0) {
      add(queue, graph.queue(queue).first(), graph.queue(queue).second(), stock);
    }
  }

  void add(int queue, int first, int second, double stock) {
    if (size == ebits.length) {
      ebits = Arrays.copyOf(ebits, 2 * size);
      places = Arrays.copyOf(places, 3 * ebits.length);
    }
    places[3 * size] = queue;
    places[3 * size + 1] = first;
    places[3 * size + 2] = second;
    ebits[size++] = stock;
  }

  /** Shows the stocks, but for the queues with an end at {@code node}. */
  void forEachAwayFrom(int node, View.StockVisitor visitor) {
    for (int entry = 0; entry < size; entry++) {
      if (places[3 * entry + 1] != node && places[3 * entry + 2] != node) {
        visitor.visit(places[3 * entry], ebits[entry]);
      }
    }
  }
}
