/**
 * The switch under instant heralding. Both ends of a queue always agree, so a switch waits within
 * the step for the outcome of each swap that touches its queues.
 */
@NullMarked
package org.ebitnet.agent.instant;

import org.jspecify.annotations.NullMarked;
