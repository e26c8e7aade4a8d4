/**
 * The exact solver of the scheduling program; start at {@link org.ebitnet.policy.solver.Solver}.
 *
 * <p>A served demand is a tree of swaps whose leaves are stored ebits, so the program packs trees
 * into the stock. It is solved by branch, cut and price.
 */
@NullMarked
package org.ebitnet.policy.solver;

import org.jspecify.annotations.NullMarked;
