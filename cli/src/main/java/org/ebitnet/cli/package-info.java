/**
 * The {@code ebitnet} command. Its flags, exit codes and JSON are its interface, not these classes.
 */
@NullMarked
package org.ebitnet.cli;

import org.jspecify.annotations.NullMarked;
