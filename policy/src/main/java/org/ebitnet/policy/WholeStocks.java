package org.ebitnet.policy;

import org.apiguardian.api.API;

/**
 * A {@link View} that can spare a policy the stocks of less than one ebit. Where news is old, most
 * estimates of virtual queues are such fractions, and a policy that rounds down has no use for
 * them.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public interface WholeStocks {
  /** No stock of at least this is left out. It is well below 1, to allow for rounding error. */
  double NEARLY_ONE = 0.999;

  /** As {@link View#forEachStock}, but it may leave out stocks below {@link #NEARLY_ONE}. */
  void forEachWholeStock(View.StockVisitor visitor);
}
