/**
 * What any decider, switch or controller, does: keep the newest statuses, estimate the present from
 * them, ask the policy, and address its orders.
 */
@NullMarked
package org.ebitnet.decider;

import org.jspecify.annotations.NullMarked;
