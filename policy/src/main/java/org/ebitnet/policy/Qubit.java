package org.ebitnet.policy;

import org.ebitnet.model.Correlations;
import org.ebitnet.model.Werner;

/**
 * One of a switch's own qubits, and what the switch knows of its ebit. With late heralding that may
 * be out of date.
 *
 * @param id names it for as long as it is held. The two qubits of a link ebit have the same id, and
 *     one that was made earlier has a lower id.
 * @param link the index of the link that made it
 * @param queue the queue that it is in
 * @param farEnd the node that holds the ebit's other qubit
 * @param farQubit that qubit's id
 * @param ageSteps the age of the oldest link ebit in the ebit
 * @param fidelity the ebit's in this step, taking the far qubit as still stored
 * @param channel which of its link's channels holds it, from 0 and the same at both ends of the
 *     link; or {@link #NO_CHANNEL}
 * @param label that of the last swap of the ebit that this switch has heard of; 0 if there was none
 * @param correlations the ebit's state, of which {@code fidelity} is the summary
 */
public record Qubit(
    long id,
    int link,
    int queue,
    int farEnd,
    long farQubit,
    int ageSteps,
    double fidelity,
    int channel,
    long label,
    Correlations correlations) {
  /** The channel of a qubit whose link has no limit on its qubits. */
  public static final int NO_CHANNEL = -1;

  /** A qubit of a Werner state. */
  public Qubit(
      long id,
      int link,
      int queue,
      int farEnd,
      long farQubit,
      int ageSteps,
      double fidelity,
      int channel,
      long label) {
    this(
        id,
        link,
        queue,
        farEnd,
        farQubit,
        ageSteps,
        fidelity,
        channel,
        label,
        Correlations.werner(Werner.parameter(fidelity)));
  }

  /** The same, with no channel and no label. */
  public Qubit(
      long id, int link, int queue, int farEnd, long farQubit, int ageSteps, double fidelity) {
    this(id, link, queue, farEnd, farQubit, ageSteps, fidelity, NO_CHANNEL, 0);
  }

  /**
   * What the built-in policies go by. They take a Werner state from its fidelity, so that they
   * round alike on a view that has only that.
   */
  Correlations state() {
    double parameter = Werner.parameter(fidelity);
    return correlations.isWerner() && parameter != correlations.z()
        ? Correlations.werner(parameter)
        : correlations;
  }

  Qubit withState(Correlations changed) {
    return new Qubit(
        id, link, queue, farEnd, farQubit, ageSteps, changed.fidelity(), channel, label, changed);
  }

  Qubit withLabel(long changed) {
    return new Qubit(
        id, link, queue, farEnd, farQubit, ageSteps, fidelity, channel, changed, correlations);
  }
}
