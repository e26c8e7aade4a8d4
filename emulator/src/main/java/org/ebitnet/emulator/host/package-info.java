/** What hosts machines in one thread: the mail loop, and the deciders that wait in it. */
@NullMarked
package org.ebitnet.emulator.host;

import org.jspecify.annotations.NullMarked;
