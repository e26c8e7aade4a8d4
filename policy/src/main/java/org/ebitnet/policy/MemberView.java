package org.ebitnet.policy;

import java.util.List;

/**
 * What one policy of a mix is shown: only its own notes and labels, and no news if it reads none.
 */
record MemberView(View whole, MixedPolicy mix, Policy member, int mark) implements ForwardingView {
  @Override
  public News news() {
    return member.sight() == Sight.OWN_QUEUES ? News.NONE : new MemberNews(whole.news(), this);
  }

  @Override
  public List<Qubit> qubits() {
    return whole.qubits().stream()
        .map(qubit -> qubit.withLabel(mix.unmarked(qubit.label(), mark)))
        .toList();
  }

  @Override
  public List<PendingOrders> pendingOrders() {
    return whole.pendingOrders().stream().map(this::unmarked).toList();
  }

  private PendingOrders unmarked(PendingOrders pending) {
    List<QubitOrder> orders = pending.orders().qubitOrders();
    return orders.isEmpty()
        ? pending
        : new PendingOrders(
            pending.step(),
            pending
                .orders()
                .withQubitOrders(
                    orders.stream()
                        .map(
                            it ->
                                new QubitOrder(
                                    it.kind(),
                                    it.qubit(),
                                    it.other(),
                                    mix.unmarked(it.label(), mark),
                                    it.transitions()))
                        .toList()));
  }

  private record MemberNews(News all, MemberView view) implements News {
    @Override
    public List<Long> note(int node) {
      return view.mix.at(node).name().equals(view.member.name()) ? all.note(node) : List.of();
    }

    @Override
    public int noteStep(int node) {
      return all.noteStep(node);
    }

    @Override
    public int ebitStep(int queue) {
      return all.ebitStep(queue);
    }

    @Override
    public long ebits(int queue) {
      return all.ebits(queue);
    }

    @Override
    public void forEachStock(StockVisitor visitor) {
      all.forEachStock(visitor);
    }

    @Override
    public int demandStep(int pair) {
      return all.demandStep(pair);
    }

    @Override
    public long demands(int pair) {
      return all.demands(pair);
    }
  }
}
