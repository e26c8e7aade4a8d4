package org.ebitnet.policy;

import java.util.List;
import org.ebitnet.model.NetworkModel;

/** A view whose values are given outright, for asking a policy what it would do in a state. */
public final class GivenView implements View {
  private final NetworkModel model;
  private final int node;
  private final double[] ebits;
  private final double[] demands;
  private final List<Qubit> qubits;

  /**
   * Makes the view of step 0, with no memory, and with fresh news of the same values rounded down.
   *
   * @param ebits the stock of each queue
   * @param demands the waiting demands of each pair
   */
  public GivenView(NetworkModel model, int node, double[] ebits, double[] demands) {
    this(model, node, ebits, demands, List.of());
  }

  /** The same, for a switch that holds the given qubits. */
  public GivenView(
      NetworkModel model, int node, double[] ebits, double[] demands, List<Qubit> qubits) {
    this.qubits = List.copyOf(qubits);
    this.model = model;
    this.node = node;
    this.ebits = ebits.clone();
    this.demands = demands.clone();
  }

  @Override
  public NetworkModel model() {
    return model;
  }

  @Override
  public int step() {
    return 0;
  }

  @Override
  public int node() {
    return node;
  }

  @Override
  public double ebits(int queue) {
    return ebits[queue];
  }

  @Override
  public double demands(int pair) {
    return demands[pair];
  }

  @Override
  public void forEachStock(StockVisitor visitor) {
    for (int queue = 0; queue < ebits.length; queue++) {
      if (ebits[queue] > 0) {
        visitor.visit(queue, ebits[queue]);
      }
    }
  }

  @Override
  public News news() {
    return new GivenNews();
  }

  @Override
  public double[] memory() {
    return new double[0];
  }

  @Override
  public Counts lastSwaps() {
    return Counts.EMPTY;
  }

  @Override
  public List<Qubit> qubits() {
    return qubits;
  }

  private final class GivenNews extends NoNews {
    @Override
    public long ebits(int queue) {
      return (long) ebits[queue];
    }

    @Override
    public void forEachStock(StockVisitor visitor) {
      for (int queue = 0; queue < ebits.length; queue++) {
        if (ebits(queue) > 0) {
          visitor.visit(queue, (double) ebits(queue));
        }
      }
    }

    @Override
    public long demands(int pair) {
      return (long) demands[pair];
    }
  }
}
