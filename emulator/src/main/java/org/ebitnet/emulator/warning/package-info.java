/** Finds the settings of a scenario under which the model's answers are doubtful. */
@NullMarked
package org.ebitnet.emulator.warning;

import org.jspecify.annotations.NullMarked;
