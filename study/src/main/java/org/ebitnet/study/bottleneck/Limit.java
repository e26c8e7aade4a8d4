package org.ebitnet.study.bottleneck;

import java.util.List;
import java.util.Locale;
import org.apiguardian.api.API;

/**
 * One thing that keeps a run from serving more.
 *
 * @param links the links that it concerns, each by its two ends
 * @param switches the switches that are short of qubits
 * @param sentence says it, with the evidence
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public record Limit(Kind kind, List<List<String>> links, List<String> switches, String sentence) {
  /** What would have to change. */
  public enum Kind {
    LINK,
    QUBITS,
    FIDELITY,
    POLICY;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
