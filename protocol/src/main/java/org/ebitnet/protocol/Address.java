package org.ebitnet.protocol;

import org.apiguardian.api.API;

/**
 * Who sends or receives. A switch's address is its node index; the others are negative.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Address {
  public static final int CLOCK = -1;
  public static final int CHANNEL = -2;
  public static final int CONTROLLER = -3;

  /** The engine's side of a run, which receives progress, checkpoints and the trace. */
  public static final int RECORDER = -4;

  /** The lowest address, for tables that cover all of them. */
  public static final int LOWEST = RECORDER;

  private Address() {}
}
