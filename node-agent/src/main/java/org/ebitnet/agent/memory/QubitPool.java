package org.ebitnet.agent.memory;

import java.util.concurrent.atomic.AtomicLong;
import org.apiguardian.api.API;
import org.ebitnet.decider.RunContext;
import org.jspecify.annotations.Nullable;

/**
 * What the switches of one JVM share about their qubits: the rule for ids, and the room that the
 * heap has for them. A switch takes room in blocks, so that it seldom has to ask. Safe for several
 * threads.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class QubitPool {
  /** Every switch has room for so many without asking, and takes or returns as many at a time. */
  static final int BLOCK = 256;

  /** A generous figure for a qubit, the tables that name it, and its copy in a checkpoint. */
  private static final long BYTES_PER_QUBIT = 400;

  /** Null where ebits are only counted. */
  final @Nullable QubitIds ids;

  private final AtomicLong blocksLeft =
      new AtomicLong(Runtime.getRuntime().maxMemory() / BYTES_PER_QUBIT / BLOCK);

  public QubitPool(RunContext context) {
    ids = context.followsEbits() ? new QubitIds(context.scenario()) : null;
  }

  /** Says whether there was one. */
  boolean takeBlock() {
    return blocksLeft.decrementAndGet() >= 0;
  }

  void returnBlock() {
    blocksLeft.incrementAndGet();
  }
}
