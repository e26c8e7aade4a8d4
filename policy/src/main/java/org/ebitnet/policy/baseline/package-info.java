/**
 * How the baselines {@code swap-asap} and {@code nested} deal each link's ebits among the routes
 * that cross it. See docs/baselines.md.
 */
@NullMarked
package org.ebitnet.policy.baseline;

import org.jspecify.annotations.NullMarked;
