package org.ebitnet.policy.solver.trees;

import java.util.Arrays;
import org.ebitnet.policy.solver.program.BitSets;
import org.ebitnet.policy.solver.program.IntList;
import org.ebitnet.policy.solver.program.IntegerProgram;

/** Finds the {@link Rules} of a program. */
final class RuleFinder {
  // What is known of a part. A stored ebit is at hand or out of reach from the start.
  private static final byte UNSEEN = 0;
  private static final byte OPEN = 1;
  private static final byte AT_HAND = 2;
  private static final byte OUT_OF_REACH = 4;

  private final IntegerProgram program;
  private final int queueCount;
  private final RuleTable grammar;
  private final byte[] state;
  private final long[] reached;

  /** By node: {@link #AT_HAND} if a virtual queue that ends there is stocked. */
  private final byte[] virtualStock;

  private final IntList stack = new IntList();

  RuleFinder(IntegerProgram program) {
    this.program = program;
    queueCount = program.index.queueCount;
    grammar = new RuleTable(program.index);
    virtualStock = new byte[program.index.nodeCount];
    reached = BitSets.ofSize(queueCount);
    state = new byte[2 * queueCount];
    for (int queue = 0; queue < queueCount; queue++) {
      state[queueCount + queue] = program.index.physical[queue] ? AT_HAND : OUT_OF_REACH;
    }
  }

  /** Finds the queues that some waiting pairs need, and lists their rules by rank. */
  void collect(IntList pairs, Rules rules) {
    rules.clear();
    markUnusual(AT_HAND, OUT_OF_REACH);
    for (int i = 0; i < pairs.size(); i++) {
      reach(program.index.pairQueue[pairs.get(i)]);
    }
    while (stack.size() > 0) {
      open(stack.removeLast());
    }
    IntList queues = rules.queues;
    BitSets.list(reached, queues);
    Arrays.fill(reached, 0);
    for (int i = 0; i < queues.size(); i++) {
      close(queues.get(i), rules);
    }
    for (int i = 0; i < queues.size(); i++) {
      state[queues.get(i)] = UNSEEN;
    }
    markUnusual(OUT_OF_REACH, AT_HAND);
  }

  /** Between calls, every link counts as stocked and every virtual queue as empty. */
  private void markUnusual(byte virtualMark, byte linkMark) {
    for (int i = 0; i < program.unusual.size(); i++) {
      int queue = program.unusual.get(i);
      if (program.index.physical[queue]) {
        state[queueCount + queue] = linkMark;
      } else {
        state[queueCount + queue] = virtualMark;
        virtualStock[program.index.firstEnd[queue]] = virtualMark;
        virtualStock[program.index.secondEnd[queue]] = virtualMark;
      }
    }
  }

  private int usableLength(RuleTable.Ways ways) {
    return virtualStock[ways.end] == AT_HAND ? ways.parts.length : ways.usualLength;
  }

  private void reach(int part) {
    if (state[part] == UNSEEN) {
      state[part] = OPEN;
      BitSets.add(reached, part);
      stack.add(part);
    }
  }

  private void open(int queue) {
    RuleTable.Ways ways = grammar.ways(queue);
    int[] parts = ways.parts;
    for (int i = 0, length = usableLength(ways); i < length; i += 2) {
      if ((state[parts[i]] | state[parts[i + 1]]) < OUT_OF_REACH) {
        reach(parts[i]);
        reach(parts[i + 1]);
      }
    }
  }

  private void close(int queue, Rules rules) {
    RuleTable.Ways ways = grammar.ways(queue);
    int[] parts = ways.parts;
    int length = usableLength(ways);
    rules.makeRoomFor(length / 2);
    int size = rules.size;
    rules.starts.add(size);
    for (int i = 0; i < length; i += 2) {
      int both = state[parts[i]] | state[parts[i + 1]];
      if ((both & (OUT_OF_REACH | OPEN)) == OPEN) {
        rules.early.add(size);
      }
      rules.made[size] = queue;
      rules.firstPart[size] = parts[i];
      rules.secondPart[size] = parts[i + 1];
      size += both < OUT_OF_REACH ? 1 : 0;
    }
    state[queue] = size > rules.size ? AT_HAND : state[queueCount + queue];
    rules.size = size;
  }
}
