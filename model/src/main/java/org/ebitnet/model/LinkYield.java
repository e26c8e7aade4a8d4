package org.ebitnet.model;

import org.apiguardian.api.API;

/**
 * What a link makes of its rate, given its qubits and the wait for its heralds.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class LinkYield {
  private LinkYield() {}

  /** Whether a channel waits for a herald during steps that the link's rate has already counted. */
  public static boolean restOverlapsRate(Link link) {
    return link.rateIncludesWait()
        && link.qubits() != Link.UNLIMITED_QUBITS
        && link.heraldingSteps() > 1;
  }

  /**
   * The mean number of ebits in a step in which every channel attempts one. That is α, unless the
   * rate includes the wait: a channel then has h − 1 steps fewer in which to make its ebit.
   */
  public static double whileAttempting(Link link, double stepSeconds) {
    double ebitsPerStep = link.rateHz() * stepSeconds;
    if (!restOverlapsRate(link)) {
      return ebitsPerStep;
    }
    return link.qubits() / Math.max(1, link.qubits() / ebitsPerStep - (link.heraldingSteps() - 1));
  }

  /**
   * No more than this share of a link's rate can ever be used. It leaves out the ebits that lose a
   * qubit in flight and, for a rate that includes the wait, the rest that its channels must take.
   */
  public static double usableShare(Network network, Link link, double stepSeconds) {
    double lossHz =
        0.5 / network.nodes().get(link.first()).lifetimeSeconds()
            + 0.5 / network.nodes().get(link.second()).lifetimeSeconds();
    double surviving =
        link.heraldingSteps() == 0
            ? 1
            : StrictMath.exp(-lossHz * link.heraldingSteps() * stepSeconds);
    if (!restOverlapsRate(link) || link.rateHz() == 0) {
      return surviving;
    }
    double stepsPerEbit = link.qubits() / (link.rateHz() * stepSeconds);
    double cycleSteps =
        network.hardware().resetSteps() + Math.max(link.heraldingSteps(), stepsPerEbit);
    return surviving * stepsPerEbit / cycleSteps;
  }
}
