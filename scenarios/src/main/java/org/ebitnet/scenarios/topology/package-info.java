/** Bare graphs, read from topology files or generated. */
@NullMarked
package org.ebitnet.scenarios.topology;

import org.jspecify.annotations.NullMarked;
