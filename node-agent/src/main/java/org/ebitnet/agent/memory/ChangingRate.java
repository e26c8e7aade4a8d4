package org.ebitnet.agent.memory;

import org.ebitnet.decider.RunContext;
import org.ebitnet.model.Hardware;
import org.ebitnet.model.Link;
import org.ebitnet.model.LinkYield;
import org.ebitnet.model.random.Binomial;
import org.ebitnet.model.random.CountTable;
import org.ebitnet.model.random.Draws;
import org.ebitnet.model.random.LinkFactor;

/**
 * The rate of a link with outages, a profile or failures, as one of its ends follows it through a
 * run.
 */
final class ChangingRate {
  /** That of the step under way, and the first step in which it may differ. */
  double factor = 1;

  int nextChange;

  private final Link link;
  private final LinkFactor factors;
  private final Draws draws;
  private final double stepSeconds;
  private final boolean poisson;

  ChangingRate(RunContext context, Link link) {
    this.link = link;
    draws = context.draws();
    factors = new LinkFactor(link, draws.streams());
    stepSeconds = context.scenario().stepSeconds();
    poisson = context.scenario().network().hardware().arrivals() == Hardware.Arrivals.POISSON;
  }

  /** Says whether the factor has changed. Steps must come in order. */
  boolean moveTo(int step) {
    if (step < nextChange) {
      return false;
    }
    double before = factor;
    factor = factors.in(step);
    nextChange = factors.nextChangeAfter(step);
    return factor != before;
  }

  double factorIn(int step) {
    return step < nextChange ? factor : factors.in(step);
  }

  /** The ebits of a step, where qubits have no limit. */
  CountTable arrivals() {
    if (!poisson) {
      return CountTable.bernoulli(ebitsPerStep());
    }
    return recurs() ? draws.poisson(ebitsPerStep()) : CountTable.poisson(ebitsPerStep());
  }

  /** Whether a free channel makes an ebit in a step. */
  Binomial attempts() {
    double chance = Math.min(1, ebitsPerStep() / link.qubits());
    return recurs() ? draws.binomial(chance) : new Binomial(chance);
  }

  /** The run keeps the tables that it is asked for, and a profile may have thousands of factors. */
  private boolean recurs() {
    return factor == 0 || factor == 1;
  }

  private double ebitsPerStep() {
    return LinkYield.whileAttempting(link.withRateHz(link.rateHz() * factor), stepSeconds);
  }
}
