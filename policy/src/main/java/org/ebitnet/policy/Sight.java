package org.ebitnet.policy;

/** Where a policy decides, and what it is shown. */
public enum Sight {
  /** At each switch, which sees its own queues alone. No statuses are sent. */
  OWN_QUEUES,
  /** At each switch, which sees its own queues exactly and estimates the rest from statuses. */
  LOCAL,
  /** At the controller, from statuses taken at the start of a step. */
  PARTIAL,
  /** At the controller, from statuses taken after the step's losses and arrivals. */
  FULL;

  public boolean central() {
    return this == PARTIAL || this == FULL;
  }
}
