/** Serves stepped runs to another program as arrays of fixed shape: {@code ebitnet serve}. */
@NullMarked
package org.ebitnet.cli.serve;

import org.jspecify.annotations.NullMarked;
