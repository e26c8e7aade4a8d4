/** Turns a run's messages and operations into JSON lines, each with its place in model time. */
@NullMarked
package org.ebitnet.emulator.trace;

import org.jspecify.annotations.NullMarked;
