/** The threads on which the actors of machines run. */
@NullMarked
package org.ebitnet.emulator.dispatch;

import org.jspecify.annotations.NullMarked;
