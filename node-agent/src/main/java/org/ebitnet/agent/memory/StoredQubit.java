package org.ebitnet.agent.memory;

import org.apiguardian.api.API;
import org.ebitnet.model.Correlations;
import org.ebitnet.policy.Qubit;
import org.ebitnet.protocol.wire.EbitName;
import org.ebitnet.protocol.wire.HalfPurification;
import org.ebitnet.protocol.wire.QubitState;
import org.jspecify.annotations.Nullable;

/**
 * A qubit that a switch holds, and what the switch knows of its ebit.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class StoredQubit {
  public final long id;

  /** The link that made it, over which all news of its ebit comes and goes. */
  public final LinkEnd link;

  // These three decide its place in a store, and may change only while it is in none.
  public int farEnd;
  public long farQubit;
  public int birthStep;

  /** The Z of {@link #correlations}, which in a Werner state is its parameter. */
  public double parameter;

  private double correlationX;
  private double correlationY;

  public int storedSince;
  public int farStoredSince;

  /** The queue, or a round of purification, as {@link QubitStore} numbers them. */
  public int stage;

  /** As {@link org.ebitnet.policy.Qubit#label}. */
  public long label;

  /** As {@link org.ebitnet.policy.Qubit#channel}. */
  int channel = Qubit.NO_CHANNEL;

  /** The store that it is in, if any. */
  public @Nullable QubitStore store;

  // The rest is for late heralding, and is explained in QubitState.
  public int links;
  public int delaySteps;
  public int lossStep;
  public int waitedUntil;
  public @Nullable HalfPurification purification;

  /** One qubit of a link ebit that is heralded in the given step. */
  StoredQubit(long id, LinkEnd link, int step) {
    this.id = id;
    this.link = link;
    farEnd = link.neighbour;
    farQubit = id;
    birthStep = step - link.heraldingSteps;
    setCorrelations(link.correlations);
    storedSince = birthStep;
    farStoredSince = birthStep;
    links = 1;
    delaySteps = link.heraldingSteps;
    waitedUntil = step;
  }

  /** The ebit's state, but for the decay since {@link #storedSince} and {@link #farStoredSince}. */
  public Correlations correlations() {
    return new Correlations(correlationX, correlationY, parameter);
  }

  public void setCorrelations(Correlations changed) {
    correlationX = changed.x();
    correlationY = changed.y();
    parameter = changed.z();
  }

  /** Names the ebit at both its ends. Among ebits of one age, a lower one was begun earlier. */
  public long lowerQubit() {
    return Math.min(id, farQubit);
  }

  public EbitName name() {
    return EbitName.newBuilder().setBirthStep(birthStep).setLowerQubit(lowerQubit()).build();
  }

  /** Takes over what a state says of the ebit. */
  public void become(QubitState state) {
    farEnd = state.getFarEnd();
    farQubit = state.getFarQubit();
    birthStep = state.getBirthStep();
    setCorrelations(WireCorrelations.of(state));
    storedSince = state.getStoredSince();
    farStoredSince = state.getFarStoredSince();
    stage = state.getStage();
    label = state.getLabel();
    links = state.getLinks();
    delaySteps = state.getDelaySteps();
    lossStep = state.getLossStep();
    waitedUntil = state.getWaitedUntil();
    purification = state.hasPurification() ? state.getPurification() : null;
  }

  public QubitState state() {
    return stateBuilder().build();
  }

  QubitState.Builder stateBuilder() {
    QubitState.Builder state =
        WireCorrelations.put(correlations(), QubitState.newBuilder())
            .setId(id)
            .setFarEnd(farEnd)
            .setFarQubit(farQubit)
            .setBirthStep(birthStep)
            .setStoredSince(storedSince)
            .setFarStoredSince(farStoredSince)
            .setStage(stage)
            .setLabel(label)
            .setLinks(links)
            .setDelaySteps(delaySteps)
            .setLossStep(lossStep)
            .setWaitedUntil(waitedUntil);
    return purification == null ? state : state.setPurification(purification);
  }
}
