package org.ebitnet.cli;

import static org.ebitnet.cli.TextTable.count;

import java.io.PrintWriter;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.emulator.warning.QuantityText;
import org.ebitnet.model.Matrices;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Queue;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.model.Transition;

/** A model's queues, transitions and matrix, for people. */
final class ModelText {
  private static final int MOST_MATRIX_COLUMNS = 20;

  private final PrintWriter out;
  private final NetworkModel model;
  private final SwapGraph graph;

  ModelText(PrintWriter out, NetworkModel model) {
    this.out = out;
    this.model = model;
    graph = model.graph();
  }

  void printSize() {
    out.printf(
        "%n%s queues and %s transitions, %s%n%n",
        count(graph.queueCount()),
        count(graph.transitionCount()),
        graph.cyclic()
            ? "with cycles: a late transition feeds a rank that has passed"
            : "with no cycle");
  }

  void print() {
    if (!graph.storesTransitions()) {
      out.println("They are too many to list.");
      return;
    }
    printQueues();
    if (graph.transitionCount() == 0) {
      return;
    }
    out.println();
    printTransitions();
    out.println();
    if (graph.transitionCount() <= MOST_MATRIX_COLUMNS) {
      printMatrix();
    } else {
      out.println(
          "M is too wide to draw. Each transition's column has -1 at its parents and +1 at its child.");
    }
  }

  private String demand(int pair) {
    return model.saturated(pair) ? "saturated" : hertz(model.demandRate(pair));
  }

  private String hertz(double perStep) {
    return QuantityText.rate(perStep / model.stepSeconds());
  }

  private void printQueues() {
    TextTable table = new TextTable("Queue", "Rank", "Kind", "Ebits", "Demand");
    for (int index = 0; index < graph.queueCount(); index++) {
      Queue queue = graph.queue(index);
      table.add(
          queue(index),
          count(queue.rank()),
          queue.physical() ? "physical" : "virtual",
          queue.physical() ? hertz(model.ebitRate(index)) : "",
          queue.pair() < 0 ? "" : demand(queue.pair()));
    }
    table.print(out);
  }

  private void printTransitions() {
    TextTable table = new TextTable("Transition", "Rank", "Parent", "Parent", "Child", "");
    for (int index = 0; index < graph.transitionCount(); index++) {
      Transition swap = graph.transition(index);
      table.add(
          transition(index),
          count(swap.rank()),
          queue(swap.leftParent()),
          queue(swap.rightParent()),
          queue(swap.child()),
          swap.late() ? "late" : "");
    }
    table.print(out);
  }

  private void printMatrix() {
    TextTable table = new TextTable(row("M", this::transition));
    for (int index = 0; index < graph.queueCount(); index++) {
      int queue = index;
      table.add(
          row(queue(queue), transition -> signed(Matrices.swapEffect(graph, queue, transition))));
    }
    table.print(out);
  }

  private String[] row(String label, IntFunction<String> cell) {
    return Stream.concat(
            Stream.of(label), IntStream.range(0, graph.transitionCount()).mapToObj(cell))
        .toArray(String[]::new);
  }

  private static String signed(int effect) {
    return (effect > 0 ? "+" : "") + effect;
  }

  private String queue(int queue) {
    return name(graph.queue(queue).first()) + "-" + name(graph.queue(queue).second());
  }

  private String transition(int transition) {
    Transition swap = graph.transition(transition);
    return name(swap.left()) + "[" + name(swap.via()) + "]" + name(swap.right());
  }

  private String name(int node) {
    return model.network().name(node);
  }
}
