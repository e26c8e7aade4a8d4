/**
 * The clock: begins and ends steps, releases ranks, and skips the steps in which nothing happens.
 */
@NullMarked
package org.ebitnet.emulator.clock;

import org.jspecify.annotations.NullMarked;
