/** Divides a run among hosts, each with a clock and a channel of its own. */
@NullMarked
package org.ebitnet.emulator.partition;

import org.jspecify.annotations.NullMarked;
