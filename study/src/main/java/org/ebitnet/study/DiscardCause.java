package org.ebitnet.study;

import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.ebitnet.emulator.RunResult;

/**
 * The qubits that a run discarded for one reason, worded to follow "discarded".
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record DiscardCause(String words, long qubits) {
  /** The causes that occurred. */
  public static List<DiscardCause> of(RunResult.Discards by) {
    return Stream.of(
            new DiscardCause("at the cut-off", by.cutoff()),
            new DiscardCause("for low fidelity", by.lowFidelity()),
            new DiscardCause("to purify others", by.purification()),
            new DiscardCause("after a failed purification", by.failedPurification()),
            new DiscardCause("with the far end gone", by.farEndGone()),
            new DiscardCause("as strays", by.stray()),
            new DiscardCause("over the buffer or slots", by.memoryLimit()),
            new DiscardCause("burned for want of a partner", by.burned()),
            new DiscardCause("by the policy", by.policy()))
        .filter(cause -> cause.qubits > 0)
        .toList();
  }
}
