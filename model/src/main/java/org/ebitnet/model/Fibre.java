package org.ebitnet.model;

import org.apiguardian.api.API;

/**
 * What all optical fibre has in common.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public final class Fibre {
  /** The speed of light in glass, two thirds of that in a vacuum. */
  public static final double LIGHT_METRES_PER_SECOND = 2e8;

  private Fibre() {}
}
