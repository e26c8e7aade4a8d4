/** Swap trees, the rules that build them, and the search for the cheapest at given prices. */
@NullMarked
package org.ebitnet.policy.solver.trees;

import org.jspecify.annotations.NullMarked;
