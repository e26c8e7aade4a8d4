package org.ebitnet.policy;

import java.util.List;

/** The empty network at step 0. */
class NoNews implements News {
  @Override
  public int ebitStep(int queue) {
    return 0;
  }

  @Override
  public long ebits(int queue) {
    return 0;
  }

  @Override
  public void forEachStock(View.StockVisitor visitor) {}

  @Override
  public int demandStep(int pair) {
    return 0;
  }

  @Override
  public long demands(int pair) {
    return 0;
  }

  @Override
  public int noteStep(int node) {
    return 0;
  }

  @Override
  public List<Long> note(int node) {
    return List.of();
  }
}
