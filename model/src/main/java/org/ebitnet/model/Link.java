package org.ebitnet.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A fibre between two different nodes.
 *
 * @param rateHz ebits made a second, while its memories are empty
 * @param delaySteps what a status needs to cross this link, on top of every other delay
 * @param outages the steps in which it makes no ebits
 * @param fidelity that of an ebit at the moment when it is made
 * @param qubits how many it has at each end, or {@link #UNLIMITED_QUBITS}
 * @param purifyRounds the rounds of purification that a new ebit must pass to join the queue
 * @param heraldingSteps what news of an ebit needs to cross this link; 0 if it is instant
 * @param settings the further settings, each of which has its own accessor
 */
public record Link(
    int first,
    int second,
    double rateHz,
    OptionalDouble lengthMetres,
    int delaySteps,
    List<Window> outages,
    double fidelity,
    int qubits,
    int purifyRounds,
    int heraldingSteps,
    Settings settings) {
  public static final int UNLIMITED_QUBITS = Integer.MAX_VALUE;

  private static final Settings.Key<Boolean> RATE_INCLUDES_WAIT =
      new Settings.Key<>("rateIncludesWait", false);

  private static final Settings.Key<Optional<Profile>> PROFILE =
      new Settings.Key<>("profile", Optional.empty());
  private static final Settings.Key<Optional<Failures>> FAILURES =
      new Settings.Key<>("failures", Optional.empty());

  private static final Settings.Key<Optional<PauliErrors>> ERRORS =
      new Settings.Key<>("errors", Optional.empty());

  public Link {
    outages = List.copyOf(outages);
  }

  /** With every further setting at its default. */
  public Link(
      int first,
      int second,
      double rateHz,
      OptionalDouble lengthMetres,
      int delaySteps,
      List<Window> outages,
      double fidelity,
      int qubits,
      int purifyRounds,
      int heraldingSteps) {
    this(
        first,
        second,
        rateHz,
        lengthMetres,
        delaySteps,
        outages,
        fidelity,
        qubits,
        purifyRounds,
        heraldingSteps,
        Settings.DEFAULTS);
  }

  /** A link with perfect ebits, no limit on its qubits, and instant heralding. */
  public Link(
      int first,
      int second,
      double rateHz,
      OptionalDouble lengthMetres,
      int delaySteps,
      List<Window> outages) {
    this(first, second, rateHz, lengthMetres, delaySteps, outages, 1, UNLIMITED_QUBITS, 0, 0);
  }

  /** A link of unknown length that never fails. */
  public static Link of(int first, int second, double rateHz) {
    return new Link(first, second, rateHz, OptionalDouble.empty(), 0, List.of());
  }

  /**
   * Whether the rate already allows for the wait for the herald of an attempt that succeeds, as one
   * that is derived from {@code attemptRate} does. That matters only with a limit on the qubits and
   * a heralding delay above one step, and reading {@code attemptRate} sets it only there.
   */
  public boolean rateIncludesWait() {
    return settings.get(RATE_INCLUDES_WAIT);
  }

  public Link withRateIncludesWait(boolean changed) {
    return with(settings.with(RATE_INCLUDES_WAIT, changed));
  }

  /** Empty if its ebits are Werner states of its {@link #fidelity}. */
  public Optional<PauliErrors> errors() {
    return settings.get(ERRORS);
  }

  /** Gives it the fidelity that those errors leave, too. */
  public Link withErrors(PauliErrors changed) {
    return withFidelity(changed.fidelity()).with(settings.with(ERRORS, Optional.of(changed)));
  }

  /** The state of an ebit at the moment when it is made. */
  public Correlations correlations() {
    return errors()
        .map(PauliErrors::correlations)
        .orElseGet(() -> Correlations.werner(Werner.parameter(fidelity)));
  }

  public Optional<Profile> profile() {
    return settings.get(PROFILE);
  }

  /** Takes null for none. */
  public Link withProfile(@Nullable Profile changed) {
    return with(settings.with(PROFILE, Optional.ofNullable(changed)));
  }

  public Optional<Failures> failures() {
    return settings.get(FAILURES);
  }

  /** Takes null for none. */
  public Link withFailures(@Nullable Failures changed) {
    return with(settings.with(FAILURES, Optional.ofNullable(changed)));
  }

  /** Whether it has a profile or failures. */
  public boolean changes() {
    return profile().isPresent() || failures().isPresent();
  }

  /** The mean factor of its rate in a run of so many steps. Its outages are left out. */
  public double meanFactor(int steps) {
    return profile().map(table -> table.meanFactor(0, steps)).orElse(1.0)
        * failures().map(Failures::upShare).orElse(1.0);
  }

  private Link with(Settings changed) {
    return new Link(
        first,
        second,
        rateHz,
        lengthMetres,
        delaySteps,
        outages,
        fidelity,
        qubits,
        purifyRounds,
        heraldingSteps,
        changed);
  }

  public Link withRateHz(double changed) {
    return new Link(
        first,
        second,
        changed,
        lengthMetres,
        delaySteps,
        outages,
        fidelity,
        qubits,
        purifyRounds,
        heraldingSteps,
        settings);
  }

  public Link withOutages(List<Window> changed) {
    return new Link(
        first,
        second,
        rateHz,
        lengthMetres,
        delaySteps,
        changed,
        fidelity,
        qubits,
        purifyRounds,
        heraldingSteps,
        settings);
  }

  /** Its ebits are then Werner states, whatever errors it had. */
  public Link withFidelity(double changed) {
    return new Link(
        first,
        second,
        rateHz,
        lengthMetres,
        delaySteps,
        outages,
        changed,
        qubits,
        purifyRounds,
        heraldingSteps,
        settings.with(ERRORS, Optional.empty()));
  }

  public Link withQubits(int changed) {
    return new Link(
        first,
        second,
        rateHz,
        lengthMetres,
        delaySteps,
        outages,
        fidelity,
        changed,
        purifyRounds,
        heraldingSteps,
        settings);
  }

  public Link withPurifyRounds(int changed) {
    return new Link(
        first,
        second,
        rateHz,
        lengthMetres,
        delaySteps,
        outages,
        fidelity,
        qubits,
        changed,
        heraldingSteps,
        settings);
  }

  public Link withHeraldingSteps(int changed) {
    return new Link(
        first,
        second,
        rateHz,
        lengthMetres,
        delaySteps,
        outages,
        fidelity,
        qubits,
        purifyRounds,
        changed,
        settings);
  }
}
