package org.ebitnet.policy;

import org.ebitnet.model.RequestRules;

/**
 * A request that waits at one end of its pair.
 *
 * @param ageSteps 0 in the step of its arrival
 * @param lacking the ebits that it has yet to be delivered
 * @param stepsLeft the steps after this one in which it can still be met; {@link
 *     RequestRules#UNLIMITED} without a deadline
 */
public record WaitingRequest(int ageSteps, int lacking, int stepsLeft) {}
