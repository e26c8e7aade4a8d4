package org.ebitnet.policy.accord.hardware;

import java.util.List;
import org.apiguardian.api.API;
import org.ebitnet.model.Correlations;
import org.ebitnet.policy.path.FidelityLimit;
import org.jspecify.annotations.Nullable;

/**
 * One of a switch's qubits during one decision, with what has been settled about its ebit.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class HeldEbit {
  final long id;
  final int link;
  final int queue;
  final int farEnd;
  final long farQubit;
  final int ageSteps;

  /** Its Werner parameter, and at least 0. */
  private final double parameter;

  private final Correlations state;

  /** Its worth is then its parameter for every use, which a decision asks for many times. */
  private final boolean isWerner;

  List<QueueUse> uses = List.of();

  /** The use to which both ends deal it in this step; null if it is too poor or old for any. */
  @Nullable QueueUse dealt;

  /** An earlier use, for which the far end may have taken it without the news being here yet. */
  @Nullable QueueUse earlier;

  /** Whether the far end may have taken it for any of several earlier uses. */
  boolean blocked;

  /** Whether it has an order in this step. */
  boolean ordered;

  /** A Werner state. */
  public HeldEbit(
      long id, int link, int queue, int farEnd, long farQubit, int ageSteps, double parameter) {
    this(id, link, queue, farEnd, farQubit, ageSteps, parameter, Correlations.werner(parameter));
  }

  public HeldEbit(
      long id,
      int link,
      int queue,
      int farEnd,
      long farQubit,
      int ageSteps,
      double parameter,
      Correlations state) {
    this.id = id;
    this.link = link;
    this.queue = queue;
    this.farEnd = farEnd;
    this.farQubit = farQubit;
    this.ageSteps = ageSteps;
    this.parameter = parameter < 0 ? 0 : parameter;
    this.state = state;
    isWerner = state.isWerner();
  }

  /** As {@link FidelityLimit#worth}. */
  double worth(QueueUse use) {
    return isWerner ? parameter : use.limit().worth(state);
  }

  /** Whether the product of its correlations and another ebit's meets a limit. */
  boolean meetsWith(HeldEbit other, FidelityLimit limit) {
    return (isWerner && other.isWerner)
        ? parameter * other.parameter >= limit.least()
        : limit.admits(state.times(other.state));
  }

  /** Whether it has been swapped, and is thus bound to the paths that hold its queue. */
  boolean isSwapped() {
    return id != farQubit;
  }

  /** Whether it can be swapped or consumed for a use as it is. */
  boolean suits(QueueUse use) {
    return worth(use) >= use.limit().least() && ageSteps <= use.oldest();
  }

  /** Whether it can serve a use, if need be after purification. */
  boolean maySuit(QueueUse use) {
    return worth(use) >= use.leastUnpurified() && ageSteps <= use.oldest();
  }

  /** The use in which this switch would take it from the given side of a path, if there is one. */
  @Nullable QueueUse useOn(int side) {
    for (int i = 0; i < uses.size(); i++) {
      if (uses.get(i).side() == side && uses.get(i).acts()) {
        return uses.get(i);
      }
    }
    return null;
  }
}
