package org.ebitnet.policy.accord.hardware;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Chooses the swaps of one switch in one step, among the ebits that have been dealt. */
final class SwapMatching {
  private record Candidate(HeldEbit ebit, QueueUse use, double score) {}

  /** How much lower a score may be than that of the deal, and still count as about the same. */
  private static final double LEEWAY = 1;

  private static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingDouble(candidate -> -candidate.score);

  private final List<PathStop> stops;
  private final List<HeldEbit> held;
  private final EbitDealing dealing;
  private final Bids bids;

  /** By side, once it is asked for: the ebits that could be partners there. */
  private final Map<Integer, Deque<Candidate>> partners = new HashMap<>();

  SwapMatching(List<PathStop> stops, List<HeldEbit> held, EbitDealing dealing, Bids bids) {
    this.stops = stops;
    this.held = held;
    this.dealing = dealing;
    this.bids = bids;
  }

  /** Each ebit on the scarcer side of a path, the most wanted first, takes its best partner. */
  void orderSwaps(SwitchAccess access) {
    List<Candidate> candidates = new ArrayList<>();
    for (HeldEbit ebit : held) {
      for (int i = 0; i < ebit.uses.size(); i++) {
        QueueUse use = ebit.uses.get(i);
        if (use.acts() && isScarcer(use.side()) && ebit.suits(use)) {
          candidates.add(new Candidate(ebit, use, dealing.presentScore(ebit, use, bids)));
        }
      }
    }
    candidates.sort(BEST_FIRST);
    for (Candidate candidate : candidates) {
      HeldEbit partner = candidate.ebit.ordered ? null : bestPartner(candidate.ebit, candidate.use);
      if (partner != null) {
        access.swap(candidate.ebit.id, partner.id);
        candidate.ebit.ordered = true;
        partner.ordered = true;
      }
    }
  }

  /** Of two sides with equally many ebits, the right one counts as the scarcer. */
  private boolean isScarcer(int side) {
    return bids.ready(side) < bids.ready(side ^ 1) + side % 2;
  }

  private @Nullable HeldEbit bestPartner(HeldEbit ebit, QueueUse use) {
    PathStop stop = stops.get(use.stop());
    for (Iterator<Candidate> line = partnersOn(use.side() ^ 1).iterator(); line.hasNext(); ) {
      Candidate other = line.next();
      if (other.ebit.ordered) {
        line.remove();
      } else if (ebit.meetsWith(other.ebit, stop.productLimit(use.cut(), other.use.cut()))
          && mayTake(ebit, use, other.ebit)
          && mayTake(other.ebit, other.use, ebit)) {
        return other.ebit;
      }
    }
    return null;
  }

  /** Those of the most hops go first, then those of the highest fidelity, then the youngest. */
  private Deque<Candidate> partnersOn(int side) {
    return partners.computeIfAbsent(
        side,
        unused -> {
          List<Candidate> line = new ArrayList<>();
          for (int i = held.size() - 1; i >= 0; i--) {
            QueueUse use = held.get(i).useOn(side);
            if (use != null && held.get(i).suits(use)) {
              line.add(new Candidate(held.get(i), use, use.hops() + held.get(i).worth(use)));
            }
          }
          line.sort(BEST_FIRST);
          return new ArrayDeque<>(line);
        });
  }

  /**
   * An ebit that the far end may take too must be swapped as its deal says. One that the far end
   * leaves alone may serve any path that this switch now wants about as much as any other.
   */
  private boolean mayTake(HeldEbit ebit, QueueUse use, HeldEbit partner) {
    QueueUse dealt = ebit.dealt;
    if (dealt == null || ebit.blocked || (ebit.earlier != null && !allows(ebit.earlier, partner))) {
      return false;
    }
    if (allows(dealt, partner)) {
      return true;
    }
    return !dealt.farActs()
        && dealing.presentScore(ebit, use, bids) + LEEWAY
            >= dealing.presentScore(ebit, dealt, bids);
  }

  /** Whether swapping an ebit of this use with the partner is one of its path's swaps. */
  private static boolean allows(QueueUse use, HeldEbit partner) {
    return use.acts() && partner.useOn(use.side() ^ 1) != null;
  }
}
