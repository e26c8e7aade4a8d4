package org.ebitnet.emulator;

import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.ebitnet.decider.RunContext;
import org.ebitnet.emulator.channel.OutageNews;
import org.ebitnet.emulator.channel.Reach;
import org.ebitnet.model.Correlations;
import org.ebitnet.protocol.wire.Checkpoint;
import org.ebitnet.protocol.wire.MachineState;
import org.ebitnet.protocol.wire.PairState;
import org.ebitnet.protocol.wire.SwitchState;
import org.jspecify.annotations.Nullable;

/** What the machines hold at the end of a run. */
final class FinalState {
  private final RunContext context;
  private final Checkpoint last;
  private final Reach reach;
  private @Nullable ProgressSummary progress;
  private @Nullable List<RequestSummary> requests;
  private @Nullable RequestSummary allRequests;
  private @Nullable OutageNews outageNews;

  FinalState(RunContext context, Reach reach, Checkpoint last) {
    this.reach = reach;
    this.context = context;
    this.last = last;
  }

  RunContext context() {
    return context;
  }

  Checkpoint last() {
    return last;
  }

  ProgressSummary progress() {
    if (progress == null) {
      progress = new ProgressSummary(this);
    }
    return progress;
  }

  /** The mean state of the ebits that some pairs were delivered after the warm-up. */
  Correlations delivered(IntStream pairs) {
    return PairSummary.meanState(
        pairs.mapToObj(pair -> new PairSummary(context, pair, pair(pair))).toList());
  }

  RequestSummary requests(int pair) {
    return requestsByPair().get(pair);
  }

  /** Of all the pairs that have requests. */
  RequestSummary allRequests() {
    if (allRequests == null) {
      allRequests = RequestSummary.together(context.scenario(), requestsByPair());
    }
    return allRequests;
  }

  private List<RequestSummary> requestsByPair() {
    if (requests == null) {
      requests =
          IntStream.range(0, context.graph().pairCount())
              .mapToObj(pair -> RequestSummary.of(context.scenario(), pair, pair(pair)))
              .toList();
    }
    return requests;
  }

  OutageNews outageNews() {
    if (outageNews == null) {
      outageNews = new OutageNews(context, reach);
    }
    return outageNews;
  }

  SwitchState switchAt(int node) {
    return last.getStatesOrThrow(node).getSwitch();
  }

  /** A pair as one of its ends has it. */
  PairState pairAt(int node, int pair) {
    return switchAt(node).getPairsList().stream()
        .filter(state -> state.getPair() == pair)
        .findFirst()
        .orElseThrow();
  }

  /** A pair as the end that measures it has it. */
  PairState pair(int pair) {
    return pairAt(context.measuringEnd(pair), pair);
  }

  /** A counter, added up over all machines. */
  long total(ToLongFunction<MachineState> counter) {
    return last.getStatesMap().values().stream().mapToLong(counter).sum();
  }
}
