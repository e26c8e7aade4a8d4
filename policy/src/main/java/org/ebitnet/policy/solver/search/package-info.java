/** Branch, cut and price, and the caches that let a similar program skip it. */
@NullMarked
package org.ebitnet.policy.solver.search;

import org.jspecify.annotations.NullMarked;
