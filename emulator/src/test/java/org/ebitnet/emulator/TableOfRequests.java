package org.ebitnet.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.ebitnet.model.Demand;
import org.ebitnet.model.RequestRules;
import org.ebitnet.model.Traffic;
import org.ebitnet.protocol.wire.PairState;
import org.ebitnet.protocol.wire.RequestCounts;

/**
 * docs/requests.md as it is worded, for one end of a pair: a list of requests, each with the steps
 * of its deliveries.
 */
final class TableOfRequests {
  private record Request(int arrival, List<Integer> deliveries) {}

  private final Demand demand;
  private final RequestRules rules;
  private final List<Request> waiting = new ArrayList<>();
  private long spare;
  private int step;

  private long completed;
  private long expired;
  private long rejected;
  private long lapsed;
  private long completionSum;

  TableOfRequests(Demand demand) {
    this.demand = demand;
    rules = demand.rules();
  }

  /** The demands that wait, less the spare deliveries. */
  long balance() {
    return waiting.stream().mapToLong(request -> demand.batch() - request.deliveries.size()).sum()
        - spare;
  }

  long wanted(long openConsumptions) {
    if (!demand.hasRequests()) {
      return rules.arriving().contains(step) ? 1_000_000 : 0;
    }
    return Math.max(0, balance() - openConsumptions);
  }

  void arrive(int now, long drawn) {
    step = now;
    boolean next =
        demand.traffic() instanceof Traffic.Saturated && demand.hasRequests() && waiting.isEmpty();
    for (long i = 0; rules.arriving().contains(step) && i < (next ? 1 : drawn); i++) {
      if (waiting.size() >= rules.maxWaiting()) {
        rejected++;
      } else {
        waiting.add(new Request(step, new ArrayList<>()));
      }
      for (; spare > 0 && !waiting.isEmpty(); spare--) {
        deliver();
      }
    }
  }

  /** Says whether it counts as throughput. */
  boolean deliver() {
    if (waiting.isEmpty()) {
      boolean kept =
          !demand.hasRequests()
              || (!rules.isTimed() && rules.maxWaiting() == RequestRules.UNLIMITED);
      spare += kept ? 1 : 0;
      return kept;
    }
    waiting.get(0).deliveries.add(step);
    if (waiting.get(0).deliveries.size() == demand.batch()) {
      completed++;
      completionSum += step - waiting.remove(0).arrival;
    }
    return true;
  }

  void endStep() {
    for (Request request : waiting) {
      lapsed += request.deliveries.size();
      request.deliveries.removeIf(delivery -> step - delivery == rules.windowSteps());
      lapsed -= request.deliveries.size();
    }
    expired += waiting.size();
    waiting.removeIf(request -> step - request.arrival == rules.deadlineSteps());
    expired -= waiting.size();
  }

  /** For the end that measures the pair, in a run with no warm-up. */
  void assertCountedIn(PairState state) {
    RequestCounts counts = state.getRequests();
    assertThat(
            List.of(
                counts.getAll().getCompleted(),
                counts.getAll().getExpired(),
                counts.getAll().getRejected(),
                counts.getLapsed(),
                (long) counts.getCompletionSum()))
        .isEqualTo(List.of(completed, expired, rejected, lapsed, completionSum));
  }
}
