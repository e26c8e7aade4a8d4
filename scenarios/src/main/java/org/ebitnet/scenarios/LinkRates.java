package org.ebitnet.scenarios;

import static org.ebitnet.scenarios.LinkReader.firstOf;

import java.util.List;
import org.ebitnet.model.Fibre;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.LinkYield;
import org.ebitnet.scenarios.text.Dimension;
import org.ebitnet.scenarios.text.Field;
import org.ebitnet.scenarios.text.Hints;

/**
 * Works out how many ebits a second each link makes. That is its own {@code rate} if it has one.
 * Otherwise it is the network's {@code rate}, or the rate of successful attempts, times the share
 * of the light that gets through the link.
 */
final class LinkRates {
  private static final double PAPER_RATE_HZ = 1e6;
  private static final String INCLUDES_WAIT = "rateIncludesWait";

  /** The values of {@code heraldWait}, each at the index of how often light crosses the link. */
  private static final List<String> CROSSINGS = List.of("none", "one-way", "round-trip");

  private final Field section;
  private final Hardware hardware;
  private final ReaderContext context;
  private final double commonRateHz;
  private final double commonDecibelsPerKm;
  private boolean anyAttempts;
  private boolean anyAttenuated;
  private boolean anyWaitMatters;

  LinkRates(Field section, Hardware hardware, ReaderContext context) {
    this.section = section;
    this.hardware = hardware;
    this.context = context;
    refuseTwoRates(section);
    Field rate = section.get("rate");
    commonRateHz = rate.present() ? context.rateHz(rate) : PAPER_RATE_HZ;
    Field loss = section.get("attenuation");
    commonDecibelsPerKm = loss.present() ? Attenuation.read(loss, context) : 0;
  }

  /**
   * The rate of a link, by its {@code entry} in the scenario and what the file has {@code stated}.
   */
  double rateHz(Field entry, Field stated, LinkLength length, int qubits) {
    refuseTwoRates(entry);
    Field attempts = ownOrCommon(entry, "attemptRate");
    Field source = ownRate(entry, stated);
    double rateHz;
    if (source.present()) {
      rateHz = context.rateHz(source);
      warnOfIdleKeys(entry, "the link has its own rate", "attenuation", "efficiency", "heraldWait");
      warnOfIdleKeys(
          stated, "a link's own rate in the file already counts its loss", "attenuation");
    } else if (attempts.present()) {
      source = attempts;
      rateHz = successesHz(entry, attempts, length, qubits) * transmission(entry, stated, length);
      context.checkRate(source, rateHz);
    } else {
      source = section.get("rate");
      if (!source.present()) {
        context.checkRate(source, commonRateHz);
        context.note("network.rate is not given, so it is the paper's 1MHz.");
      }
      rateHz = commonRateHz * transmission(entry, stated, length);
      warnOfIdleKeys(entry, "the link has no attemptRate", "efficiency", "heraldWait");
    }
    if (hardware.arrivals() == Hardware.Arrivals.BERNOULLI
        && qubits == Link.UNLIMITED_QUBITS
        && rateHz * context.stepSeconds > 1 + ReaderContext.ROUNDING_SLACK) {
      throw source.error(
          "a bernoulli link makes at most one ebit a step. Lower the rate or shorten the step, so"
              + " that rate x step is 1 or less.");
    }
    return rateHz;
  }

  /**
   * Whether a link's rate counts the wait for the herald of a success. A derived rate always does,
   * but says so only where that matters, since stored sweeps are recognised by their links.
   */
  boolean includesWait(Field entry, Field stated, Link link) {
    boolean matters = LinkYield.restOverlapsRate(link.withRateIncludesWait(true));
    if (!ownRate(entry, stated).present() && ownOrCommon(entry, "attemptRate").present()) {
      warnOfIdleKeys(entry, "a rate from attemptRate always includes the wait", INCLUDES_WAIT);
      return matters;
    }
    anyWaitMatters |= matters;
    if (!matters && entry.get(INCLUDES_WAIT).flag()) {
      warnOfIdleKeys(entry, "it needs qubits, and heralding of over one step", INCLUDES_WAIT);
    }
    return ownOrCommon(entry, INCLUDES_WAIT).flag();
  }

  /** To be called once every link has its rate. */
  void warnOfUnusedKeys() {
    if (!anyWaitMatters) {
      warnOfIdleKeys(
          section,
          "no link has a given rate, qubits, and heralding of over one step",
          INCLUDES_WAIT);
    }
    if (!anyAttempts) {
      warnOfIdleKeys(section, "no link's rate comes from attemptRate", "efficiency", "heraldWait");
    }
    if (!anyAttenuated && commonDecibelsPerKm > 0) {
      warnOfIdleKeys(section, "every link has its own rate", "attenuation");
    }
  }

  /** An attempt takes 1 / attemptRate and then waits for its herald. Each qubit makes its own. */
  private double successesHz(Field entry, Field attempts, LinkLength length, int qubits) {
    anyAttempts = true;
    double attemptsHz = attempts.quantity(Dimension.RATE);
    double waitSeconds = waitSeconds(ownOrCommon(entry, "heraldWait"), attempts, length);
    double efficiency = ownOrCommon(entry, "efficiency").probabilityOr(1);
    int channels = qubits == Link.UNLIMITED_QUBITS ? 1 : qubits;
    return channels * efficiency * (attemptsHz / (1 + attemptsHz * waitSeconds));
  }

  private static double waitSeconds(Field wait, Field attempts, LinkLength length) {
    if (!wait.present()) {
      return length.requiredBy(attempts) / Fibre.LIGHT_METRES_PER_SECOND;
    }
    int crossings = CROSSINGS.stream().map(Hints::fold).toList().indexOf(Hints.fold(wait.text()));
    if (crossings == 0) {
      return 0;
    }
    if (crossings > 0) {
      return crossings * length.requiredBy(wait) / Fibre.LIGHT_METRES_PER_SECOND;
    }
    if (!Dimension.TIME.matches(wait.text())) {
      throw wait.error(
          Hints.quote(wait.text())
              + " is not a wait. Write none, one-way, round-trip, or a time such as 125us.");
    }
    return wait.quantity(Dimension.TIME);
  }

  private double transmission(Field entry, Field stated, LinkLength length) {
    anyAttenuated = true;
    Field own = firstOf("attenuation", entry, stated);
    double decibelsPerKm = own.present() ? Attenuation.read(own, context) : commonDecibelsPerKm;
    if (decibelsPerKm == 0) {
      return 1;
    }
    return Attenuation.transmission(
        decibelsPerKm, length.requiredBy(own.present() ? own : section.get("attenuation")));
  }

  private static Field ownRate(Field entry, Field stated) {
    return entry.get("attemptRate").present() ? entry.get("rate") : firstOf("rate", entry, stated);
  }

  private Field ownOrCommon(Field entry, String key) {
    return firstOf(key, entry, section);
  }

  private void warnOfIdleKeys(Field owner, String reason, String... keys) {
    for (String key : keys) {
      context.warnOfNoEffect(owner.get(key), reason + ". Leave it out.");
    }
  }

  private static void refuseTwoRates(Field owner) {
    if (owner.get("rate").present() && owner.get("attemptRate").present()) {
      throw owner
          .get("attemptRate")
          .error("give one of rate and attemptRate, not both. The rate follows from attemptRate.");
    }
  }
}
