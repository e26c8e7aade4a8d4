package org.ebitnet.decider;

import java.util.BitSet;
import java.util.function.Supplier;
import org.ebitnet.protocol.wire.Delivery;
import org.jspecify.annotations.Nullable;

/**
 * What a decider of this JVM last worked out from its statuses. Another gets it only if it holds
 * the very same statuses, so it learns nothing that it could not work out itself. Thread-safe.
 */
final class SharedEstimates {
  private record Hearing(NewestStatuses before, Delivery delivery, NewestStatuses after) {}

  /** The last estimates of one kind, which nobody may change. */
  static final class Estimates<T> {
    private record Made<T>(NewestStatuses news, BitSet unheard, int step, T estimates) {}

    private volatile @Nullable Made<T> last;

    /** What {@code estimate} gives, which must depend on the other arguments alone. */
    T get(NewestStatuses news, BitSet unheard, int step, Supplier<T> estimate) {
      Made<T> made = last;
      if (made == null
          || made.step != step
          || !made.news.identicalTo(news)
          || !made.unheard.equals(unheard)) {
        made = new Made<>(news, unheard, step, estimate.get());
        last = made;
      }
      return made.estimates;
    }
  }

  final Estimates<double[]> demands = new Estimates<>();
  final Estimates<EstimatedStocks> stocks = new Estimates<>();
  final Estimates<EstimatedStocks> wholeStocks = new Estimates<>();
  private volatile @Nullable Hearing lastHearing;

  /** The news after a delivery of whole statuses. */
  @SuppressWarnings("ReferenceEquality") // An audience's deciders are all handed one message.
  NewestStatuses afterWhole(NewestStatuses before, Delivery delivery) {
    Hearing last = lastHearing;
    if (last == null || last.delivery != delivery || !last.before.identicalTo(before)) {
      last = new Hearing(before, delivery, before.after(delivery, status -> false));
      lastHearing = last;
    }
    return last.after;
  }
}
