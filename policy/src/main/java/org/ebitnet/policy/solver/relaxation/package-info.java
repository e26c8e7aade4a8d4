/** The linear relaxation, solved by column generation, and the prices of its cuts. */
@NullMarked
package org.ebitnet.policy.solver.relaxation;

import org.jspecify.annotations.NullMarked;
