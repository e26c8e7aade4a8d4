package org.ebitnet.policy.solver;

import java.util.Arrays;

/**
 * The rules of the {@link Grammar} that can serve a waiting pair from the present stock, in the
 * order in which to apply them. Their number, not the network's size, is what a solve costs.
 */
final class Rules {
  // What is known of a part. A stored ebit is at hand or out of reach from the start.
  private static final byte UNSEEN = 0;
  private static final byte OPEN = 1;
  private static final byte AT_HAND = 2;
  private static final byte OUT_OF_REACH = 4;

  int size;
  int[] made = new int[256];
  int[] firstPart = new int[256];
  int[] secondPart = new int[256];

  /** By queue of {@link #queues}: where its rules begin. They follow one another. */
  final int[] start;

  /** The queues that the search came to. */
  final Ints queues = new Ints();

  /** The rules with a part whose own rules come later, which happens only on a cycle. */
  final Ints early = new Ints();

  private final Program program;
  private final int queueCount;
  private final Grammar grammar;
  private final byte[] state;
  private final long[] reached;

  /** By node: {@link #AT_HAND} if a virtual queue that ends there is stocked. */
  private final byte[] virtualStock;

  private final Ints stack = new Ints();

  Rules(Program program) {
    this.program = program;
    queueCount = program.index.queueCount;
    grammar = new Grammar(program.index);
    start = new int[queueCount];
    virtualStock = new byte[program.index.graph.nodeCount()];
    reached = Bits.ofSize(queueCount);
    state = new byte[2 * queueCount];
    Arrays.fill(state, queueCount, state.length, OUT_OF_REACH);
  }

  /** Finds the queues that the waiting pairs need, and lists their rules by rank. */
  void collect() {
    for (int i = 0; i < queues.size(); i++) {
      state[queues.get(i)] = UNSEEN;
    }
    early.clear();
    size = 0;
    markStock(AT_HAND);
    for (int i = 0; i < program.waiting.size(); i++) {
      reach(program.index.pairQueue[program.waiting.get(i)]);
    }
    while (stack.size() > 0) {
      open(stack.removeLast());
    }
    Bits.list(reached, queues);
    Arrays.fill(reached, 0);
    for (int i = 0; i < queues.size(); i++) {
      close(queues.get(i));
    }
    markStock(OUT_OF_REACH);
  }

  private void markStock(byte mark) {
    for (int i = 0; i < program.stocked.size(); i++) {
      int queue = program.stocked.get(i);
      state[queueCount + queue] = mark;
      if (!program.index.physical[queue]) {
        virtualStock[program.index.firstEnd[queue]] = mark;
        virtualStock[program.index.secondEnd[queue]] = mark;
      }
    }
  }

  private int usableLength(Grammar.Ways ways) {
    return virtualStock[ways.end] == AT_HAND ? ways.parts.length : ways.usualLength;
  }

  private void reach(int part) {
    if (state[part] == UNSEEN) {
      state[part] = OPEN;
      Bits.add(reached, part);
      stack.add(part);
    }
  }

  private void open(int queue) {
    Grammar.Ways ways = grammar.ways(queue);
    int[] parts = ways.parts;
    for (int i = 0, length = usableLength(ways); i < length; i += 2) {
      if ((state[parts[i]] | state[parts[i + 1]]) < OUT_OF_REACH) {
        reach(parts[i]);
        reach(parts[i + 1]);
      }
    }
  }

  private void close(int queue) {
    Grammar.Ways ways = grammar.ways(queue);
    int[] parts = ways.parts;
    if (size + parts.length > made.length) {
      made = Arrays.copyOf(made, 2 * (size + parts.length));
      firstPart = Arrays.copyOf(firstPart, made.length);
      secondPart = Arrays.copyOf(secondPart, made.length);
    }
    start[queue] = size;
    for (int i = 0, length = usableLength(ways); i < length; i += 2) {
      int both = state[parts[i]] | state[parts[i + 1]];
      if ((both & (OUT_OF_REACH | OPEN)) == OPEN) {
        early.add(size);
      }
      made[size] = queue;
      firstPart[size] = parts[i];
      secondPart[size] = parts[i + 1];
      size += both < OUT_OF_REACH ? 1 : 0;
    }
    state[queue] = size > start[queue] ? AT_HAND : state[queueCount + queue];
  }
}
