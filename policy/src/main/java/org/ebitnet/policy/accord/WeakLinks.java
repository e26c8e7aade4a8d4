package org.ebitnet.policy.accord;

import java.util.BitSet;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.model.Transition;

/**
 * Finds the links that are worth going round. A tree otherwise crosses two linked nodes by their
 * link, since an ebit swapped into that queue cannot be told from the link's own.
 */
final class WeakLinks {
  /** A link is weak if it makes less than this share of what some detour could. */
  private static final double SHARE = 0.75;

  private WeakLinks() {}

  /** The queues of the weak links. Late transitions count too, so a cycle needs further passes. */
  static BitSet of(NetworkModel model) {
    double swapSuccess = model.network().hardware().swapSuccess();
    double[] detours = new double[model.graph().queueCount()];
    BitSet weak = new BitSet();
    // Without a list of the transitions, trees keep to the given routes and go round nothing.
    for (boolean again = model.graph().storesTransitions(); again; ) {
      again = false;
      for (int transition = 0; transition < model.graph().transitionCount(); transition++) {
        Transition swap = model.graph().transition(transition);
        double left = Math.max(model.ebitRate(swap.leftParent()), detours[swap.leftParent()]);
        double right = Math.max(model.ebitRate(swap.rightParent()), detours[swap.rightParent()]);
        double supply = swapSuccess * Math.min(left, right);
        if (supply > detours[swap.child()]) {
          detours[swap.child()] = supply;
          weak.set(
              swap.child(),
              model.graph().queue(swap.child()).physical()
                  && model.ebitRate(swap.child()) < SHARE * supply);
          again |= swap.late();
        }
      }
    }
    return weak;
  }
}
