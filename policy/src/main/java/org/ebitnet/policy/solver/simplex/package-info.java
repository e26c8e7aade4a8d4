/** The simplex method on an exact tableau, for concave piecewise linear gains. */
@NullMarked
package org.ebitnet.policy.solver.simplex;

import org.jspecify.annotations.NullMarked;
