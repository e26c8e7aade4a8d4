/** Records some steps of a run in full, for the report's player. */
@NullMarked
package org.ebitnet.emulator.replay;

import org.jspecify.annotations.NullMarked;
