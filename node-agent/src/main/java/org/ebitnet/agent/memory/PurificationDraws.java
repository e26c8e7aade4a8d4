package org.ebitnet.agent.memory;

import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Correlations;
import org.ebitnet.model.Purification;
import org.ebitnet.model.random.Streams;

/**
 * Decides whether a purification succeeds. Both ends draw alike, as if they compared measurements.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class PurificationDraws {
  public final Purification protocol;

  private final long key;

  public PurificationDraws(RunContext context) {
    protocol = context.scenario().network().hardware().purification();
    key = context.draws().streams().key(Streams.Purpose.PURIFICATION);
  }

  /** An ebit is spent only once, so its name gives each purification a draw of its own. */
  public boolean succeeds(long spentLowerQubit, Correlations kept, Correlations spent) {
    return Streams.uniform(Streams.at(key, spentLowerQubit)) < protocol.success(kept, spent);
  }

  /** The same for two Werner states. */
  public boolean succeeds(long spentLowerQubit, double keptParameter, double spentParameter) {
    return succeeds(
        spentLowerQubit, Correlations.werner(keptParameter), Correlations.werner(spentParameter));
  }
}
