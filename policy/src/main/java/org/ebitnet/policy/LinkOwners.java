package org.ebitnet.policy;

import java.util.Arrays;
import java.util.Objects;
import org.ebitnet.policy.baseline.DealtRoute;
import org.ebitnet.policy.baseline.RouteDealing;
import org.ebitnet.policy.baseline.SharedLink;
import org.ebitnet.policy.baseline.Turns;
import org.jspecify.annotations.Nullable;

/** Says which route each of a switch's link ebits belongs to in one step. */
final class LinkOwners {
  private final View view;
  private final BaselineSwitch at;
  private final RouteDealing dealing;

  /** Null where the routes rotate, whatever the backlogs. */
  private final @Nullable BacklogNotes backlogs;

  /** The holders that were last worked out. Most switches take part in just one set of turns. */
  private @Nullable Turns knownTurns;

  private final DealtRoute[] @Nullable [] knownHolders = new DealtRoute[2][];

  /**
   * By the link's place at the switch: the ebits that were found to hold its qubits out of turn.
   */
  private final int[] outOfTurn;

  LinkOwners(View view, BaselineSwitch at) {
    this.view = view;
    this.at = at;
    dealing = at.dealing;
    backlogs = at.backlogs;
    outOfTurn = new int[at.links.length];
  }

  /** The route that owns all of a link's ebits in this step; null if there is no one such. */
  @Nullable DealtRoute ofAll(SharedLink link) {
    Turns turns = link.turns();
    return turns == null ? null : holder(link, turns, 0);
  }

  /**
   * The owner of a qubit's link ebit, or of the next one in its channel; null if no route crosses
   * its link.
   */
  @Nullable DealtRoute of(Qubit qubit) {
    return in(0, qubit);
  }

  /**
   * Whether a link ebit has just changed hands, and the far end may have used it for its last
   * owner. It must then be left alone until that news could be here.
   */
  boolean isInDoubt(Qubit qubit, DealtRoute owner) {
    SharedLink link = dealing.link(qubit.link());
    Turns turns = link.turns();
    if (turns == null || view.step() < turns.steps()) {
      return false;
    }
    int intoTurn = view.step() % turns.steps();
    if (intoTurn >= link.reactionSteps() - 1
        || qubit.ageSteps() - link.heraldingSteps() <= intoTurn) {
      return false;
    }
    DealtRoute last = Objects.requireNonNull(in(1, qubit));
    return last.index != owner.index
        && last.acts(last.positionOf(qubit.farEnd()), last.positionOf(view.node()));
  }

  /**
   * Whether a swapped ebit is one too many that holds a link's qubit outside its route's turn. Each
   * end keeps fewer than half of the channels for those, so the route whose turn it is always has
   * one. Must be asked once for each such ebit.
   */
  boolean blocksAnotherRoute(Qubit qubit, DealtRoute route) {
    SharedLink link = dealing.link(qubit.link());
    return link.turns() != null
        && Objects.requireNonNull(of(qubit)).index != route.index
        && ++outOfTurn[at.placeOf(qubit.link())] > link.mostOutOfTurn();
  }

  private @Nullable DealtRoute in(int turnsAgo, Qubit qubit) {
    SharedLink link = dealing.link(qubit.link());
    Turns turns = link.turns();
    return turns == null ? link.owner(qubit.id(), qubit.channel()) : holder(link, turns, turnsAgo);
  }

  private DealtRoute holder(SharedLink link, Turns turns, int turnsAgo) {
    return link.holder(holders(turns, view.step() / turns.steps() - turnsAgo, turnsAgo));
  }

  private DealtRoute[] holders(Turns turns, int turn, int turnsAgo) {
    BacklogNotes notes = backlogs;
    if (notes == null) {
      return turns.holders(turn);
    }
    if (!turns.equals(knownTurns)) {
      knownTurns = turns;
      Arrays.fill(knownHolders, null);
    }
    DealtRoute[] holders = knownHolders[turnsAgo];
    if (holders == null) {
      holders =
          turns.holders(
              turn,
              pair -> at.model.weight(pair) * notes.read(view, pair, turn),
              at.model.linksChange() ? view::linkFactor : null);
      knownHolders[turnsAgo] = holders;
    }
    return holders;
  }
}
