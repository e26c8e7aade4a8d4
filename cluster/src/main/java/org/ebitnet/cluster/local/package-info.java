/** The JVMs that a coordinator starts on its own machine. */
@NullMarked
package org.ebitnet.cluster.local;

import org.jspecify.annotations.NullMarked;
