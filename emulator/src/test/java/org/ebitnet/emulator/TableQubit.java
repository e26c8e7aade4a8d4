package org.ebitnet.emulator;

import java.util.ArrayList;
import java.util.List;
import org.ebitnet.model.Correlations;

/**
 * A qubit in the one table of {@link LateTable}, with all that ever happened to it. What its switch
 * knows of the ebit is not stored but worked out, by walking along the swaps to {@link #far}.
 */
final class TableQubit {
  /** How a qubit came to be freed. */
  enum End {
    SWAPPED,
    CONSUMED,
    SPENT,
    GONE
  }

  /** One end's half of a purification. The last two are the far qubits, as that end believed. */
  static final class Half {
    int step;
    int nextStage;
    TableQubit spent;
    TableQubit keptFar;
    TableQubit spentFar;
    boolean heard;
  }

  final int node;
  final TableOfLinks.LinkEbit ebit;
  final List<Half> halves = new ArrayList<>();

  /** The other qubit of its link ebit. */
  TableQubit twin;

  /** The qubit that its switch takes for the other end. */
  TableQubit far;

  int stage;
  int lossStep;
  Half awaited;

  /** What the purifications that its switch has seen succeed did to the ebit. */
  Correlations gain = Correlations.PERFECT;

  int birthStep;

  /** Null while it is held. */
  End end;

  int freedIn;
  int deadFrom;

  /** The qubit that it was swapped with. */
  TableQubit joined;

  /** The purification that spent it. */
  Half spentIn;

  boolean openConsumption;

  TableQubit(int node, TableOfLinks.LinkEbit ebit) {
    this.node = node;
    this.ebit = ebit;
    birthStep = ebit.birthStep;
  }

  long id() {
    return ebit.id;
  }

  long lowerId() {
    return Math.min(id(), far.id());
  }

  /** For each link ebit of the known ebit, its qubit that is nearer to this one. */
  List<TableQubit> path() {
    List<TableQubit> path = new ArrayList<>(List.of(this));
    for (TableQubit near = this; !near.twin.equals(far); ) {
      near = near.twin.joined;
      path.add(near);
    }
    return path;
  }

  int knownBirthStep() {
    return path().stream().mapToInt(near -> near.birthStep).min().orElseThrow();
  }

  int delaySteps() {
    return path().stream().mapToInt(near -> near.ebit.link.heraldingSteps()).sum();
  }

  /** The ebit's state if this qubit and the far one are stored until the given steps. */
  Correlations state(TableOfLinks links, int ownUntil, int farUntil) {
    Correlations state = Correlations.PERFECT;
    for (TableQubit near : path()) {
      boolean own = near.equals(this);
      int made = near.ebit.birthStep;
      state =
          state
              .times(TableOfLinks.fresh(near.ebit.link))
              .times(near.gain)
              .times(links.decay(near.node, (own ? ownUntil : near.freedIn) - made))
              .times(
                  links.decay(
                      near.twin.node,
                      (near.twin.equals(far) ? farUntil : near.twin.freedIn) - made))
              .times(own ? 1 : 1 - links.model.network().nodes().get(near.node).swapNoise());
    }
    return state;
  }

  /** Whether its ebit is in truth dead to the orders of a step, whatever any switch knows. */
  boolean deadIn(int step) {
    TableQubit other = twin;
    while (other.end == End.SWAPPED && other.freedIn < step) {
      other = other.joined.twin;
    }
    return other.end != null && other.end != End.SWAPPED && other.deadFrom <= step;
  }
}
