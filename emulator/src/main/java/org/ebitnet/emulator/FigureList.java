package org.ebitnet.emulator;

import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.agent.memory.MemoryGauges;

/**
 * A figure of the run that is a list of numbers. It is in the JSON, and kept among {@link
 * RunResult#figures}.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public enum FigureList {
  /** The throughput in each of at most 500 spans of the run, which are equal but for the last. */
  THROUGHPUT("throughputSeries.hz"),

  /** The completion times of requests, for each percentage from 0 to 100. */
  COMPLETION_TIMES("requests.completionPercentilesSeconds");

  /** Its field in JSON, where a dot reaches into an object. */
  final String key;

  FigureList(String key) {
    this.key = key;
  }

  /** Empty in a result that was stored without it. */
  public List<Double> of(RunResult result) {
    return result.figures().getOrDefault(key, List.of());
  }

  /** The length of a span of {@link #THROUGHPUT}. */
  public static int stepsPerSpan(RunResult result) {
    return MemoryGauges.stepsPerSpan(result.steps());
  }

  List<Double> measure(FinalState end) {
    return switch (this) {
      case THROUGHPUT ->
          BacklogSeries.throughputs(end.context().scenario(), end.last().getBacklog());
      case COMPLETION_TIMES -> end.allRequests().completionPercentiles();
    };
  }
}
