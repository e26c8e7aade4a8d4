package org.ebitnet.decider;

import org.apiguardian.api.API;

/**
 * Which end's report counts for a queue's stock or a pair's demands. The deciders and the audit of
 * their estimates all follow this one rule.
 *
 * @hidden
 */
@API(status = API.Status.INTERNAL)
public enum CountedReport {
  FIRST,
  SECOND,
  SMALLER;

  /**
   * The newer report counts. Two of one step agree, unless they are beliefs, and then the smaller
   * counts.
   *
   * @param firstStep the step of the first end's newest status; below any other if none has come
   * @param reportsBeliefs whether heralding is late
   */
  public static CountedReport of(int firstStep, int secondStep, boolean reportsBeliefs) {
    if (firstStep == secondStep && reportsBeliefs) {
      return SMALLER;
    }
    return firstStep >= secondStep ? FIRST : SECOND;
  }

  public boolean readsFirst() {
    return this != SECOND;
  }

  public boolean readsSecond() {
    return this != FIRST;
  }

  /** The number that counts. A report that it does not read may be given as anything. */
  public long count(long atFirst, long atSecond) {
    if (this == SMALLER) {
      return Math.min(atFirst, atSecond);
    }
    return this == FIRST ? atFirst : atSecond;
  }
}
