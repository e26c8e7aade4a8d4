package org.ebitnet.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ebitnet.model.NetworkModel;
import org.ebitnet.policy.baseline.DealtRoute;
import org.ebitnet.policy.baseline.RouteDealing;
import org.ebitnet.policy.baseline.Turns;

/**
 * Lets all switches of {@code longest-queue} read the same backlogs, however late statuses are.
 *
 * <p>For each turn, a pair's first end samples its backlog just early enough for a status to reach
 * every switch before the turn begins. Its note has its latest samples, each in the slot that the
 * turn's number names. A switch whose newest status is too old for a turn takes the newest sample.
 */
final class BacklogNotes {
  /**
   * A saturated pair ties with one that has a demand waiting, and gives way to a longer backlog.
   */
  private static final long SATURATED_BACKLOG = 1;

  /**
   * By pair: its first end, and the length of its turns; 0 if it takes none or always has demand.
   */
  private final int[] samplers;

  private final int[] turnSteps;

  /** By node: the pairs that it samples, in the order of its note. */
  private final List<List<Integer>> sampled;

  BacklogNotes(NetworkModel model, RouteDealing dealing) {
    samplers = new int[model.graph().pairCount()];
    turnSteps = new int[samplers.length];
    sampled =
        Stream.<List<Integer>>generate(ArrayList::new).limit(model.graph().nodeCount()).toList();
    for (DealtRoute route : dealing.routes()) {
      Turns turns = dealing.turnsOf(route);
      if (turns != null && !model.alwaysWants(route.pair) && turnSteps[route.pair] == 0) {
        samplers[route.pair] = route.node(0);
        turnSteps[route.pair] = turns.steps();
        sampled.get(route.node(0)).add(route.pair);
      }
    }
  }

  /**
   * Adds this switch's note to its decision, remembers it, and gives the steps until its next
   * sample.
   */
  long write(View view, Decision.Builder decision) {
    List<Integer> pairs = sampled.get(view.node());
    long untilNext = Decision.FOREVER;
    if (pairs.isEmpty()) {
      return untilNext;
    }
    int age = view.longestStatusAge();
    double[] samples = Arrays.copyOf(view.memory(), start(pairs, pairs.size(), age));
    for (int place = 0; place < pairs.size(); place++) {
      int pair = pairs.get(place);
      // This decision's note goes in the next step's status.
      long arrival = view.step() + 1L + age;
      untilNext = Math.min(untilNext, turnSteps[pair] - arrival % turnSteps[pair]);
      if (arrival % turnSteps[pair] == 0) {
        samples[start(pairs, place, age) + (int) (arrival / turnSteps[pair] % slots(pair, age))] =
            view.model().saturated(pair)
                ? Math.min(SATURATED_BACKLOG, view.demands(pair))
                : view.demands(pair);
      }
    }
    decision.remember(samples).note(Arrays.stream(samples).mapToLong(Math::round).toArray());
    return untilNext;
  }

  /** The switches that sample some pairs' backlogs. */
  List<Integer> samplersOf(IntStream pairs) {
    return pairs.filter(pair -> turnSteps[pair] > 0).mapToObj(pair -> samplers[pair]).toList();
  }

  /** Whether a switch has a note to write. */
  boolean writes(int node) {
    return !sampled.get(node).isEmpty();
  }

  /** A pair's backlog as it counts in a turn. */
  long read(View view, int pair, int turn) {
    if (turnSteps[pair] == 0) {
      return SATURATED_BACKLOG;
    }
    int age = view.longestStatusAge();
    List<Integer> pairs = sampled.get(samplers[pair]);
    List<Long> note = view.news().note(samplers[pair]);
    long newest = ((long) view.news().noteStep(samplers[pair]) + age) / turnSteps[pair];
    int slot = (int) (Math.min(turn, newest) % slots(pair, age));
    return note.isEmpty() ? 0 : note.get(start(pairs, pairs.indexOf(pair), age) + slot);
  }

  private int start(List<Integer> pairs, int place, int age) {
    int start = 0;
    for (int before = 0; before < place; before++) {
      start += slots(pairs.get(before), age);
    }
    return start;
  }

  /** Enough for the last turn, the present one, and all that a fresh status is ahead. */
  private int slots(int pair, int age) {
    return age / turnSteps[pair] + 3;
  }
}
