/**
 * How the state machines of a run address each other. Their messages are generated into {@code
 * org.ebitnet.protocol.wire}.
 */
@NullMarked
package org.ebitnet.protocol;

import org.jspecify.annotations.NullMarked;
