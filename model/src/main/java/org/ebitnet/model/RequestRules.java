package org.ebitnet.model;

/**
 * When a pair's requests arrive, are turned away and are given up. A request is one batch of
 * demands.
 *
 * @param deadlineSteps a request that still waits at the end of so many steps after its own expires
 * @param windowSteps a request's ebits must all be delivered within so many steps of each other
 * @param maxWaiting a request that arrives while so many wait is rejected
 * @param arriving the steps in which requests arrive
 */
public record RequestRules(int deadlineSteps, int windowSteps, int maxWaiting, Window arriving) {
  /** In place of a deadline, a window or a number of waiting requests. */
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** Requests arrive throughout the run, and wait for ever. */
  public static final RequestRules NONE =
      new RequestRules(UNLIMITED, UNLIMITED, UNLIMITED, new Window(0, Window.FOREVER));

  public RequestRules {
    if (deadlineSteps < 0 || windowSteps < 0 || maxWaiting < 1) {
      throw new BadInputException(
          "a deadline and a window must be 0 or more, and maxWaiting 1 or more");
    }
  }

  /** Whether there is a deadline or a window. */
  public boolean isTimed() {
    return deadlineSteps != UNLIMITED || windowSteps != UNLIMITED;
  }

  /**
   * Whether requests can expire or be rejected, so that the backlog stays small whatever the load.
   */
  public boolean boundsBacklog() {
    return deadlineSteps != UNLIMITED || maxWaiting != UNLIMITED;
  }

  public boolean arrivesThroughout() {
    return arriving.from() == 0 && arriving.until() == Window.FOREVER;
  }
}
