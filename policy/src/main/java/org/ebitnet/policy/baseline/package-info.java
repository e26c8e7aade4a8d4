/**
 * The baselines {@code swap-asap} and {@code nested}, which deal each link's ebits among the routes
 * that cross it and send no statuses. See docs/baselines.md.
 */
@NullMarked
package org.ebitnet.policy.baseline;

import org.jspecify.annotations.NullMarked;
