package org.ebitnet.model;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Finds the groups of queues that can all be made from each other, by Tarjan's method. It follows
 * only the two parents that lack one hop of a stretch, since those lead on to all its others.
 */
final class QueueGroups {
  private static final int UNSEEN = 0;
  private static final int GROUPED = Integer.MAX_VALUE;

  private final RouteClosure closure;

  /** By queue: its place in the order of the search from 1, and the lowest that it leads to. */
  private final int[] places;

  private final int[] lowest;

  /** By queue: twice the stretch whose parent comes next, plus 1 for its second. */
  private final int[] nextParents;

  private final int[] path;
  private final int[] ungrouped;
  private int pathLength;
  private int ungroupedCount;
  private int seen;

  private QueueGroups(RouteClosure closure) {
    this.closure = closure;
    places = new int[closure.queueCount()];
    lowest = new int[places.length];
    nextParents = new int[places.length];
    path = new int[places.length];
    ungrouped = new int[places.length];
  }

  /** Gives each group after all the groups that feed it. */
  static void forEach(RouteClosure closure, Consumer<int[]> action) {
    QueueGroups search = new QueueGroups(closure);
    for (int queue = 0; queue < closure.queueCount(); queue++) {
      if (search.places[queue] == UNSEEN) {
        search.searchFrom(queue, action);
      }
    }
  }

  private void searchFrom(int start, Consumer<int[]> action) {
    enter(start);
    while (pathLength > 0) {
      int queue = path[pathLength - 1];
      if (nextParents[queue] < 2 * closure.firstStretches[queue + 1]) {
        follow(queue, nextParents[queue]++);
      } else {
        leave(queue, action);
      }
    }
  }

  private void enter(int queue) {
    places[queue] = ++seen;
    lowest[queue] = seen;
    nextParents[queue] = 2 * closure.firstStretches[queue];
    path[pathLength++] = queue;
    ungrouped[ungroupedCount++] = queue;
  }

  private void follow(int queue, int choice) {
    int stretch = choice / 2;
    if (closure.hops(stretch) > 1) {
      int from = Math.min(closure.firstPositions[stretch], closure.secondPositions[stretch]);
      int start = from + choice % 2;
      int parent =
          closure.between[closure.routes[stretch]][start][start + closure.hops(stretch) - 1];
      if (places[parent] == UNSEEN) {
        enter(parent);
      } else {
        lowest[queue] = Math.min(lowest[queue], places[parent]);
      }
    }
  }

  private void leave(int queue, Consumer<int[]> action) {
    pathLength--;
    if (lowest[queue] < places[queue]) {
      int child = path[pathLength - 1];
      lowest[child] = Math.min(lowest[child], lowest[queue]);
      return;
    }
    int end = ungroupedCount;
    while (places[queue] != GROUPED) {
      places[ungrouped[--ungroupedCount]] = GROUPED;
    }
    action.accept(Arrays.copyOfRange(ungrouped, ungroupedCount, end));
  }
}
