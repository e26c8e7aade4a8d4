package org.ebitnet.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ebitnet.model.Link;
import org.ebitnet.model.SwapGraph;
import org.ebitnet.protocol.wire.LinkState;
import org.ebitnet.protocol.wire.QubitState;
import org.ebitnet.protocol.wire.SwitchState;

/**
 * Finds the parts of a network in which, at the end of a run, every qubit of every link is taken
 * and no herald is under way. A part is the switches that routes join. No ebit can come there until
 * one is used or discarded, so a wait is not for luck, however short the run.
 */
final class FullMemories {
  private static final int UNKNOWN = -1;

  private final FinalState end;
  private final SwapGraph graph;
  private final IntUnaryOperator wantingSince;

  /** For each switch, {@link #since} of its part. */
  private final int[] sinceSteps;

  /** Takes the step from which each pair can have had no new reason to free a qubit. */
  FullMemories(FinalState end, IntUnaryOperator wantingSince) {
    this.wantingSince = wantingSince;
    this.end = end;
    graph = end.context().graph();
    sinceSteps = new int[graph.nodeCount()];
    Arrays.fill(sinceSteps, UNKNOWN);
  }

  /**
   * The step from which a switch's part has been full and all its pairs waiting, or else the run's
   * end.
   */
  int since(int node) {
    if (sinceSteps[node] == UNKNOWN) {
      List<Integer> part = partOf(node);
      int since = part.stream().mapToInt(this::sinceAt).max().orElseThrow();
      part.forEach(member -> sinceSteps[member] = since);
    }
    return sinceSteps[node];
  }

  private List<Integer> partOf(int start) {
    List<Integer> part = new ArrayList<>(List.of(start));
    Set<Integer> found = new HashSet<>(part);
    for (int next = 0; next < part.size(); next++) {
      int node = part.get(next);
      for (int queue : graph.queuesAt(node)) {
        if (found.add(graph.queue(queue).otherEnd(node))) {
          part.add(graph.queue(queue).otherEnd(node));
        }
      }
    }
    return part;
  }

  private int sinceAt(int node) {
    SwitchState state = end.switchAt(node);
    long links =
        Arrays.stream(graph.queuesAt(node)).filter(queue -> graph.queue(queue).physical()).count();
    long full = state.getLinksList().stream().filter(link -> isFull(node, link)).count();
    if (full < links) {
      return end.context().scenario().steps();
    }
    return IntStream.concat(
            state.getHeldList().stream().mapToInt(QubitState::getStoredSince),
            state.getPairsList().stream().mapToInt(pair -> wantingSince.applyAsInt(pair.getPair())))
        .max()
        .orElse(0);
  }

  private boolean isFull(int node, LinkState state) {
    int index = graph.queue(graph.queueBetween(node, state.getNeighbour())).link();
    Link link = end.context().scenario().network().links().get(index);
    return state.getBusyChannels() >= link.qubits()
        && state.getReadyStepsCount() == 0
        && state.getInFlightCount() == 0;
  }
}
