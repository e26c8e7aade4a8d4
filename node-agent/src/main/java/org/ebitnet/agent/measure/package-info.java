/** A switch's share of a run's counters and of its trace. */
@NullMarked
package org.ebitnet.agent.measure;

import org.jspecify.annotations.NullMarked;
