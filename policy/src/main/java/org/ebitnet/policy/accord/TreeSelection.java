package org.ebitnet.policy.accord;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ebitnet.model.NetworkModel;

/**
 * Chooses every pair's trees: those of the paths that the mean flow takes, and of its given routes.
 */
final class TreeSelection {
  private static final int MOST_FLOW_PATHS = 8;

  private record Candidate(int pair, List<Integer> path, boolean spare) {}

  private TreeSelection() {}

  /** In order of pair. A pair that no working links connect has none. */
  static List<Tree> of(NetworkModel model) {
    MeanFlow flow = new MeanFlow(model);
    List<Candidate> candidates = new ArrayList<>();
    for (int pair = 0; pair < model.graph().pairCount(); pair++) {
      candidates.addAll(candidates(model, flow, pair));
    }
    // Short paths have the least choice of trees, so they choose first and the long ones join them.
    candidates.sort(
        Comparator.comparing(Candidate::spare)
            .thenComparingInt(candidate -> candidate.path().size()));
    Map<Integer, Set<Integer>> pairsByQueue = new HashMap<>();
    List<Tree> trees = new ArrayList<>();
    for (Candidate candidate : candidates) {
      int pair = candidate.pair();
      TreeShaper.shape(
              model,
              flow,
              pair,
              candidate.path(),
              queue -> !Set.of(pair).containsAll(pairsByQueue.getOrDefault(queue, Set.of())))
          .ifPresent(
              tree -> {
                trees.add(tree);
                tree.parts()
                    .forEach(
                        part ->
                            pairsByQueue
                                .computeIfAbsent(part.queue(), unused -> new HashSet<>())
                                .add(pair));
              });
    }
    trees.sort(Comparator.comparingInt(Tree::pair));
    return trees;
  }

  private static List<Candidate> candidates(NetworkModel model, MeanFlow flow, int pair) {
    List<List<Integer>> taken = flow.paths(pair).stream().limit(MOST_FLOW_PATHS).toList();
    List<Candidate> candidates =
        new ArrayList<>(taken.stream().map(path -> new Candidate(pair, path, false)).toList());
    for (List<Integer> route : model.routes(pair)) {
      List<Integer> path = new ArrayList<>(route);
      if (path.get(0) > path.get(path.size() - 1)) {
        Collections.reverse(path);
      }
      if (!taken.contains(path)) {
        candidates.add(new Candidate(pair, path, true));
      }
    }
    return candidates;
  }
}
