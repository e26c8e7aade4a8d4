/** Turns the chosen trees into counts of swaps that can be carried out. */
@NullMarked
package org.ebitnet.policy.solver.swaps;

import org.jspecify.annotations.NullMarked;
