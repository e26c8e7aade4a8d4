/** Runs a scenario: the engines, and the result that they give. */
@NullMarked
package org.ebitnet.emulator;

import org.jspecify.annotations.NullMarked;
