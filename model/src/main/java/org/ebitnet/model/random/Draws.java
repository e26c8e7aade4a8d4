package org.ebitnet.model.random;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apiguardian.api.API;
import org.ebitnet.model.Scenario;

/**
 * The streams of one run, and the tables that its switches share. Safe for several threads.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Draws {
  private final Streams streams;
  private final long priorityKey;
  private final Map<Double, CountTable> poissons = new ConcurrentHashMap<>();
  private final Map<Double, Binomial> binomials = new ConcurrentHashMap<>();

  public Draws(Scenario scenario) {
    streams = new Streams(scenario.seed(), scenario.network());
    priorityKey = streams.key(Streams.Purpose.PRIORITY);
  }

  public Streams streams() {
    return streams;
  }

  public CountTable poisson(double mean) {
    return poissons.computeIfAbsent(mean, CountTable::poisson);
  }

  public Binomial binomial(double probability) {
    return binomials.computeIfAbsent(probability, Binomial::new);
  }

  /**
   * The stream that orders one pass over the ranks. Within a rank, orders take their turns in
   * rising order of its value at their transition, or at their queue if they are consumptions.
   */
  public long priorities(int step, int pass) {
    return Streams.at(Streams.at(priorityKey, step), pass);
  }
}
