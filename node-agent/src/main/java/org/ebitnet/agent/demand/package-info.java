/** A switch's end of each pair of users: the demands that arrive, and what they were served. */
@NullMarked
package org.ebitnet.agent.demand;

import org.jspecify.annotations.NullMarked;
