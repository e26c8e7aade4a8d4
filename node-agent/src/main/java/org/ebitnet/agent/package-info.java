/** The quantum switch, which holds only its own end of each of its queues, and its actor. */
@NullMarked
package org.ebitnet.agent;

import org.jspecify.annotations.NullMarked;
