package org.ebitnet.policy;

/**
 * Orders that a decider has given, and that are yet to be carried out.
 *
 * @param step when they will be; the view's own step if that is just after the decision
 * @param orders the counts and the orders that name qubits, with no memory or note
 */
public record PendingOrders(int step, Decision orders) {}
