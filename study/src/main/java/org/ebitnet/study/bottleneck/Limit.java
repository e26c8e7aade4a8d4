package org.ebitnet.study.bottleneck;

import java.util.List;
import java.util.Locale;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * One thing that keeps a run from serving more.
 *
 * @param links the links that it concerns, each by its two ends
 * @param switches the switches that are short of qubits
 * @param sentence says it, with the evidence
 * @param easing the change that eases it; null for a link that makes no ebits at all
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Limit(
    Kind kind,
    List<List<String>> links,
    List<String> switches,
    String sentence,
    @Nullable Easing easing) {
  /** A limit with no easing. */
  public Limit(Kind kind, List<List<String>> links, List<String> switches, String sentence) {
    this(kind, links, switches, sentence, null);
  }

  /** What would have to change. */
  public enum Kind {
    LINK,
    QUBITS,
    FIDELITY,
    POLICY,
    CUTOFF,
    STALL,
    OUTAGE;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
