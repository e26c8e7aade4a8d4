/** The integer program of one decision, its tolerances, and the flat collections that hold it. */
@NullMarked
package org.ebitnet.policy.solver.program;

import org.jspecify.annotations.NullMarked;
